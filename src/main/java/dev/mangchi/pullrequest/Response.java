package dev.mangchi.pullrequest;

import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.stream.Collectors;

/** What a handler made of a command. The text is Markdown for the reply, or empty. */
record Response(String text, boolean refused, List<JobId> started) {
    static Response saying(String text) {
        return new Response(text, false, List.of());
    }

    static Response starting(List<JobId> jobs) {
        return new Response("", false, jobs);
    }

    static Response refusal(String text) {
        return new Response(text, true, List.of());
    }

    static Response refusal(RefusalException cause) {
        return refusal(Replies.refusal(cause.getMessage(), List.of()));
    }

    static Response together(List<Response> all) {
        return new Response(
                all.stream()
                        .map(Response::text)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .collect(Collectors.joining("\n\n")),
                all.stream().anyMatch(Response::refused),
                all.stream().flatMap(one -> one.started().stream()).toList());
    }
}
