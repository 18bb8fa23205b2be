package org.capsim.analysis.internal.hidden;

import java.util.Collections;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.TaskSpec;

/** One thing that may have been so in the traced system. */
sealed interface Hypothesis {
    /** Returns the positions of the tasks that it is about. */
    List<Integer> tasks();

    /** Returns one of those tasks as it would then be. */
    TaskSpec applyTo(TaskSpec task);

    /** Returns it in words that follow the threads' names and "has" or "have". */
    String words();

    /** Whether two cannot both hold. */
    default boolean excludes(Hypothesis other) {
        return getClass() == other.getClass() && !Collections.disjoint(tasks(), other.tasks());
    }

    record Boost(List<Integer> tasks, int min) implements Hypothesis {
        @Override
        public TaskSpec applyTo(TaskSpec task) {
            return task.withRequest(task.request()
                    .withUtilMin(Math.min(min, task.request().utilMax().orElse(min))));
        }

        @Override
        public String words() {
            return "a uclamp.min of " + min;
        }
    }

    record Limit(List<Integer> tasks, int max) implements Hypothesis {
        @Override
        public TaskSpec applyTo(TaskSpec task) {
            return task.withRequest(task.request()
                    .withUtilMax(Math.max(max, task.request().utilMin().orElse(0))));
        }

        @Override
        public String words() {
            return "a uclamp.max of " + max;
        }
    }

    record Affinity(List<Integer> tasks, CpuSet cpus) implements Hypothesis {
        @Override
        public TaskSpec applyTo(TaskSpec task) {
            return task.request().cpus().filter(cpus::containsAll).isPresent()
                    ? task
                    : task.withRequest(task.request().withCpus(cpus));
        }

        @Override
        public String words() {
            return "only " + cpus.inWords();
        }
    }
}
