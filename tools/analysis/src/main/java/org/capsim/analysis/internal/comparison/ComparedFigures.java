package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Metric;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.text.Format;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/**
 * All that the text, the JSON and the page of a comparison show.
 *
 * @param notes what a reader must know, each a sentence without its capital and its full stop
 * @param times where one task's time went, if that was asked
 */
public record ComparedFigures(
        List<Side> sides, List<FigureRow> rows, List<String> notes, Optional<ComparedTimes> times) {
    private static final int LETTERS = 26;

    /** Takes the notes that hold whichever figures are shown. */
    public static ComparedFigures of(
            List<Side> sides, List<Metric> metrics, List<String> generalNotes, Optional<ComparedTimes> times) {
        List<FigureRow> rows =
                metrics.stream().map(metric -> FigureRow.of(sides, metric)).toList();
        List<String> notes = new ArrayList<>(generalNotes);
        notes.addAll(ComparisonNotes.ofUnknown(sides, metrics));
        ComparisonNotes.ofUnclear(rows).ifPresent(notes::add);
        return new ComparedFigures(sides, rows, notes, times);
    }

    static String letter(int side) {
        return (char) ('A' + side % LETTERS) + (side < LETTERS ? "" : Integer.toString(side / LETTERS + 1));
    }

    Result first() {
        return sides.get(0).results().get(0);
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

    /** The variants' labels say how theirs differ from the baseline's. */
    String record() {
        return "A: " + RunRecord.of(first()).text();
    }
}
