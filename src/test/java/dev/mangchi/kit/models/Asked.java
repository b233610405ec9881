package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Step;
import java.util.List;
import java.util.Map;

/**
 * One request that a fake model received. In process, the path, the headers and the body are empty.
 *
 * @param number counts the requests from 1, failed ones too
 * @param round 0 when the prompt has no task line
 * @param prompt all the text that the model would read
 * @param markedPrefixes the start of the prompt up to each cache mark, shortest first
 * @param headers by lower-case name
 */
public record Asked(
        int number,
        Step step,
        int round,
        Axis axis,
        String prompt,
        List<String> markedPrefixes,
        String path,
        Map<String, String> headers,
        JsonNode body) {

    /** The start of the prompt, up to the last cache mark. */
    public String cacheablePrefix() {
        return markedPrefixes.stream().reduce("", (shorter, longer) -> longer);
    }

    public boolean is(Step wantedStep, int wantedRound) {
        return step == wantedStep && round == wantedRound;
    }

    /** Such as {@code "review 1 security"}, for asserting the order of calls. */
    public String label() {
        return step + " " + round + " " + axis;
    }
}
