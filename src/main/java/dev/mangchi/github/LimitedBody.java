package dev.mangchi.github;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a response's body within a limit. */
final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {
    private final SizeLimit limit;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> result = new CompletableFuture<>();
    private Flow.@Nullable Subscription subscription;
    private volatile boolean cut;

    LimitedBody(SizeLimit limit) {
        this.limit = limit;
    }

    boolean cut() {
        return cut;
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return result;
    }

    @Override
    public void onSubscribe(Flow.Subscription started) {
        subscription = started;
        started.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        if (result.isDone()) {
            return;
        }
        for (ByteBuffer buffer : buffers) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            kept.writeBytes(bytes);
        }
        cut = cut || kept.size() > limit.bytes();
        if (cut && !limit.keepEnd() && subscription != null) {
            onComplete();
            subscription.cancel();
        } else if (kept.size() > 2L * limit.bytes()) {
            byte[] end = withinLimit();
            kept.reset();
            kept.writeBytes(end);
        }
    }

    @Override
    public void onError(Throwable failure) {
        result.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        result.complete(withinLimit());
    }

    private byte[] withinLimit() {
        byte[] all = kept.toByteArray();
        if (all.length <= limit.bytes()) {
            return all;
        }
        int start = limit.keepEnd() ? all.length - limit.bytes() : 0;
        return Arrays.copyOfRange(all, start, start + limit.bytes());
    }
}
