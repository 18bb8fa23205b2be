package org.capsim.analysis.internal.metric;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.metric.Definition.Among;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** A task's metric for one task or thread, and for all tasks together. */
public final class TaskFigures {
    private TaskFigures() {}

    public static Figure ofAll(Definition<TaskResult> metric) {
        return new Figure(
                metric.name(),
                metric,
                whyUnknown(metric),
                result -> whyTotalIsUnknown(result, metric),
                result -> total(result, metric),
                workload -> {
                    if (metric.among() == Among.WITH_A_TIMER
                            && Tasks.withTimer(workload).isEmpty()) {
                        throw new InputException("no task of " + Format.name(workload)
                                + " has a timer, so none is ever late; ask about latency.p99 or loops");
                    }
                });
    }

    static Figure of(String task, Definition<TaskResult> metric) {
        return new Figure(
                task + "." + metric.name(),
                metric,
                whyUnknown(metric),
                result -> result.findTask(task).isPresent()
                        ? whyUnknown(metric)
                        : Metrics.TASK.whyAbsent().apply(task),
                result -> Metrics.TASK.read(result, task, metric),
                workload -> {
                    TaskSpec spec = Tasks.ofTaskOrThread(workload, task);
                    if (metric.among() == Among.WITH_A_TIMER && !Tasks.hasTimer(spec)) {
                        throw new InputException("task " + Printable.quoted(task)
                                + " has no timer, so it is never late; ask about its latency.p99 or its loops");
                    }
                });
    }

    private static String whyUnknown(Definition<TaskResult> metric) {
        return metric.whyUnknown().isEmpty() ? "no such thread ran" : metric.whyUnknown();
    }

    private static OptionalDouble total(Result result, Definition<TaskResult> metric) {
        List<TaskResult> tasks = concerned(result, metric);
        return lacking(tasks, metric).isPresent()
                ? OptionalDouble.empty()
                : tasks.stream()
                        .flatMapToDouble(task -> metric.of(task).stream())
                        .reduce(metric.total() == Definition.Total.SUM ? Double::sum : Math::max);
    }

    private static String whyTotalIsUnknown(Result result, Definition<TaskResult> metric) {
        List<TaskResult> tasks = concerned(result, metric);
        if (tasks.isEmpty() && metric.among() == Among.WITH_A_TIMER) {
            return "no task with a timer ran";
        }
        return whyUnknown(metric)
                + lacking(tasks, metric)
                        .map(task -> " (task " + Printable.quoted(task.name()) + ")")
                        .orElse("");
    }

    /** Returns the first task that has no value although the total needs it. */
    private static Optional<TaskResult> lacking(List<TaskResult> tasks, Definition<TaskResult> metric) {
        return tasks.stream()
                .filter(task ->
                        metric.among() != Among.WITH_A_VALUE && metric.of(task).isEmpty())
                .findFirst();
    }

    private static List<TaskResult> concerned(Result result, Definition<TaskResult> metric) {
        Set<String> names = result.workload().tasks().stream()
                .filter(task -> switch (metric.among()) {
                    case WITH_A_VALUE, ALL -> true;
                    case WITH_A_TIMER -> Tasks.hasTimer(task);
                    case WITH_DEADLINES -> Tasks.hasDeadlines(task);
                })
                .map(TaskSpec::name)
                .collect(Collectors.toSet());
        return result.tasks().stream()
                .filter(task -> names.contains(task.name()))
                .toList();
    }
}
