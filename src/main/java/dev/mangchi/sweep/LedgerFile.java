package dev.mangchi.sweep;

import dev.mangchi.git.Change;
import dev.mangchi.git.Records;
import dev.mangchi.git.Snapshot;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.store.DamagedFileException;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The ledger on the records branch, where the App and the Action both find it. */
record LedgerFile(Session session) {
    private static final VersionedJson<Ledger> FORMAT =
            new VersionedJson<>(Places.RECORDS + "ledger.json", 1, Ledger.class);

    Ledger read() {
        return in(session.remote().records().current());
    }

    /** Makes no commit if nothing changes. */
    void update(UnaryOperator<Ledger> change) {
        session.remote()
                .records()
                .update(branch -> new Change(
                        Map.of(FORMAT.name(), FORMAT.write(change.apply(in(branch)))),
                        session.plainPass().plain("Update the sweep's ledger"),
                        session.host().clock().instant()));
    }

    private static Ledger in(Optional<Snapshot> branch) {
        try {
            Ledger ledger = branch.flatMap(files -> files.read(FORMAT.name(), VersionedJson.MOST_BYTES))
                    .map(FORMAT::read)
                    .orElse(Ledger.EMPTY);
            if (!ledger.isSound()) {
                throw new DamagedFileException(FORMAT.name(), "it names no commit or a wrong slug");
            }
            return ledger;
        } catch (DamagedFileException e) {
            throw new RefusalException(
                    "`%s` on the branch `%s` is damaged. Restore it from that branch's history, or delete it to sweep as if for the first time."
                            .formatted(FORMAT.name(), Records.BRANCH),
                    e);
        }
    }
}
