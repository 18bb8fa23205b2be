package org.capsim.analysis.internal.change;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;

/** Copies of a task with one thing changed. */
final class TaskSpecs {
    private TaskSpecs() {}

    /** Changes the task's request, and that of each phase that would otherwise override it. */
    static TaskSpec withRequests(TaskSpec task, Predicate<SchedRequest> overrides, UnaryOperator<SchedRequest> change) {
        return with(
                task,
                change.apply(task.request()),
                phase -> overrides.test(phase.request())
                        ? new Phase(phase.name(), phase.loops(), change.apply(phase.request()), phase.actions())
                        : phase);
    }

    static TaskSpec withActions(TaskSpec task, UnaryOperator<Action> change) {
        return with(
                task,
                task.request(),
                phase -> new Phase(
                        phase.name(),
                        phase.loops(),
                        phase.request(),
                        phase.actions().stream().map(change).toList()));
    }

    private static TaskSpec with(TaskSpec task, SchedRequest request, UnaryOperator<Phase> change) {
        List<Phase> phases = task.phases().stream().map(change).toList();
        return task.withRequest(request).withPhases(phases);
    }
}
