package org.capsim.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a run, by name: {@code energy}, {@code ui.late}, {@code ui.latency.p99}, {@code cpu4.frequency} or
 * {@code plugin:NAME}. A task's figure without a task is the sum over all tasks or, where a sum means nothing, the
 * highest. Metrics of the same name are equal.
 */
public final class Metric {
    private static final String PLUGIN_PREFIX = "plugin:";
    private static final String OVERUTILIZED = "overutilized";
    private static final Pattern CLUSTER = Pattern.compile("cpu(\\d{1,4})\\.(load|frequency)");

    private final String name;
    private final Unit unit;
    private final String whyUnknown;
    private final Function<Result, OptionalDouble> reader;
    private final Consumer<Workload> check;

    private Metric(
            String name,
            Unit unit,
            String whyUnknown,
            Function<Result, OptionalDouble> reader,
            Consumer<Workload> check) {
        this.name = name;
        this.unit = unit;
        this.whyUnknown = whyUnknown;
        this.reader = reader;
        this.check = check;
    }

    private Metric(String name, Unit unit, String whyUnknown, Function<Result, OptionalDouble> reader) {
        this(name, unit, whyUnknown, reader, anyWorkload -> {});
    }

    /**
     * Returns the metric of a name.
     *
     * @throws InputException if there is none
     */
    public static Metric named(String name) {
        if (name.startsWith(PLUGIN_PREFIX)) {
            return ofPlugin(name.substring(PLUGIN_PREFIX.length()));
        }
        if (name.equals(OVERUTILIZED)) {
            return new Metric(name, Unit.PERCENT, "Linux tracks it only while EAS is on", Metric::overutilized);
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
        throw unknown(name);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what the values are measured in. */
    public Unit unit() {
        return unit;
    }

    /** Returns the reason for which a run can have no value for this metric. */
    public String whyUnknown() {
        return whyUnknown;
    }

    /**
     * Refuses a workload for which the metric could never say anything.
     *
     * @throws InputException if the workload lacks the task, or the timer without which nothing is late
     */
    public void check(Workload workload) {
        check.accept(workload);
    }

    /** Returns the value in one run, or empty if it is unknown. */
    public OptionalDouble of(Result result) {
        return reader.apply(result);
    }

    /** Returns the values in one or more runs, or empty if any of them is unknown. */
    public Optional<Spread> over(List<Result> results) {
        double sum = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Result result : results) {
            OptionalDouble value = of(result);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            sum += value.getAsDouble();
            min = Math.min(min, value.getAsDouble());
            max = Math.max(max, value.getAsDouble());
        }
        return results.isEmpty()
                ? Optional.empty()
                : Optional.of(new Spread(min == max ? min : sum / results.size(), min, max));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metric metric && name.equals(metric.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    static Metric ofPlugin(String figure) {
        return new Metric(PLUGIN_PREFIX + figure, Unit.NUMBER, "no plugin gave such a figure", result -> {
            Long value = result.pluginFigures().get(figure);
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
        });
    }

    static Metric ofTask(String task, TaskFigure figure) {
        return new Metric(
                task + "." + figure.key,
                figure.unit,
                figure.whyUnknown(),
                result -> result.findTask(task).map(figure::of).orElse(OptionalDouble.empty()),
                workload -> {
                    if (!Tasks.hasTimer(Tasks.ofTaskOrThread(workload, task)) && figure.needsTimer()) {
                        throw new InputException("task " + Printable.quoted(task)
                                + " has no timer, so it is never late; ask about its latency.p99 or its loops");
                    }
                });
    }

    static Metric ofAllTasks(TaskFigure figure) {
        return new Metric(
                figure.key, figure.unit, figure.whyUnknown(), result -> overAllTasks(result, figure), workload -> {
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
        Set<String> timed = Tasks.withTimer(result.workload());
        OptionalDouble total = OptionalDouble.empty();
        for (TaskResult task : result.tasks()) {
            if (figure.needsTimer() && !timed.contains(task.name())) {
                continue;
            }
            OptionalDouble value = figure.of(task);
            if (value.isPresent()) {
                double before = total.orElse(0);
                total = OptionalDouble.of(
                        figure.adds ? before + value.getAsDouble() : Math.max(before, value.getAsDouble()));
            } else if (figure.needsTimer()) {
                return value;
            }
        }
        return total;
    }

    private static OptionalDouble overutilized(Result result) {
        return result.topology().energyAware()
                ? TaskFigure.percent(
                        result.overutilized().toNanos(), result.duration().toNanos())
                : OptionalDouble.empty();
    }

    private static Metric ofCluster(String name, int cpu, String figure) {
        boolean load = figure.equals("load");
        String why =
                load ? "the CPU is not online" : "the CPU is not online, has a fixed clock, or its cluster ran nothing";
        return new Metric(name, load ? Unit.PERCENT : Unit.MEGAHERTZ, why, result -> {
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
        for (TaskFigure figure : TaskFigure.values()) {
            figures.add(figure.key);
            guesses.add(figure.key);
            guesses.add(name.substring(0, name.indexOf('.') + 1) + figure.key);
        }
        return new InputException("there is no figure " + Printable.quoted(name) + "; "
                + Suggestions.nearest(name, guesses)
                        .map(meant -> "did you mean " + Printable.quoted(meant) + "?")
                        .orElse(
                                "use overutilized, cpuN.load, cpuN.frequency, plugin:NAME or, with or without TASK. before it, "
                                        + String.join(", ", figures)));
    }
}
