package org.capsim.analysis.internal.metric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Picks the figures to show when nobody has asked for particular ones. */
public final class UsualFigures {
    private UsualFigures() {}

    /** Returns those of the whole run and of its plugins, then those of its busiest tasks. */
    public static List<Figure> of(Result result, int mostTasks) {
        Set<String> timed = Tasks.withTimer(result.workload());
        List<Figure> figures = new ArrayList<>();
        figures.add(NamedFigures.ofAllTasks(TaskFigure.ENERGY));
        if (!timed.isEmpty()) {
            figures.add(NamedFigures.ofAllTasks(TaskFigure.LATE_LOOPS));
        }
        if (result.workload().tasks().stream().anyMatch(Tasks::hasDeadlines)) {
            figures.add(NamedFigures.ofAllTasks(TaskFigure.MISSED_DEADLINES));
        }
        if (result.tasks().stream().allMatch(task -> task.finishTime().isPresent())) {
            figures.add(NamedFigures.ofAllTasks(TaskFigure.FINISH_TIME));
        }
        figures.add(NamedFigures.ofAllTasks(TaskFigure.WAIT_TIME));
        figures.add(NamedFigures.ofAllTasks(TaskFigure.MIGRATIONS));
        figures.add(NamedFigures.named("overutilized"));
        figures.addAll(SystemFigures.usual(result));
        result.spans().keySet().forEach(span -> figures.addAll(SpanFigures.usual(span)));
        for (String figure : result.pluginFigures().keySet()) {
            figures.add(NamedFigures.ofPlugin(figure));
        }
        for (TaskResult task : busiest(result.tasks(), mostTasks)) {
            figures.add(
                    NamedFigures.ofTask(task.name(), timed.contains(task.name()) ? TaskFigure.LATE : TaskFigure.LOOPS));
            figures.add(NamedFigures.ofTask(task.name(), TaskFigure.LATENCY_P99));
            if (TaskFigure.hasTiers(task)) {
                figures.add(NamedFigures.ofTask(task.name(), TaskFigure.ON_BIG));
            }
        }
        return figures;
    }

    /** Returns the tasks with the most CPU time, in their original order. */
    public static List<TaskResult> busiest(List<TaskResult> tasks, int count) {
        if (tasks.size() <= count) {
            return tasks;
        }
        Set<String> names = new HashSet<>();
        tasks.stream()
                .sorted(Comparator.comparing(TaskResult::cpuTime).reversed())
                .limit(count)
                .forEach(task -> names.add(task.name()));
        return tasks.stream().filter(task -> names.contains(task.name())).toList();
    }
}
