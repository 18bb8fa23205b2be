package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.summary.Calibration;
import org.capsim.analysis.internal.summary.RunAnswer;
import org.capsim.analysis.internal.summary.SummaryJson;
import org.capsim.analysis.internal.summary.SummaryText;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.VerdictViews;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.kernel.Result;

/** The figures of a run, for people or for programs. Of several runs it gives the first, and the spread over all. */
public final class Summary {
    private final List<Result> results;

    private final boolean notesCalibration;

    private final Optional<ReplayVerdict> verdict;

    private Summary(List<Result> results, boolean notesCalibration, Optional<ReplayVerdict> verdict) {
        this.verdict = verdict;
        this.notesCalibration = notesCalibration;
        this.results = List.copyOf(results);
    }

    /** Sums up one run. */
    public static Summary of(Result result) {
        return new Summary(List.of(result), true, Optional.empty());
    }

    /**
     * Sums up runs that differ only in their seed.
     *
     * @throws IllegalArgumentException if there are none
     */
    public static Summary of(List<Result> results) {
        if (results.isEmpty()) {
            throw new IllegalArgumentException("a summary needs at least one run");
        }
        return new Summary(results, true, Optional.empty());
    }

    /** Leaves out what rt-app's calibration would change, which means nothing for work that a trace has measured. */
    public Summary withoutCalibrationNote() {
        return new Summary(results, false, verdict);
    }

    /** Returns a summary that opens with the verdict on its trace's replay. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Summary judgedBy(ReplayVerdict replay) {
        return new Summary(results, notesCalibration, Optional.of(replay));
    }

    /** Returns the answer, and tables of the busiest tasks and the clusters. The layout may change; programs should read {@link #json}. */
    public String text() {
        return text(Detail.BRIEF);
    }

    /** Returns the same with more tasks, the idle states and all notes. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public String detailedText() {
        return text(Detail.FULL);
    }

    private String text(Detail detail) {
        Result first = results.get(0);
        return Format.paragraph(
                        "",
                        RunAnswer.of(first)
                                + (results.size() == 1 ? "" : " That is the first of " + results.size() + " runs."))
                + verdict.map(replay -> Format.paragraph("", replay.sentence())).orElse("") + "\n"
                + new SummaryText(results, notes(), detail)
                        .render(RunRecord.of(first).text());
    }

    /** Returns a JSON object with a {@code schemaVersion}. Unknown figures are null. */
    public String json() {
        return SummaryJson.render(results, VerdictViews.json(verdict), Provenance.of(results.get(0))::write, notes());
    }

    private List<String> notes() {
        return notesCalibration ? Calibration.note(results.get(0)).stream().toList() : List.of();
    }
}
