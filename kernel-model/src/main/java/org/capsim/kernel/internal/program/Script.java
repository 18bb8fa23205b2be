package org.capsim.kernel.internal.program;

import java.util.List;
import org.capsim.api.workload.TaskSpec;

/** What each thread of one task does, step by step. The threads share the steps. */
final class Script {
    final TaskSpec spec;
    final Step[] steps;
    /** How many timers each thread has to itself. */
    final int privateTimers;

    Script(TaskSpec spec, List<Step> steps, int privateTimers) {
        this.spec = spec;
        this.steps = steps.toArray(Step[]::new);
        this.privateTimers = privateTimers;
    }
}
