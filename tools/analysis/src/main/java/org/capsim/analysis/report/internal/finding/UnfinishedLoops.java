package org.capsim.analysis.report.internal.finding;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Finds the tasks that never finished a loop, and so look punctual although they did not do their work. */
final class UnfinishedLoops {

    private UnfinishedLoops() {}

    static Optional<Finding> in(Result result) {
        Set<String> endless = result.workload().tasks().stream()
                .filter(task -> Tasks.actions(task).anyMatch(Action.Run.ENDLESS::equals))
                .map(TaskSpec::name)
                .collect(Collectors.toSet());
        List<String> stuck = result.tasks().stream()
                .filter(task -> task.loops() == 0 && task.finishTime().isEmpty() && !endless.contains(task.name()))
                .map(TaskResult::name)
                .toList();
        if (stuck.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Finding.Weight.PROBLEM,
                "",
                Format.firstFew(stuck) + " never finished a loop.",
                "Such a task is never late, so the run can look better than it was. The warnings say where it is stuck.",
                new Moment(0, result.duration().toNanos(), null),
                Optional.empty()));
    }
}
