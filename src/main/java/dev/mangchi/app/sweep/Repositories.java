package dev.mangchi.app.sweep;

import dev.mangchi.app.database.Sql;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import dev.mangchi.config.Schedule;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** The repositories that the App can reach, by GitHub's id, which a new name or owner does not change. */
record Repositories(Queue queue) {
    /** A schedule, and the next time that it names. */
    record Appointment(Schedule schedule, Instant due) {}

    record Known(long id, long installation, String name, Optional<Appointment> appointment) {}

    Optional<Known> find(Sql sql, long id) {
        return sql
                .list(
                        "select * from repositories where id = ?",
                        row -> new Known(
                                id,
                                row.getLong("installation"),
                                row.getString("name"),
                                row.getString("cron") == null
                                        ? Optional.<Appointment>empty()
                                        : Optional.of(new Appointment(
                                                new Schedule(row.getString("cron"), ZoneId.of(row.getString("zone"))),
                                                Instant.ofEpochMilli(row.getLong("due_at"))))),
                        id)
                .stream()
                .findFirst();
    }

    /** A newcomer's configuration is read at once. */
    void follow(Sql sql, long id, long installation, String name) {
        sql.update("""
                insert into repositories (id, installation, name) values (?, ?, ?)
                on conflict (id) do update set installation = excluded.installation, name = excluded.name""", id, installation, name);
        queue.add(sql, new Task(KeepSchedule.KIND, Long.toString(id), installation, ""));
    }

    void readAgain(Sql sql, long id) {
        queue.wake(sql, KeepSchedule.KIND, Long.toString(id));
    }

    void set(Sql sql, long id, Optional<Appointment> appointment) {
        appointment.ifPresentOrElse(
                next -> sql.update(
                        "update repositories set cron = ?, zone = ?, due_at = ? where id = ?",
                        next.schedule().cron(),
                        next.schedule().zone().getId(),
                        next.due(),
                        id),
                () -> sql.update("update repositories set cron = null, zone = null, due_at = null where id = ?", id));
    }

    /** Its tasks end when they find it gone. */
    void forget(Sql sql, long id) {
        sql.update("delete from repositories where id = ?", id);
        readAgain(sql, id);
        queue.wake(sql, RunSweep.KIND, Long.toString(id));
    }

    List<Long> of(Sql sql, long installation) {
        return sql.list("select id from repositories where installation = ?", row -> row.getLong(1), installation);
    }

    List<Long> installations(Sql sql) {
        return sql.list("select distinct installation from repositories", row -> row.getLong(1));
    }
}
