package dev.mangchi.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a gated job undisturbed to learn its writes and model calls. Then it runs one job for each of them that fails
 * before taking effect, and one that fails after, all at once on a repository each.
 */
class FaultSweepIT {
    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(AuthPull::answer);

    private record Case(String name, AuthPull auth, IntSupplier timesFired) {}

    private final List<Case> cases = new ArrayList<>();

    @TestFactory
    Stream<DynamicTest> everyFaultEndsWithOneCommitAndOneReview(@TempDir Path folder) {
        try (ServiceProcess service = new ServiceProcess(github, models, folder)
                .with("MANGCHI_WORKERS", 16)
                .start()) {
            AuthPull undisturbed = AuthPull.openWithCi(github, "acme/undisturbed");
            undisturbed.command("--gate");
            service.awaitIdle();
            undisturbed.assertGatedAndDelivered();
            List<Call> writes = github.calls().stream().filter(Call::isWrite).toList();
            assertThat(writes).allMatch(undisturbed::owns).hasSizeGreaterThan(7);

            for (int i = 0; i < writes.size(); i++) {
                addWriteCases(writes.get(i), writes.subList(0, i));
            }
            undisturbed.paidCalls(models).forEach(this::addModelCases);
            cases.forEach(each -> each.auth().command("--gate"));
            service.awaitIdle();
        }
        return cases.stream()
                .map(each -> dynamicTest(each.name(), () -> {
                    assertThat(each.timesFired().getAsInt()).as("faults").isOne();
                    each.auth().assertGatedAndDelivered();
                    assertThat(each.auth().paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
                }));
    }

    private void addWriteCases(Call write, List<Call> before) {
        int earlier = (int) before.stream()
                .filter(other -> shape(other).equals(shape(write)))
                .count();
        String name = shape(write) + " (" + (earlier + 1) + ")";
        addWriteCase(name + " fails before", write, fault -> fault.skip(earlier).fail(502));
        addWriteCase(name + " fails after", write, fault -> fault.skip(earlier).failAfter(502));
    }

    private void addWriteCase(String name, Call write, UnaryOperator<Fault> arm) {
        add(
                name,
                auth -> arm.apply(
                        github.fault(call -> auth.owns(call) && shape(call).equals(shape(write))))::fired);
    }

    private void addModelCases(String label) {
        addModelCase(label + " fails before", label, dev.mangchi.kit.models.Fault.status(500));
        addModelCase(label + " fails after", label, dev.mangchi.kit.models.Fault.ERROR_AFTER_ANSWERING);
    }

    private void addModelCase(String name, String label, dev.mangchi.kit.models.Fault fault) {
        add(name, auth -> {
            models.fail(asked -> auth.owns(asked) && asked.label().equals(label), 1, fault);
            return () -> (int) models.requests().stream().filter(auth::owns).count() - AuthPull.CALLS.size();
        });
    }

    private void add(String name, Function<AuthPull, IntSupplier> arm) {
        AuthPull auth = AuthPull.openWithCi(github, "acme/case" + cases.size());
        cases.add(new Case(name, auth, arm.apply(auth)));
    }

    /** The call without its repository and its ids. */
    private static String shape(Call call) {
        return call.method() + " "
                + call.path().replaceFirst(".*?/acme/[^/]+", "").replaceAll("\\d+", "N");
    }
}
