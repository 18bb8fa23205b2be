package org.capsim.analysis.internal.comparison;

import java.util.stream.Collectors;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Resources;
import org.capsim.analysis.internal.text.VerdictViews;

/** A comparison as one page without scripts. */
public final class ComparisonPage {
    private ComparisonPage() {}

    /** Takes the record of the baseline; the variants' labels say how theirs differ. */
    public static String render(ComparedFigures figures, String record) {
        String title = Format.escaped(figures.title());
        StringBuilder page = new StringBuilder("""
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        page.append(
                "<title>" + title + ": comparison</title>\n<style>\n" + styles() + "</style>\n<h1>" + title + "</h1>\n"
                        + ComparisonAnswer.sentences(figures).stream()
                                .map(sentence -> paragraph("answer", sentence))
                                .collect(Collectors.joining())
                        + VerdictViews.html(figures.verdict()) + "<dl>\n");
        for (int side = 0; side < figures.sides().size(); side++) {
            page.append("<dt>" + ComparedSide.letter(side) + "</dt><dd>" + Format.escaped(figures.describe(side))
                    + "</dd>\n");
        }
        page.append("</dl>\n")
                .append(paragraph(
                        "faint",
                        figures.runs() > 1
                                ? "A bar is a side's mean, and a dot is one run. The second chart shows the difference from A with its 95% confidence interval, which is grey if the seeds alone could account for it."
                                : "One run cannot tell a difference from chance."));
        figures.notes(Detail.FULL).forEach(note -> page.append(paragraph("note", "Note: " + note + ".")));
        figures.sides().stream()
                .flatMap(side -> side.results().get(0).warnings().stream())
                .distinct()
                .forEach(warning -> page.append(paragraph("note", "Warning: " + warning)));
        figures.ranked().stream().filter(row -> !row.isSameEverywhere()).forEach(row -> page.append(section(row)));
        String same = figures.rows().stream()
                .filter(FigureRow::isSameEverywhere)
                .map(row -> row.metric().name() + " " + row.value(0))
                .collect(Collectors.joining(", "));
        if (!same.isEmpty()) {
            page.append("<h2>The same on every side</h2>\n").append(paragraph("same", same));
        }
        figures.times()
                .ifPresent(times -> page.append("<h2>" + Format.escaped(times.title())
                        + "</h2>\n<pre style=\"overflow-x: auto\">"
                        + times.table(Detail.FULL).lines().map(Format::escaped).collect(Collectors.joining("\n"))
                        + "</pre>\n"));
        return page.append(paragraph("faint", "A: " + record))
                .append("</html>\n")
                .toString();
    }

    private static String section(FigureRow row) {
        FigureCharts charts = new FigureCharts(row);
        StringBuilder runs = new StringBuilder();
        StringBuilder differences = new StringBuilder();
        for (int side = 0; side < row.cells().size(); side++) {
            runs.append(line(ComparedSide.letter(side), charts.runs(side), row.value(side)));
            differences.append(line(
                    ComparedSide.letter(side),
                    charts.difference(side),
                    side == 0 ? "the baseline" : row.difference(side)));
        }
        return "<h2>" + Format.escaped(row.metric().name()) + "</h2>\n<section>\n<figure>\n" + runs
                + line("", charts.runsAxis(), "") + "</figure>\n<figure>\n" + differences
                + line("", charts.differenceAxis(), "") + "</figure>\n</section>\n";
    }

    private static String line(String letter, String chart, String words) {
        return "<b>" + letter + "</b>" + chart + "<span>" + Format.escaped(words) + "</span>\n";
    }

    private static String paragraph(String style, String text) {
        return "<p class=\"" + style + "\">" + Format.escaped(text) + "</p>\n";
    }

    private static String styles() {
        return Resources.text(ComparisonPage.class, Resources.THEME)
                + Resources.text(ComparisonPage.class, "comparison.css");
    }
}
