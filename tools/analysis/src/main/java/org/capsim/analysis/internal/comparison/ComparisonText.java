package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;

/** A comparison for a terminal. The more sides and figures there are, the less it says of each. */
public final class ComparisonText {
    private static final int WIDTH = 100;
    private static final int MOST_LINES_IN_FULL = 40;
    private static final String IN_FULL =
            "A value is the mean (lowest-highest). A difference is the mean \u00b1 its 95% confidence margin.";
    private static final String IN_SHORT =
            "The variants show their difference from A: pt is percentage points, = is the same or within 1%, and ? is unclear at 95% confidence."
                    + " --figure NAME shows a figure in full, and --out DIR draws them all.";

    private final ComparedFigures figures;
    private final int sides;

    private ComparisonText(ComparedFigures figures) {
        this.figures = figures;
        sides = figures.sides().size();
    }

    /** Takes the record of the baseline; the variants' labels say how theirs differ. */
    public static String render(ComparedFigures figures, String record) {
        return new ComparisonText(figures).render() + Format.paragraph("", "A: " + record, WIDTH);
    }

    private String render() {
        StringBuilder text = new StringBuilder(
                figures.title() + (figures.runs() > 1 ? "\n" : ": one run cannot tell a difference from chance\n"));
        for (int side = 0; side < sides; side++) {
            text.append(Format.paragraph("  ", ComparedSide.letter(side) + ": " + figures.describe(side), WIDTH));
        }
        figures.verdict().ifPresent(verdict -> text.append(Format.paragraph("", verdict.sentence(), WIDTH)));
        String sideBySide = sideBySide();
        boolean fits = fits(sideBySide);
        boolean inFull = fits || sides == 2 || sides * figures.rows().size() <= MOST_LINES_IN_FULL;
        text.append('\n')
                .append(fits ? sideBySide : inFull ? lineForEachSide() : overview())
                .append('\n');
        figures.times().ifPresent(times -> text.append(times.title() + "\n" + times.table() + "\n"));
        if (!inFull || figures.runs() > 1) {
            text.append(Format.paragraph("", inFull ? IN_FULL : IN_SHORT, WIDTH));
        }
        figures.notes().forEach(note -> text.append(Format.paragraph("", "Note: " + note + ".", WIDTH)));
        return text.toString();
    }

    private String sideBySide() {
        Table table = new Table().left("Figure").left("A");
        for (int side = 1; side < sides; side++) {
            table.left(ComparedSide.letter(side)).left(ComparedSide.letter(side) + " against A");
        }
        for (FigureRow row : figures.rows()) {
            List<String> cells = new ArrayList<>(List.of(row.metric().name(), row.value(0)));
            for (int side = 1; side < sides; side++) {
                cells.addAll(List.of(row.value(side), row.difference(side)));
            }
            table.row(cells);
        }
        return table.render("");
    }

    private String lineForEachSide() {
        Table table = new Table().left("Figure").left("Side").left("Value").left("Against A");
        for (FigureRow row : figures.rows()) {
            if (row.isSameEverywhere()) {
                table.row(row.metric().name(), "all", row.value(0), "same");
                continue;
            }
            for (int side = 0; side < sides; side++) {
                table.row(
                        side == 0 ? row.metric().name() : "",
                        ComparedSide.letter(side),
                        row.value(side),
                        row.difference(side));
            }
        }
        return table.render("");
    }

    /** Puts as many variants into each table as fit. */
    private String overview() {
        List<String> tables = new ArrayList<>();
        int first = 1;
        while (first < sides) {
            int end = first + 1;
            while (end < sides && fits(overview(first, end + 1))) {
                end++;
            }
            tables.add(overview(first, end));
            first = end;
        }
        return String.join("\n", tables);
    }

    private String overview(int first, int end) {
        Table table = new Table().left("Figure").right("A");
        IntStream.range(first, end).forEach(side -> table.right(ComparedSide.letter(side)));
        for (FigureRow row : figures.rows()) {
            List<String> cells = new ArrayList<>(List.of(row.metric().name()));
            cells.add(row.cells()
                    .get(0)
                    .spread()
                    .map(spread -> row.metric().unit().format(spread.mean()))
                    .orElse("unknown"));
            IntStream.range(first, end).forEach(side -> cells.add(row.shortDifference(side)));
            table.row(cells);
        }
        return table.render("");
    }

    private static boolean fits(String table) {
        return table.lines().allMatch(line -> line.length() <= WIDTH);
    }
}
