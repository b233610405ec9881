package dev.mangchi.app.service;

import dev.mangchi.app.database.Outages;
import dev.mangchi.app.database.Sql;
import dev.mangchi.app.database.Transactions;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import dev.mangchi.pullrequest.JobFiles;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Jobs;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The bot's jobs and their files, in the database, so that any node can go on with them. */
final class StoredJobs implements Jobs {
    private final Transactions database;
    private final Queue queue;
    private final Clock clock;

    StoredJobs(Transactions database, Queue queue, Clock clock) {
        this.database = database;
        this.queue = queue;
        this.clock = clock;
    }

    @Override
    public boolean start(JobId job, Map<String, byte[]> files) {
        return database.call(sql -> {
            // A unique index allows one active job for each pull request and path.
            int added = sql.update(
                    """
                    insert into jobs (id, installation, repository, pull_request, path, started_at)
                    values (?, ?, ?, ?, ?, ?) on conflict do nothing""",
                    job.id(),
                    job.installationId(),
                    job.repository(),
                    job.pullRequest(),
                    job.path(),
                    clock.instant());
            if (added == 0) {
                return sql.exists("select 1 from jobs where id = ?", job.id());
            }
            save(sql, job, files);
            queue.add(sql, new Task(JobHandler.KIND, job.id(), job.installationId(), ""));
            return true;
        });
    }

    @Override
    public List<Entry> of(String repository, int pullRequest) {
        return database.read(sql -> sql.list(
                "select * from jobs where repository = ? and pull_request = ? order by started_at, id",
                row -> new Entry(job(row), row.getObject("ended_at") == null),
                repository,
                pullRequest));
    }

    Optional<JobId> active(String id) {
        return database
                .read(sql -> sql.list("select * from jobs where id = ? and ended_at is null", StoredJobs::job, id))
                .stream()
                .findFirst();
    }

    void end(JobId job) {
        database.run(sql -> sql.update("update jobs set ended_at = ? where id = ?", clock.instant(), job.id()));
    }

    @Override
    public JobFiles files(JobId job) {
        return new JobFiles() {
            @Override
            public Map<String, byte[]> load() {
                return database
                        .read(sql -> sql.list(
                                "select name, content from job_files where job_id = ?",
                                row -> Map.entry(row.getString("name"), row.getBytes("content")),
                                job.id()))
                        .stream()
                        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
            }

            @Override
            public void save(Map<String, byte[]> changed) {
                Outages.outlast(database, sql -> StoredJobs.save(sql, job, changed));
            }
        };
    }

    @Override
    public void requestStop(JobId job) {
        database.run(sql -> {
            sql.update("update jobs set stop_requested = true where id = ?", job.id());
            queue.wake(sql, JobHandler.KIND, job.id());
        });
    }

    @Override
    public boolean stopRequested(JobId job) {
        return database.read(sql -> sql.exists("select 1 from jobs where id = ? and stop_requested", job.id()));
    }

    private static void save(Sql sql, JobId job, Map<String, byte[]> files) {
        files.forEach((name, content) -> sql.update("""
                insert into job_files values (?, ?, ?)
                on conflict (job_id, name) do update set content = excluded.content
                where job_files.content <> excluded.content""", job.id(), name, content));
    }

    private static JobId job(ResultSet row) throws SQLException {
        return new JobId(
                row.getString("id"),
                row.getLong("installation"),
                row.getString("repository"),
                row.getInt("pull_request"),
                row.getString("path"));
    }
}
