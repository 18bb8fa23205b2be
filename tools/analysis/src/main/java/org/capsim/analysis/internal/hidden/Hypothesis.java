package org.capsim.analysis.internal.hidden;

import java.util.Collections;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.SchedRequest;

/** One thing that may have been so in the traced system. */
sealed interface Hypothesis {
    /** Returns the positions of the tasks that it is about. */
    List<Integer> tasks();

    /** Adds it to what one of those tasks asks for. */
    SchedRequest addTo(SchedRequest request);

    /** Returns it in words that follow the threads' names and "has" or "have". */
    String words();

    /** Whether two cannot both hold. */
    default boolean excludes(Hypothesis other) {
        return getClass() == other.getClass() && !Collections.disjoint(tasks(), other.tasks());
    }

    record Boost(List<Integer> tasks, int min) implements Hypothesis {
        @Override
        public SchedRequest addTo(SchedRequest request) {
            return request.withUtilMin(Math.min(min, request.utilMax().orElse(min)));
        }

        @Override
        public String words() {
            return "a uclamp.min of " + min;
        }
    }

    record Limit(List<Integer> tasks, int max) implements Hypothesis {
        @Override
        public SchedRequest addTo(SchedRequest request) {
            return request.withUtilMax(Math.max(max, request.utilMin().orElse(0)));
        }

        @Override
        public String words() {
            return "a uclamp.max of " + max;
        }
    }

    record Affinity(List<Integer> tasks, CpuSet cpus) implements Hypothesis {
        @Override
        public SchedRequest addTo(SchedRequest request) {
            return request.cpus().filter(cpus::containsAll).isPresent() ? request : request.withCpus(cpus);
        }

        @Override
        public String words() {
            return "only " + cpus.inWords();
        }
    }
}
