package org.capsim.analysis.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;

/** One combination of a sweep's values, judged over all its workloads. */
public final class SweepSetting {
    private final int index;
    private final List<Integer> picks;
    private final List<SweepRow> rows;
    private final Goal goal;

    SweepSetting(int index, List<Integer> picks, List<SweepRow> rows, Goal goal) {
        this.picks = picks;
        this.index = index;
        this.rows = List.copyOf(rows);
        this.goal = goal;
    }

    /** Returns the value on each axis, but for the keys that a search leaves at their defaults. */
    public List<Change> changes() {
        return rows.get(0).changes();
    }

    /** Returns the changes in the form that {@link Change#parse} reads. */
    public String label() {
        return rows.get(0).label();
    }

    /** Returns the row of each workload. */
    public List<SweepRow> rows() {
        return rows;
    }

    /** Whether it ran and met every expectation, in every run of every workload. */
    public boolean meetsExpectations() {
        return rows.stream().allMatch(goal::isMetBy);
    }

    /** Returns the mean of a figure over the workloads, each of which counts the same; empty if one lacks it. */
    public OptionalDouble mean(Metric metric) {
        return isKnown(metric)
                ? rows.stream().mapToDouble(row -> meanOf(row, metric)).average()
                : OptionalDouble.empty();
    }

    /**
     * Returns the row of the workload on which a figure is worst; empty if one lacks it. That is the highest, unless the figure
     * is {@code loops}, or the goal maximizes it or bounds it from below.
     */
    public Optional<SweepRow> worst(Metric metric) {
        double sign = goal.wantsMore(metric) ? 1 : -1;
        return isKnown(metric)
                ? rows.stream().min(Comparator.comparingDouble(row -> sign * meanOf(row, metric)))
                : Optional.empty();
    }

    int index() {
        return index;
    }

    List<Integer> picks() {
        return picks;
    }

    boolean failed() {
        return rows.stream().anyMatch(row -> row.error().isPresent());
    }

    OptionalDouble worstMean(Metric metric) {
        return worst(metric).stream().mapToDouble(row -> meanOf(row, metric)).findAny();
    }

    /** Returns the figure in the worst run of any workload, which is what a condition must hold for. */
    OptionalDouble worstRun(Metric metric) {
        if (!isKnown(metric)) {
            return OptionalDouble.empty();
        }
        Stream<Spread> spreads = rows.stream().flatMap(row -> row.figure(metric).stream());
        return goal.wantsMore(metric)
                ? spreads.mapToDouble(Spread::min).min()
                : spreads.mapToDouble(Spread::max).max();
    }

    /** Returns what the goal ranks by, given the figure that it names, if it names no key. */
    OptionalDouble objective(Optional<Metric> figure) {
        if (figure.isPresent()) {
            return goal.byWorst() ? worstMean(figure.get()) : mean(figure.get());
        }
        return changes().stream()
                .filter(change -> goal.objective().equals(Optional.of(change.key())))
                .mapToDouble(change -> Double.parseDouble(change.value()))
                .findAny();
    }

    /** Puts the best first, and those without an objective last. */
    static Comparator<SweepSetting> ranking(Sweep sweep) {
        double sign = sweep.goal().highest() ? -1 : 1;
        return Comparator.comparingDouble(setting -> {
            OptionalDouble value = setting.objective(sweep.figures().objective());
            return value.isPresent() ? sign * value.getAsDouble() : Double.POSITIVE_INFINITY;
        });
    }

    private boolean isKnown(Metric metric) {
        return rows.stream().allMatch(row -> row.figure(metric).isPresent());
    }

    private static double meanOf(SweepRow row, Metric metric) {
        return row.figure(metric).orElseThrow().mean();
    }
}
