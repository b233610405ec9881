package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * Anyone's check run.
 *
 * @param conclusion as GitHub spells it; empty until the run has completed
 * @param output its title, summary and text
 */
public record CheckRun(
        long id,
        String name,
        String url,
        long suiteId,
        long appId,
        String appSlug,
        String externalId,
        String conclusion,
        String output,
        int annotationCount) {
    static CheckRun from(JsonNode run) {
        return new CheckRun(
                run.path("id").asLong(),
                Json.text(run, "/name"),
                Json.text(run, "/html_url"),
                run.at("/check_suite/id").asLong(),
                run.at("/app/id").asLong(),
                Json.text(run, "/app/slug"),
                Json.text(run, "/external_id"),
                Json.text(run, "/status").equals("completed") ? Json.text(run, "/conclusion") : "",
                String.join(
                                "\n",
                                Json.text(run, "/output/title"),
                                Json.text(run, "/output/summary"),
                                Json.text(run, "/output/text"))
                        .strip(),
                run.at("/output/annotations_count").asInt());
    }

    /** Such a run's id is also its job's. */
    public boolean fromActions() {
        return appSlug.equals("github-actions");
    }

    /** By mangchi's App, or by its Action, which shares an App with the repository's CI. */
    public boolean isMangchis(Identity self) {
        return (self.appId() != 0 && appId == self.appId()) || hasMangchisName(name);
    }

    /** One of mangchi's check runs, or the job that runs its Action. */
    public static boolean hasMangchisName(String name) {
        return name.equals("mangchi") || name.startsWith("mangchi / ");
    }
}
