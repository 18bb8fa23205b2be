package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.comparison.ComparedFigures;
import org.capsim.analysis.internal.comparison.ComparedTimes;
import org.capsim.analysis.internal.comparison.ComparisonJson;
import org.capsim.analysis.internal.comparison.ComparisonPage;
import org.capsim.analysis.internal.comparison.ComparisonText;
import org.capsim.analysis.internal.metric.UsualFigures;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.analysis.trust.ReplayVerdict;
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

    private final PairedRuns runs;
    private final List<Side> sides;
    private final Optional<ComparedTimes> times;

    private final Optional<ReplayVerdict> verdict;

    private Comparison(PairedRuns runs, Optional<ComparedTimes> times, Optional<ReplayVerdict> verdict) {
        this.verdict = verdict;
        this.runs = runs;
        this.times = times;
        sides = runs.sides().stream()
                .map(side -> new Side(side.label(), side.results()))
                .toList();
    }

    /**
     * Runs the baseline and each variant, on all cores.
     *
     * @param variants for each variant, how it differs from the baseline
     * @throws InputException if a side cannot run; the message says which
     */
    public static Comparison run(Experiment baseline, List<List<Change>> variants) {
        return run(baseline, variants, result -> {});
    }

    /** Does the same, and gives a listener each run as it ends, in order and on the calling thread. */
    public static Comparison run(Experiment baseline, List<List<Change>> variants, Consumer<Result> listener) {
        return new Comparison(PairedRuns.of(baseline, variants, listener), Optional.empty(), Optional.empty());
    }

    /**
     * Tries each decision and option in which a variant, such as another kernel, differs from the baseline on its own.
     *
     * @return the few that clearly move any of the metrics, strongest first
     */
    public static List<Change> rulesBehind(Experiment baseline, List<Change> variant, List<Metric> metrics) {
        return RuleByRule.thatMatter(baseline, variant, metrics);
    }

    /**
     * Runs all sides again with reasons, and returns a comparison that also shows where one task's time went on each.
     *
     * @param task the name of a task, or of one of its threads
     * @throws InputException if the workload has no such task
     */
    public Comparison explaining(String task) {
        return new Comparison(
                runs,
                Optional.of(
                        runs.times(Tasks.single(sides.get(0).results().get(0).workload(), task))),
                verdict);
    }

    /** Returns a comparison that opens with the verdict on its trace's replay, and holds each difference against the replay's error. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Comparison judgedBy(ReplayVerdict replay) {
        return new Comparison(runs, times, Optional.of(replay));
    }

    /** Returns, by side, the account of the task that this is {@link #explaining}: of its loops, or else of its life. */
    public List<TimeAccount> accounts() {
        return times.map(ComparedTimes::accounts).orElse(List.of());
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

    /** Returns how a side, counted from the baseline's 0, differs from the baseline; empty if either lacks the figure. */
    public Optional<Difference> difference(int side, Metric metric) {
        return runs.difference(side, metric);
    }

    /** Returns the answer, and a table of each variant's difference from the baseline. Of the usual metrics it has a screenful. */
    public String text(List<Metric> metrics) {
        return metrics.equals(usualMetrics())
                ? ComparisonText.ofUsual(figures(metrics))
                : ComparisonText.ofChosen(figures(metrics));
    }

    /** Returns the same with every metric, the range of each, and all notes. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public String detailedText(List<Metric> metrics) {
        return ComparisonText.inFull(figures(metrics), record());
    }

    /** Returns the same figures as a JSON object with a {@code schemaVersion}. */
    public String json(List<Metric> metrics) {
        return ComparisonJson.render(figures(metrics), Difference.CONFIDENCE, result -> Provenance.of(result)::write);
    }

    /** Returns a page that needs no other file, with a chart of every run and of the differences for each metric. */
    public String html(List<Metric> metrics) {
        return ComparisonPage.render(figures(metrics), record());
    }

    private ComparedFigures figures(List<Metric> metrics) {
        return new ComparedFigures(
                runs.sides(), metrics.stream().map(runs::row).toList(), runs.notes(), times, verdict);
    }

    private String record() {
        return RunRecord.of(sides.get(0).results().get(0)).text();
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
