package dev.mangchi.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Transcript;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.StateJson;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The container's side: runs the loop, and asks the service for every model call and every save. */
public final class Worker implements Observer {
    private static final int SAVE = 0;

    private final JsonLines<ToWorker, FromWorker> service;
    private final Map<Integer, CompletableFuture<ToWorker>> awaited = new ConcurrentHashMap<>();
    private final AtomicInteger lastAsk = new AtomicInteger(SAVE);
    private ToWorker.Saved orders = new ToWorker.Saved(false, false);
    private Context serviceContext = Context.NONE;

    private Worker(InputStream in, OutputStream out) {
        service = new JsonLines<>(in, ToWorker.FORMAT, out, FromWorker.FORMAT);
    }

    /** Returns when the loop does, or as soon as the input ends: that is how a worker learns that its service died. */
    public static void serve(InputStream in, OutputStream out) {
        Worker worker = new Worker(in, out);
        CompletableFuture<ToWorker.Start> start = new CompletableFuture<>();
        Daemons.result(CompletableFuture.anyOf(
                CompletableFuture.runAsync(() -> worker.listen(start), Daemons.named("worker-service")),
                start.thenAcceptAsync(worker::work, Daemons.named("worker-loop"))));
    }

    private void listen(CompletableFuture<ToWorker.Start> start) {
        try {
            for (Optional<ToWorker> next = service.read(); next.isPresent(); next = service.read()) {
                ToWorker message = next.get();
                if (message.start() != null) {
                    start.complete(message.start());
                } else {
                    Optional.ofNullable(awaited.remove(
                                    message.answer() == null
                                            ? SAVE
                                            : message.answer().id()))
                            .orElseThrow()
                            .complete(message);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void work(ToWorker.Start start) {
        byte[] state = start.state().getBytes(UTF_8);
        SourceFile original =
                SourceFile.read(StateJson.path(state), Base64.getDecoder().decode(start.originalBase64()));
        serviceContext = start.context();
        Models models = new Models(new Remote(start.reviewer()), new Remote(start.editor()), start.selfReview());
        new Loop(models, this::save, this).run(StateJson.read(state, original, start.context()));
        send(FromWorker.DONE);
    }

    private void save(Refinement refinement, List<Transcript> transcripts) {
        Context changed = refinement.context().equals(serviceContext) ? null : refinement.context();
        serviceContext = refinement.context();
        FromWorker.Save save =
                new FromWorker.Save(new String(StateJson.write(refinement), UTF_8), changed, transcripts);
        orders = Optional.ofNullable(call(SAVE, new FromWorker(null, save)).saved())
                .orElseThrow();
    }

    @Override
    public boolean stopRequested() {
        return orders.stop();
    }

    @Override
    public boolean pauseRequested() {
        return orders.pause();
    }

    private ToWorker call(int id, FromWorker message) {
        CompletableFuture<ToWorker> response = new CompletableFuture<>();
        awaited.put(id, response);
        send(message);
        return response.join();
    }

    private void send(FromWorker message) {
        try {
            service.write(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Remote implements Model {
        private final ToWorker.Role role;

        Remote(ToWorker.Role role) {
            this.role = role;
        }

        @Override
        public String name() {
            return role.name();
        }

        @Override
        public boolean answersConcurrently() {
            return role.concurrent();
        }

        @Override
        public Reply ask(Request request) throws ModelUnavailableException {
            int id = lastAsk.incrementAndGet();
            ToWorker.Answer answer = Optional.ofNullable(call(id, new FromWorker(new FromWorker.Ask(id, request), null))
                            .answer())
                    .orElseThrow();
            if (answer.failure() != null) {
                throw new ModelUnavailableException(answer.failure(), answer.reply());
            }
            return answer.reply();
        }
    }
}
