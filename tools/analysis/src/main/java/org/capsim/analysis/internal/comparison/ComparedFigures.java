package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/**
 * All that the text, the JSON and the page of a comparison show.
 *
 * @param generalNotes the notes that hold whichever figures are shown
 * @param times where one task's time went, if that was asked
 * @param verdict how far the replay can be trusted, if the workload is a trace
 */
public record ComparedFigures(
        List<ComparedSide> sides,
        List<FigureRow> rows,
        List<String> generalNotes,
        Optional<ComparedTimes> times,
        Optional<ReplayVerdict> verdict) {
    /** Returns what a reader must know, each a sentence without its capital and its full stop. */
    List<String> notes(Detail detail) {
        List<String> notes = new ArrayList<>(generalNotes);
        ComparisonNotes.ofEnergy(sides).stream()
                .limit(detail.pick(1, Integer.MAX_VALUE))
                .forEach(notes::add);
        notes.addAll(ComparisonNotes.ofUnknown(sides, rows));
        ComparisonNotes.ofUnclear(rows).ifPresent(notes::add);
        verdict.flatMap(replay -> ComparisonNotes.ofReplayErrors(rows, replay)).ifPresent(notes::add);
        return notes;
    }

    /** Returns the rows by what users care about: frames, deadlines, late loops, energy, and then the rest as they are. */
    List<FigureRow> ranked() {
        return rows.stream().sorted(Comparator.comparingInt(FigureRow::rank)).toList();
    }

    ComparedFigures with(List<FigureRow> some) {
        return new ComparedFigures(sides, some, generalNotes, times, verdict);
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
