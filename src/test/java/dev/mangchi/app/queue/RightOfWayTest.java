package dev.mangchi.app.queue;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.threads.Daemons;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RightOfWayTest {
    @Test
    void aTaskWaitsUntilAllUrgentWorkHasEnded() {
        RightOfWay way = new RightOfWay(Duration.ofDays(1));

        Thread task = way.take(() -> {
            Thread waiting = way.take(() -> Daemons.start("task", way::giveWay));
            await("the task's wait").until(() -> waiting.getState() == Thread.State.TIMED_WAITING);
            return waiting;
        });

        await("the task's start").until(() -> !task.isAlive());
    }

    @Test
    void urgentWorkThatFailsHoldsNothingBack() {
        RightOfWay way = new RightOfWay(Duration.ofDays(1));
        assertThatThrownBy(() -> way.take(() -> {
                    throw new IllegalStateException("The disk is full.");
                }))
                .hasMessage("The disk is full.");

        Thread task = Daemons.start("task", way::giveWay);

        await("the task's start").until(() -> !task.isAlive());
    }

    @Test
    void urgentWorkThatNeverEndsStarvesNoTask() {
        RightOfWay way = new RightOfWay(Duration.ofMillis(10));

        Thread task = way.take(() -> {
            Thread waiting = Daemons.start("task", way::giveWay);
            await("the task's start").until(() -> !waiting.isAlive());
            return waiting;
        });

        assertThat(task.getState()).isEqualTo(Thread.State.TERMINATED);
    }
}
