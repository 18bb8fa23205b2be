package org.capsim.analysis.report.internal.finding;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The findings that the figures of a run give on their own: tasks that can look punctual, although they did not do their work. */
final class UnfinishedLoops {
    private static final int MOST_NAMED = 5;

    private UnfinishedLoops() {}

    static List<Finding> unfinishedLoops(Result result) {
        Set<String> endless = result.workload().tasks().stream()
                .filter(task ->
                        task.phases().stream().anyMatch(phase -> phase.actions().contains(Action.Run.ENDLESS)))
                .map(TaskSpec::name)
                .collect(Collectors.toSet());
        List<String> stuck = result.tasks().stream()
                .filter(task -> task.loops() == 0 && task.finishTime().isEmpty() && !endless.contains(task.name()))
                .map(TaskResult::name)
                .toList();
        if (stuck.isEmpty()) {
            return List.of();
        }
        String names = String.join(", ", stuck.subList(0, Math.min(MOST_NAMED, stuck.size())))
                + (stuck.size() > MOST_NAMED ? " and " + (stuck.size() - MOST_NAMED) + " more" : "");
        return List.of(
                problem(
                        result,
                        names + " never finished a loop.",
                        "Such a task is never late, so the run can look better than it was. The warnings say where it is stuck."));
    }

    private static Finding problem(Result result, String headline, String detail) {
        return new Finding(
                Finding.Weight.PROBLEM,
                headline,
                detail,
                new Moment(0, result.duration().toNanos(), null),
                Optional.empty());
    }
}
