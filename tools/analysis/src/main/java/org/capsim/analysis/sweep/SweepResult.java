package org.capsim.analysis.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.analysis.sweep.internal.plot.SvgPlot;
import org.capsim.analysis.trust.ReplayVerdict;

/** The rows of a finished sweep, judged by its {@link Goal}. */
public final class SweepResult {
    private final Sweep sweep;
    private final List<SweepSetting> settings;
    private final List<SweepRow> rows;
    private final Confirmation confirmation;
    private final Optional<SearchFindings> findings;

    SweepResult(
            Sweep sweep, List<SweepSetting> settings, Confirmation confirmation, Optional<SearchFindings> findings) {
        this.findings = findings;
        this.sweep = sweep;
        this.settings = List.copyOf(settings);
        this.confirmation = confirmation;
        rows = settings.stream().flatMap(setting -> setting.rows().stream()).toList();
    }

    /** Returns a row for each point, in the sweep's order. */
    public List<SweepRow> rows() {
        return rows;
    }

    /** Returns each setting with the rows of all workloads, in the sweep's order. */
    public List<SweepSetting> settings() {
        return settings;
    }

    /** Returns the rows of the points that could not run. */
    public List<SweepRow> failed() {
        return rows.stream().filter(row -> row.error().isPresent()).toList();
    }

    /** Returns the rows of the settings that meet every expectation, the best first; equals stay in the sweep's order. */
    public List<SweepRow> meeting() {
        return settings.stream()
                .filter(SweepSetting::meetsExpectations)
                .sorted(SweepSetting.ranking(sweep))
                .flatMap(setting -> setting.rows().stream())
                .toList();
    }

    /** Returns the setting that meets every expectation, on the further seeds too, and has the best objective. */
    public Optional<SweepSetting> bestSetting() {
        return confirmation.best();
    }

    /** Returns the row of {@link #bestSetting}, which with several workloads is that of the first. */
    public Optional<SweepRow> best() {
        return bestSetting().map(setting -> setting.rows().get(0));
    }

    /** Whether the sweep has found what was asked for: a setting that meets the expectations and, given an objective, a best one. */
    public boolean reachesGoal() {
        return obstacle().isEmpty()
                && findings.flatMap(SearchFindings::heldOut)
                        .map(SearchFindings.Gain::bestMeets)
                        .orElse(true)
                && (sweep.goal().objective().isPresent()
                        ? bestSetting().isPresent()
                        : settings.stream().anyMatch(SweepSetting::meetsExpectations));
    }

    /** Returns a table of the settings, a plot of energy against lateness, and the conclusion. */
    public String text() {
        return new SweepText(sweep, this).render();
    }

    /** Returns the lines of {@link #text} that say how many settings met the goal, and which is the best. */
    public String conclusion() {
        return new Conclusion(sweep, this).render();
    }

    /** Returns the judgement of each setting as a JSON object with a {@code schemaVersion}. */
    public String json() {
        return SweepJson.render(sweep, this, VerdictViews.json(verdict()));
    }

    /** Returns the plot of energy against lateness as an SVG image; empty if no setting has both. */
    public Optional<String> svg() {
        return TradeOffs.plot(sweep, this)
                .map(plot -> SvgPlot.render(
                        plot, verdict().map(ReplayVerdict::sentence).orElse("")));
    }

    boolean isBest(SweepSetting setting) {
        return bestSetting().equals(Optional.of(setting));
    }

    Optional<SearchFindings> findings() {
        return findings;
    }

    /** Returns how far the replay of the least trusted trace can be trusted, if the sweep was {@linkplain Sweep#judgedBy told}. */
    public Optional<ReplayVerdict> verdict() {
        return sweep.verdicts().weakest();
    }

    Confirmation confirmation() {
        return confirmation;
    }

    /** Returns a warning that keeps the expectations from being judged. */
    Optional<String> obstacle() {
        List<String> warnings = Stream.concat(
                        sweep.startWarnings().stream(), rows.stream().flatMap(row -> row.outcome().warnings().stream()))
                .distinct()
                .toList();
        return sweep.goal().expectations().stream()
                .flatMap(expectation -> expectation.obstacle(warnings).stream())
                .findFirst();
    }
}
