package org.capsim.analysis.internal.metric;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
                result -> whyTotalIsUnknown(concerned(result, metric, task -> true), metric),
                result -> total(concerned(result, metric, task -> true), metric),
                workload -> {
                    if (metric.among() == Among.WITH_A_TIMER
                            && Tasks.withTimer(workload).isEmpty()) {
                        throw new InputException("no task of " + Format.name(workload)
                                + " has a timer, so none is ever late; ask about latency.p99 or loops");
                    }
                });
    }

    /** A name that stands for several tasks, as a process's or a pattern does, has their total. */
    static Figure of(String name, Definition<TaskResult> metric) {
        Function<Result, Optional<List<TaskResult>>> several =
                result -> Tasks.group(result.workload(), name).map(members -> concerned(result, metric, members));
        return new Figure(
                name + "." + metric.name(),
                metric,
                whyUnknown(metric),
                result -> several.apply(result)
                        .map(tasks -> whyTotalIsUnknown(tasks, metric))
                        .orElseGet(() -> result.findTask(name).isPresent()
                                ? whyUnknown(metric)
                                : Metrics.TASK.whyAbsent().apply(name)),
                result -> several.apply(result)
                        .map(tasks -> total(tasks, metric))
                        .orElseGet(() -> Metrics.TASK.read(result, name, metric)),
                workload -> {
                    Stream<TaskSpec> tasks = Tasks.group(workload, name)
                            .map(workload.tasks().stream()::filter)
                            .orElseGet(() -> Stream.of(Tasks.ofTaskOrThread(workload, name)));
                    if (metric.among() == Among.WITH_A_TIMER && tasks.noneMatch(Tasks::hasTimer)) {
                        throw new InputException("task " + Printable.quoted(name)
                                + " has no timer, so it is never late; ask about its latency.p99 or its loops");
                    }
                });
    }

    private static String whyUnknown(Definition<TaskResult> metric) {
        return metric.whyUnknown().isEmpty() ? "no such thread ran" : metric.whyUnknown();
    }

    private static OptionalDouble total(List<TaskResult> tasks, Definition<TaskResult> metric) {
        return lacking(tasks, metric).isPresent()
                ? OptionalDouble.empty()
                : tasks.stream()
                        .flatMapToDouble(task -> metric.of(task).stream())
                        .reduce(metric.total() == Definition.Total.SUM ? Double::sum : Math::max);
    }

    private static String whyTotalIsUnknown(List<TaskResult> tasks, Definition<TaskResult> metric) {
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

    private static List<TaskResult> concerned(
            Result result, Definition<TaskResult> metric, Predicate<TaskSpec> members) {
        Set<String> names = result.workload().tasks().stream()
                .filter(members)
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
