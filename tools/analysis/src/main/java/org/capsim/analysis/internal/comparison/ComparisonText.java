package org.capsim.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Table;
import org.capsim.analysis.trust.ReplayVerdict;

/** A comparison for a terminal. The more sides and figures there are, the less it says of each. */
public final class ComparisonText {
    private static final int WIDTH = 100;
    private static final int MOST_LINES_IN_FULL = 40;
    private static final int MOST_ROWS = 12;
    private static final int LEAST_ROWS = 3;
    private static final String IN_FULL =
            "A value is the mean (lowest-highest). A difference is the mean \u00b1 its 95% confidence margin.";
    private static final String IN_SHORT =
            "Against A: pt is percentage points, = is the same or within 1%, and ? is unclear at 95% confidence.";

    private final ComparedFigures figures;
    private final int sides;
    private final Detail detail;

    private ComparisonText(ComparedFigures figures, Detail detail) {
        this.figures = figures;
        this.detail = detail;
        sides = figures.sides().size();
    }

    /** Shows every row. It takes the record of the baseline; the variants' labels say how theirs differ. */
    public static String inFull(ComparedFigures figures, String record) {
        ComparisonText text = new ComparisonText(figures.with(figures.ranked()), Detail.FULL);
        return Detail.FULL.join(
                List.of(answer(figures), text.table(), text.times(), text.notes() + paragraph("A: " + record)));
    }

    /** Shows the rows that the user has named. */
    public static String ofChosen(ComparedFigures figures) {
        ComparisonText text = new ComparisonText(figures, Detail.BRIEF);
        return Detail.BRIEF.join(
                List.of(Detail.FULL.join(List.of(answer(figures), text.table(), text.times(), text.notes()))));
    }

    /** Shows as many of the rows that matter or differ as fit, and sums the others up. */
    public static String ofUsual(ComparedFigures figures) {
        List<FigureRow> worthARow = figures.ranked().stream()
                .filter(row -> row.rank() < FigureRow.MINOR || row.differsAnywhere())
                .toList();
        for (int rows = Math.min(MOST_ROWS, worthARow.size()); ; rows--) {
            List<FigureRow> shown = worthARow.subList(0, rows);
            ComparisonText text = new ComparisonText(figures.with(shown), Detail.BRIEF);
            String all = Detail.FULL.join(
                    List.of(answer(figures), text.table() + rest(figures, shown), text.times(), text.notes()));
            if (rows <= LEAST_ROWS || Detail.fit(List.of(all))) {
                return Detail.BRIEF.join(List.of(all));
            }
        }
    }

    private static String answer(ComparedFigures figures) {
        return Stream.concat(
                        ComparisonAnswer.sentences(figures).stream(),
                        figures.verdict().map(ReplayVerdict::sentence).stream())
                .map(ComparisonText::paragraph)
                .collect(Collectors.joining());
    }

    private static String rest(ComparedFigures figures, List<FigureRow> shown) {
        Map<String, Long> counts = figures.rows().stream()
                .filter(row -> !shown.contains(row))
                .collect(Collectors.groupingBy(
                        row -> row.differsAnywhere()
                                ? "different"
                                : row.isSameEverywhere() ? "the same" : "unclear, unknown or within 1%",
                        TreeMap::new,
                        Collectors.counting()));
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .map(kind -> kind.getValue() + (kind.getValue() == 1 ? " is " : " are ") + kind.getKey())
                        .collect(Collectors.joining(", ", "Of the other figures, ", ".\n"));
    }

    private String table() {
        String sideBySide = sideBySide();
        boolean fits = fits(sideBySide);
        boolean inFull = fits
                || sides * figures.rows().size() <= detail.pick(MOST_ROWS, MOST_LINES_IN_FULL)
                || (sides == 2 && detail == Detail.FULL);
        return paragraph(figures.title() + ", against " + figures.describe(0) + " (A)"
                        + (figures.runs() > 1 ? "" : ": one run cannot tell a difference from chance"))
                + (fits ? sideBySide : inFull ? lineForEachSide() : overview())
                + (!inFull ? paragraph(IN_SHORT) : figures.runs() > 1 ? detail.extra(paragraph(IN_FULL)) : "");
    }

    private String times() {
        return figures.times()
                .map(times -> times.title() + "\n" + times.table(detail))
                .orElse("");
    }

    private String notes() {
        return figures.notes(detail).stream()
                .map(note -> paragraph("Note: " + note + "."))
                .collect(Collectors.joining());
    }

    private static String paragraph(String text) {
        return Format.paragraph("", text, WIDTH);
    }

    private String value(FigureRow row, int side) {
        return detail.pick(row.shortValue(side), row.value(side));
    }

    private String sideBySide() {
        Table table = new Table().left("Figure").left("A");
        for (int side = 1; side < sides; side++) {
            table.left(ComparedSide.letter(side)).left(ComparedSide.letter(side) + " against A");
        }
        for (FigureRow row : figures.rows()) {
            List<String> cells = new ArrayList<>(List.of(row.metric().name(), value(row, 0)));
            for (int side = 1; side < sides; side++) {
                cells.addAll(List.of(value(row, side), row.difference(side)));
            }
            table.row(cells);
        }
        return table.render("");
    }

    private String lineForEachSide() {
        Table table = new Table().left("Figure").left("Side").left("Value").left("Against A");
        for (FigureRow row : figures.rows()) {
            if (row.isSameEverywhere()) {
                table.row(row.metric().name(), "all", value(row, 0), "same");
                continue;
            }
            for (int side = 0; side < sides; side++) {
                table.row(
                        side == 0 ? row.metric().name() : "",
                        ComparedSide.letter(side),
                        value(row, side),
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
            cells.add(row.shortValue(0));
            IntStream.range(first, end).forEach(side -> cells.add(row.shortDifference(side)));
            table.row(cells);
        }
        return table.render("");
    }

    private static boolean fits(String table) {
        return table.lines().allMatch(line -> line.length() <= WIDTH);
    }
}
