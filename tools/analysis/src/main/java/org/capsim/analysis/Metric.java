package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.NamedFigures;
import org.capsim.api.InputException;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a run, by name: {@code energy}, {@code ui.late}, {@code ui.latency.p99}, {@code cpu4.frequency} or
 * {@code plugin:NAME}. A task's figure without a task is the sum over all tasks or, where a sum means nothing, the
 * highest. Metrics of the same name are equal.
 */
public final class Metric {
    private final Figure figure;

    Metric(Figure figure) {
        this.figure = figure;
    }

    /**
     * Returns the metric of a name.
     *
     * @throws InputException if there is none
     */
    public static Metric named(String name) {
        return named(name, Plugins.builtIn());
    }

    /**
     * Returns the metric of a name, which may be one that any of the plugins declare.
     *
     * @throws InputException if there is none
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Metric named(String name, Plugins... plugins) {
        List<PluginMetric> declared = Stream.of(plugins)
                .flatMap(loaded -> loaded.list().stream())
                .flatMap(plugin -> plugin.metrics().stream())
                .toList();
        return new Metric(NamedFigures.named(name, declared));
    }

    /** Returns the name. */
    public String name() {
        return figure.name();
    }

    /** Returns what the values are measured in. */
    public Unit unit() {
        return Unit.valueOf(figure.unit().name());
    }

    /** Returns which of two values a user would prefer. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public PluginMetric.Better better() {
        return figure.metric().better();
    }

    /** Returns the reason for which a run can have no value for this metric. */
    public String whyUnknown() {
        return figure.whyUnknown();
    }

    /** Returns why the metric is unknown in one of these runs, or empty if it is known in all. */
    public Optional<String> whyUnknown(List<Result> results) {
        return figure.whyUnknownOver(results);
    }

    /**
     * Refuses a workload for which the metric could never say anything.
     *
     * @throws InputException if the workload lacks the task, or the timer without which nothing is late
     */
    public void check(Workload workload) {
        figure.check().accept(workload);
    }

    /** Returns the value in one run, or empty if it is unknown. */
    public OptionalDouble of(Result result) {
        return figure.reader().apply(result);
    }

    /** Returns the values in one or more runs, or empty if any of them is unknown. */
    public Optional<Spread> over(List<Result> results) {
        return figure.over(results).map(sample -> new Spread(sample.mean(), sample.min(), sample.max()));
    }

    Figure figure() {
        return figure;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metric metric && name().equals(metric.name());
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return figure.name();
    }
}
