package org.capsim.analysis.internal.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** The figures that have a name: those of the whole run, of a cluster, of a task and of a plugin. */
public final class NamedFigures {
    private static final String PLUGIN_PREFIX = "plugin:";
    private static final String OVERUTILIZED = "overutilized";
    private static final Pattern CLUSTER = Pattern.compile("cpu(\\d{1,4})\\.(load|frequency)");

    /** What people call a figure whose name is no slip away. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "duration",
            "finish-time",
            "makespan",
            "finish-time",
            "deadline-misses",
            "missed-deadlines",
            "waiting",
            "wait-time",
            "waiting-time",
            "wait-time",
            "power",
            "energy");

    private NamedFigures() {}

    /** Returns the figure of a name, or throws an {@link InputException} that suggests one. */
    public static Figure named(String name) {
        if (name.startsWith(PLUGIN_PREFIX)) {
            return ofPlugin(name.substring(PLUGIN_PREFIX.length()));
        }
        if (name.equals(OVERUTILIZED)) {
            return new Figure(name, Unit.PERCENT, "Linux tracks it only while EAS is on", NamedFigures::overutilized);
        }
        Matcher cluster = CLUSTER.matcher(name);
        if (cluster.matches()) {
            return ofCluster(name, Integer.parseInt(cluster.group(1)), cluster.group(2));
        }
        for (TaskFigure figure : TaskFigure.values()) {
            if (name.equals(figure.key)) {
                return ofAllTasks(figure);
            }
            if (name.endsWith("." + figure.key)) {
                return ofTask(name.substring(0, name.length() - figure.key.length() - 1), figure);
            }
        }
        return SystemFigures.named(name).or(() -> SpanFigures.named(name)).orElseThrow(() -> unknown(name));
    }

    static Figure ofPlugin(String figure) {
        return new Figure(PLUGIN_PREFIX + figure, Unit.NUMBER, "no plugin gave such a figure", result -> {
            Long value = result.pluginFigures().get(figure);
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
        });
    }

    static Figure ofTask(String task, TaskFigure figure) {
        return new Figure(
                task + "." + figure.key,
                figure.unit,
                figure.whyUnknown(),
                result -> result.findTask(task).isPresent()
                        ? figure.whyUnknown()
                        : "no thread of " + Printable.quoted(task) + " ran",
                result -> result.findTask(task).map(figure::of).orElse(OptionalDouble.empty()),
                workload -> {
                    if (!figure.concerns(Tasks.ofTaskOrThread(workload, task)) && figure.needsTimer()) {
                        throw new InputException("task " + Printable.quoted(task)
                                + " has no timer, so it is never late; ask about its latency.p99 or its loops");
                    }
                });
    }

    static Figure ofAllTasks(TaskFigure figure) {
        return new Figure(
                figure.key,
                figure.unit,
                figure.whyUnknown(),
                result -> whyUnknownOverAllTasks(result, figure),
                result -> overAllTasks(result, figure),
                workload -> {
                    if (figure.needsTimer() && Tasks.withTimer(workload).isEmpty()) {
                        throw new InputException("no task of " + Format.name(workload)
                                + " has a timer, so none is ever late; ask about latency.p99 or loops");
                    }
                });
    }

    private static OptionalDouble overAllTasks(Result result, TaskFigure figure) {
        if (figure == TaskFigure.ENERGY) {
            return result.energyMj();
        }
        OptionalDouble total = OptionalDouble.empty();
        for (TaskResult task : concerned(result, figure)) {
            OptionalDouble value = figure.of(task);
            if (value.isPresent()) {
                double before = total.orElse(0);
                total = OptionalDouble.of(
                        figure.adds ? before + value.getAsDouble() : Math.max(before, value.getAsDouble()));
            } else if (figure.needsEveryTask()) {
                return value;
            }
        }
        return total;
    }

    private static String whyUnknownOverAllTasks(Result result, TaskFigure figure) {
        List<TaskResult> tasks = concerned(result, figure);
        if (tasks.isEmpty() && figure.needsTimer()) {
            return "no task with a timer ran";
        }
        return figure.whyUnknown()
                + tasks.stream()
                        .filter(task ->
                                figure.needsEveryTask() && figure.of(task).isEmpty())
                        .findFirst()
                        .map(task -> " (task " + Printable.quoted(task.name()) + ")")
                        .orElse("");
    }

    private static List<TaskResult> concerned(Result result, TaskFigure figure) {
        Set<String> names = result.workload().tasks().stream()
                .filter(figure::concerns)
                .map(TaskSpec::name)
                .collect(Collectors.toSet());
        return result.tasks().stream()
                .filter(task -> names.contains(task.name()))
                .toList();
    }

    private static OptionalDouble overutilized(Result result) {
        return result.topology().energyAware()
                ? TaskFigure.percent(
                        result.overutilized().toNanos(), result.duration().toNanos())
                : OptionalDouble.empty();
    }

    private static Figure ofCluster(String name, int cpu, String figure) {
        boolean load = figure.equals("load");
        String why =
                load ? "the CPU is not online" : "the CPU is not online, has a fixed clock, or its cluster ran nothing";
        return new Figure(name, load ? Unit.PERCENT : Unit.MEGAHERTZ, why, result -> {
            for (ClusterResult cluster : result.clusters()) {
                if (cluster.cpus().contains(cpu)) {
                    return load
                            ? OptionalDouble.of(100 * cluster.load())
                            : cluster.meanBusyKhz().stream()
                                    .map(khz -> khz / 1000)
                                    .findAny();
                }
            }
            return OptionalDouble.empty();
        });
    }

    private static InputException unknown(String name) {
        List<String> figures = new ArrayList<>();
        List<String> guesses = new ArrayList<>(List.of(OVERUTILIZED));
        guesses.addAll(SystemFigures.NAMES);
        for (TaskFigure figure : TaskFigure.values()) {
            figures.add(figure.key);
            guesses.add(figure.key);
            guesses.add(name.substring(0, name.indexOf('.') + 1) + figure.key);
        }
        return new InputException("there is no figure " + Printable.quoted(name) + "; "
                + Suggestions.nearest(OTHER_NAMES.getOrDefault(name, name), guesses)
                        .map(meant -> "did you mean " + Printable.quoted(meant) + "?")
                        .orElse("use overutilized, " + String.join(", ", SystemFigures.NAMES)
                                + ", /GROUP.throttled, cpuN.load, cpuN.frequency, SPAN.time.p99, plugin:NAME or, with or without TASK. before it, "
                                + String.join(", ", figures)));
    }
}
