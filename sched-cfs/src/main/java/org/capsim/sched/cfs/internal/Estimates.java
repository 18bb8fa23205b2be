package org.capsim.sched.cfs.internal;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Keeps each CPU's sum of its runnable tasks' estimates, and samples a task's when it goes to sleep: {@code util_est}. */
final class Estimates {
    private static final Option<Boolean> UTIL_EST = Option.flag(
                    "UTIL_EST",
                    true,
                    "Remembers a task's utilization from earlier activations, so that it is not taken for small after a sleep.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<String> SAMPLED = Option.choice(
            "util_est_sampled",
            List.of("before-dequeue", "after-dequeue"),
            "When a sleeper's estimate is sampled. Before the dequeue, it misses the time since the last tick.");

    static final List<Option<?>> OPTIONS = List.of(UTIL_EST, SAMPLED);

    private final boolean samplesBefore;
    private final boolean samplesAfter;

    Estimates(Settings settings) {
        samplesBefore = settings.get(UTIL_EST) && settings.get(SAMPLED).equals("before-dequeue");
        samplesAfter = settings.get(UTIL_EST) && !samplesBefore;
    }

    void arrived(RunQueue rq, Task task) {
        if (!task.isRetained()) {
            rq.pelt().addEstimate(task.estimatedUtilization());
        }
    }

    void left(RunQueue rq, Task task) {
        if (!task.isRetained()) {
            rq.pelt().addEstimate(-task.estimatedUtilization());
        }
    }

    /** The task's load has not been brought up to date yet. */
    void fallsAsleep(RunQueue rq, Task task) {
        left(rq, task);
        if (samplesBefore) {
            task.pelt().sampleEstimate();
        }
    }

    void fellAsleep(Task task) {
        if (samplesAfter) {
            task.pelt().sampleEstimate();
        }
    }
}
