package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/**
 * All that the text, the JSON and the page of a comparison show.
 *
 * @param notes what a reader must know, each a sentence without its capital and its full stop
 * @param times where one task's time went, if that was asked
 * @param verdict how far the replay can be trusted, if the workload is a trace
 */
public record ComparedFigures(
        List<ComparedSide> sides,
        List<FigureRow> rows,
        List<String> notes,
        Optional<ComparedTimes> times,
        Optional<ReplayVerdict> verdict) {
    /** Takes the notes that hold whichever figures are shown. */
    public static ComparedFigures of(
            List<ComparedSide> sides,
            List<FigureRow> rows,
            List<String> generalNotes,
            Optional<ComparedTimes> times,
            Optional<ReplayVerdict> verdict) {
        List<String> notes = new ArrayList<>(generalNotes);
        notes.addAll(ComparisonNotes.ofEnergy(sides));
        notes.addAll(ComparisonNotes.ofUnknown(sides, rows));
        ComparisonNotes.ofUnclear(rows).ifPresent(notes::add);
        verdict.flatMap(replay -> ComparisonNotes.ofReplayErrors(rows, replay)).ifPresent(notes::add);
        return new ComparedFigures(sides, rows, notes, times, verdict);
    }

    Result first() {
        return sides.get(0).first();
    }

    int runs() {
        return sides.get(0).results().size();
    }

    String title() {
        return Format.name(first().workload()) + ", " + Format.seeds(first().seed(), runs());
    }

    String describe(int side) {
        return (side == 0 ? "" : "A with ") + Printable.line(sides.get(side).label());
    }
}
