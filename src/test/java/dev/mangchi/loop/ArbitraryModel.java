package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.disagree;
import static dev.mangchi.kit.models.Replies.edit;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Answers at random, well and badly, but always gives one prompt the same reply. */
record ArbitraryModel(long seed, boolean answersConcurrently, List<String> prompts) implements Model {
    private static final Pattern AGENDA = Pattern.compile("<<<DATA \\w+ (R\\d\\.\\w+#\\d)(?:, lines (\\d+))?");

    ArbitraryModel(long seed, boolean concurrent) {
        this(seed, concurrent, new CopyOnWriteArrayList<>());
    }

    @Override
    public String name() {
        return "arbitrary";
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        prompts.add(request.prompt().text());
        Random random = new Random(seed * 31 + request.prompt().text().hashCode());
        random.nextLong();
        if (random.nextInt(60) == 0) {
            throw new ModelUnavailableException("Cut off.", new Reply("{", new Usage(9, 0, 0, 9, false)));
        }
        List<MatchResult> agenda =
                AGENDA.matcher(request.prompt().task()).results().toList();
        String reply =
                switch (request.step()) {
                    case REVIEW ->
                        review(
                                request.axis(),
                                Stream.generate(() -> issue("calc.py:" + (1 + random.nextInt(60)), "Wrong."))
                                        .limit(random.nextInt(3))
                                        .toArray(ObjectNode[]::new));
                    case EDIT ->
                        decisions(agenda.stream()
                                .map(item -> decide(item, request, random))
                                .toArray(ObjectNode[]::new));
                    case VERIFY ->
                        verifications(agenda.stream()
                                .map(item ->
                                        random.nextBoolean() ? agree(item.group(1)) : disagree(item.group(1), "No."))
                                .toArray(ObjectNode[]::new));
                };
        boolean garbled = random.nextInt(12) == 0;
        return new Reply(
                garbled ? reply.substring(0, 1 + random.nextInt(reply.length())) : reply,
                new Usage(100, 0, 0, 10, false));
    }

    private static ObjectNode decide(MatchResult item, Request request, Random random) {
        if (random.nextInt(3) == 0) {
            return reject(item.group(1), "calc.py:" + (1 + random.nextInt(62)));
        }
        int line = item.group(2) == null || random.nextInt(4) == 0
                ? 1 + random.nextInt(60)
                : Integer.parseInt(item.group(2));
        Matcher shown = Pattern.compile("(?m)^" + line + "\\| (.*)$")
                .matcher(request.prompt().file());
        if (!shown.find()) {
            return accept(item.group(1));
        }
        String tail = List.of(" + 1", " ", "\nadded = 1").get(random.nextInt(3));
        return accept(item.group(1), edit(shown.group(1), shown.group(1) + tail, line));
    }
}
