package org.capsim.analysis.sweep;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.api.InputException;
import org.capsim.api.plugin.PluginMetric;

/**
 * What makes a point of a sweep the best. Start from {@link #NONE}.
 *
 * @param expectations what a point must meet in every run
 * @param objective the name of a metric, or a varied key with numbers as values, by which such points are ranked
 * @param highest whether more of the objective is better
 * @param byWorst whether a setting is ranked by its worst workload, and not by the mean over all
 * @param furtherSeeds how many more seeds the best settings run with before one is named; 0 takes it unconfirmed
 */
public record Goal(
        List<Expectation> expectations,
        Optional<String> objective,
        boolean highest,
        boolean byWorst,
        int furtherSeeds) {
    /** The further seeds of a goal that names no other number. */
    public static final int DEFAULT_FURTHER_SEEDS = 5;

    /** No point is better than another. */
    public static final Goal NONE = new Goal(List.of(), Optional.empty(), false);

    /** Copies the expectations, and checks the further seeds. */
    public Goal {
        expectations = List.copyOf(expectations);
        if (furtherSeeds < 0 || furtherSeeds > Experiment.MAX_RUNS) {
            throw new InputException(
                    "the number of further seeds cannot be " + furtherSeeds + "; give 0 to " + Experiment.MAX_RUNS);
        }
    }

    /** Makes a goal that ranks by the mean, and confirms the best setting on the usual number of seeds. */
    public Goal(List<Expectation> expectations, Optional<String> objective, boolean highest) {
        this(expectations, objective, highest, false, DEFAULT_FURTHER_SEEDS);
    }

    /** Adds a condition, such as {@code ui.late<1%}. */
    public Goal expecting(String condition) {
        return expecting(Expectation.parse(condition));
    }

    /** Adds a condition that has been read, such as one on a plugin's metric. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Goal expecting(Expectation condition) {
        List<Expectation> more = new ArrayList<>(expectations);
        more.add(condition);
        return new Goal(more, objective, highest, byWorst, furtherSeeds);
    }

    /** Prefers the least of a metric's mean, or of a varied key. */
    public Goal minimizing(String name) {
        return new Goal(expectations, Optional.of(name), false, byWorst, furtherSeeds);
    }

    /** Prefers the most of a metric's mean, or of a varied key. */
    public Goal maximizing(String name) {
        return new Goal(expectations, Optional.of(name), true, byWorst, furtherSeeds);
    }

    /** Ranks each setting by the workload on which it does worst. */
    public Goal rankingByWorst() {
        return new Goal(expectations, objective, highest, true, furtherSeeds);
    }

    /** Sets the number of further seeds. */
    public Goal confirmedOn(int seeds) {
        return new Goal(expectations, objective, highest, byWorst, seeds);
    }

    /** Whether the point ran and met every expectation. */
    public boolean isMetBy(SweepRow row) {
        return row.error().isEmpty() && firstUnmet(row).isEmpty();
    }

    /** An unknown figure meets no expectation. */
    Optional<Expectation> firstUnmet(SweepRow row) {
        return expectations.stream()
                .filter(expectation -> row.figure(expectation.metric())
                        .filter(expectation::holds)
                        .isEmpty())
                .findFirst();
    }

    /** Whether more of a figure is better. What the goal says goes before what the metric does. */
    boolean wantsMore(Metric metric) {
        if (objective.equals(Optional.of(metric.name()))) {
            return highest;
        }
        return boundOn(metric).map(Expectation::wantsMore).orElse(metric.better() == PluginMetric.Better.HIGHER);
    }

    Optional<Expectation> boundOn(Metric metric) {
        return expectations.stream()
                .filter(expectation -> expectation.metric().equals(metric))
                .findFirst();
    }
}
