package dev.mangchi.config;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** A cron expression of five fields, in a time zone. */
public record Schedule(String cron, ZoneId zone) {
    /** The first time that it names after this one. Throws {@code IllegalArgumentException} if there is none. */
    public Instant next(Instant after) {
        var parser = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
        return ExecutionTime.forCron(parser.parse(cron))
                .nextExecution(after.atZone(zone))
                .map(ZonedDateTime::toInstant)
                .orElseThrow(() -> new IllegalArgumentException("The schedule never comes: " + cron));
    }
}
