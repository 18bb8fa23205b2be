package org.capsim.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.chip.Silicon;
import org.capsim.analysis.internal.comparison.ComparisonJson;
import org.capsim.analysis.internal.comparison.ComparisonNotes;
import org.capsim.analysis.internal.comparison.ComparisonText;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.api.InputException;
import org.capsim.kernel.Result;

/**
 * One workload under a baseline and under variants of it, each run with the same seeds.
 *
 * <pre>{@code
 * Comparison eas = Comparison.run(experiment.withRuns(5), List.of(Change.parse("sched_energy_aware=0", here)));
 * System.out.print(eas.text(eas.usualMetrics()));
 * }</pre>
 */
public final class Comparison {
    private static final int MOST_TASKS = 8;

    private final List<Side> sides;
    private final List<String> notes;

    private Comparison(List<Side> sides, List<String> notes) {
        this.sides = List.copyOf(sides);
        this.notes = notes;
    }

    /**
     * Runs the baseline and each variant, on all cores.
     *
     * @param variants for each variant, how it differs from the baseline
     * @throws InputException if a side cannot run; the message says which
     */
    public static Comparison run(Experiment baseline, List<List<Change>> variants) {
        List<String> labels = new ArrayList<>(List.of(baseline.board().name()));
        List<Experiment> asked = new ArrayList<>(List.of(baseline));
        for (List<Change> changes : variants) {
            labels.add(changes.stream().map(Change::toString).collect(Collectors.joining(", ")));
            asked.add(baseline.with(changes));
        }
        Silicon silicon = Silicon.of(baseline, variants);
        List<Experiment> experiments = asked.stream()
                .map(side -> side.withBoard(silicon.keptIn(side.board())))
                .toList();
        int runs = baseline.runs();
        List<Result> results = new ArrayList<>();
        InOrder.compute(
                experiments.size() * runs,
                Runtime.getRuntime().availableProcessors(),
                index -> {
                    int side = index / runs;
                    Experiment experiment = experiments.get(side);
                    try {
                        return experiment.simulation(index % runs).run(experiment.workload());
                    } catch (InputException e) {
                        throw side == 0 ? e : new InputException("with " + labels.get(side) + ": " + e.getMessage(), e);
                    }
                },
                results::add);
        List<Side> sides = new ArrayList<>();
        for (int side = 0; side < labels.size(); side++) {
            sides.add(new Side(labels.get(side), results.subList(side * runs, (side + 1) * runs)));
        }
        return new Comparison(sides, ComparisonNotes.of(asked, experiments, sides));
    }

    /** Returns the baseline, and then the variants. */
    public List<Side> sides() {
        return sides;
    }

    /** Returns the figures of the whole run and of its busiest tasks that at least one side knows. */
    public List<Metric> usualMetrics() {
        Set<Metric> metrics = new LinkedHashSet<>();
        for (Side side : sides) {
            UsualFigures.of(side.results().get(0), MOST_TASKS).forEach(figure -> metrics.add(new Metric(figure)));
        }
        metrics.removeIf(metric -> !metric.equals(Metric.named("energy"))
                && sides.stream().allMatch(side -> side.spread(metric).isEmpty()));
        return List.copyOf(metrics);
    }

    /** Returns a table with a row for each metric, and each variant's difference from the baseline. */
    public String text(List<Metric> metrics) {
        return ComparisonText.render(sides, metrics, notes);
    }

    /** Returns the same figures as a JSON object with a {@code schemaVersion}. */
    public String json(List<Metric> metrics) {
        return ComparisonJson.render(sides, metrics, notes);
    }

    /**
     * The baseline or one variant.
     *
     * @param label the baseline's board, or the variant's changes
     * @param results its runs, by seed
     */
    public record Side(String label, List<Result> results) {
        /** Copies the results. */
        public Side {
            results = List.copyOf(results);
        }

        /** Returns a figure over this side's runs, or empty if it is unknown. */
        public Optional<Spread> spread(Metric metric) {
            return metric.over(results);
        }
    }
}
