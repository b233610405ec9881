package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Tokens;
import dev.mangchi.loop.Usage;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A model in the test's own process. It takes the same functions as {@link FakeModels}. */
public final class ScriptedModel implements Model {
    /** Answer this to make the call fail as it does when a model is unavailable. */
    public static final String UNAVAILABLE = "(unavailable)";

    private final Function<Asked, String> answers;
    private final List<Asked> requests = new CopyOnWriteArrayList<>();

    public ScriptedModel(Function<Asked, String> answers) {
        this.answers = answers;
    }

    /** Gives the replies in order, and is unavailable after the last. */
    public static ScriptedModel inOrder(String... replies) {
        Iterator<String> next = List.of(replies).iterator();
        return new ScriptedModel(asked -> next.hasNext() ? next.next() : UNAVAILABLE);
    }

    /** This model as both reviewer and editor, which does not count as self-review. */
    public Models models() {
        return Models.of(this, this);
    }

    public List<Asked> requests() {
        return List.copyOf(requests);
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        Prompt prompt = request.prompt();
        Asked asked = new Asked(
                requests.size() + 1,
                request.step(),
                request.round(),
                request.axis(),
                prompt.text(),
                List.of(prompt.instructions() + prompt.context() + prompt.file()),
                "",
                Map.of(),
                MissingNode.getInstance());
        requests.add(asked);
        String text = answers.apply(asked);
        if (text.equals(UNAVAILABLE)) {
            throw new ModelUnavailableException("The scripted model has no credit left; add some.");
        }
        return new Reply(text, new Usage(Tokens.estimate(asked.prompt()), 0, 0, Tokens.estimate(text), false));
    }
}
