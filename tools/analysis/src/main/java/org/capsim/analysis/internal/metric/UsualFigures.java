package org.capsim.analysis.internal.metric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.workload.Frame;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Picks the figures to show when nobody has asked for particular ones. */
public final class UsualFigures {
    private UsualFigures() {}

    /** Returns those of the whole run and of its plugins, then those of its busiest tasks. */
    public static List<Figure> of(Result result, int mostTasks) {
        Set<String> timed = Tasks.withTimer(result.workload());
        List<Figure> figures = new ArrayList<>();
        AppFrames.named(result, Frame.SPAN).ifPresent(app -> figures.addAll(Metrics.FRAMES.usual(Frame.SPAN, app)));
        figures.add(Figure.ofRun(Metrics.ENERGY));
        if (!timed.isEmpty()) {
            figures.add(TaskFigures.ofAll(Metrics.LATE_LOOPS));
        }
        if (result.workload().tasks().stream().anyMatch(Tasks::hasDeadlines)) {
            figures.add(TaskFigures.ofAll(Metrics.MISSED_DEADLINES));
        }
        if (result.tasks().stream().allMatch(task -> task.finishTime().isPresent())) {
            figures.add(TaskFigures.ofAll(Metrics.FINISH_TIME));
        }
        figures.add(TaskFigures.ofAll(Metrics.WAIT_TIME));
        figures.add(TaskFigures.ofAll(Metrics.MIGRATIONS));
        for (Definition<Result> metric : Metrics.ofRun(result)) {
            if (metric.isUsualFor(result)) {
                figures.add(Figure.ofRun(metric));
            }
        }
        result.clusters()
                .forEach(cluster -> figures.addAll(
                        Metrics.CLUSTER.usual("cpu" + cluster.cpus().get(0), cluster)));
        result.spans().forEach((span, times) -> figures.addAll(Metrics.SPAN.usual(span, times)));
        result.pluginFigures().keySet().forEach(figure -> figures.add(NamedFigures.ofPluginFigure(figure)));
        for (TaskResult task : busiest(result.tasks(), mostTasks)) {
            for (Definition<TaskResult> metric : Metrics.TASK.select(
                    List.of(timed.contains(task.name()) ? Metrics.LATE : Metrics.LOOPS),
                    each -> each.isUsualFor(task))) {
                figures.add(TaskFigures.of(task.name(), metric));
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
