package org.capsim.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Picks the figures to show when nobody has asked for particular ones. */
final class UsualMetrics {
    private UsualMetrics() {}

    /** Returns those of the whole run and of its plugins, then those of its busiest tasks. */
    static List<Metric> of(Result result, int mostTasks) {
        Set<String> timed = Tasks.withTimer(result.workload());
        List<Metric> metrics = new ArrayList<>();
        metrics.add(Metric.ofAllTasks(TaskFigure.ENERGY));
        if (!timed.isEmpty()) {
            metrics.add(Metric.ofAllTasks(TaskFigure.LATE_LOOPS));
        }
        metrics.add(Metric.ofAllTasks(TaskFigure.MIGRATIONS));
        metrics.add(Metric.named("overutilized"));
        for (String figure : result.pluginFigures().keySet()) {
            metrics.add(Metric.ofPlugin(figure));
        }
        for (TaskResult task : busiest(result.tasks(), mostTasks)) {
            metrics.add(Metric.ofTask(task.name(), timed.contains(task.name()) ? TaskFigure.LATE : TaskFigure.LOOPS));
            metrics.add(Metric.ofTask(task.name(), TaskFigure.LATENCY_P99));
            if (task.timeByCapacity().size() > 1) {
                metrics.add(Metric.ofTask(task.name(), TaskFigure.ON_BIG));
            }
        }
        return metrics;
    }

    /** Returns the tasks with the most CPU time, in their original order. */
    static List<TaskResult> busiest(List<TaskResult> tasks, int count) {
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
