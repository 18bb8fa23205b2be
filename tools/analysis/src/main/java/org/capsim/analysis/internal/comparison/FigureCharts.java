package org.capsim.analysis.internal.comparison;

import java.util.stream.DoubleStream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Ticks;

/** Draws a figure's runs and its differences, as one strip of SVG for each side. Places are percentages, so any width will do. */
final class FigureCharts {
    private static final int MOST_DOTS = 200;

    private final FigureRow row;
    private final Ticks values;
    private final Ticks differences;

    FigureCharts(FigureRow row) {
        this.row = row;
        values = Ticks.covering(DoubleStream.concat(
                DoubleStream.of(0),
                row.cells().stream().flatMap(cell -> cell.values().stream()).mapToDouble(Double::doubleValue)));
        differences = Ticks.covering(DoubleStream.concat(
                DoubleStream.of(0),
                row.cells().stream().flatMap(cell -> cell.difference().stream()).flatMapToDouble(FigureCharts::ends)));
    }

    /** Returns a bar for the mean, with a dot for each run. */
    String runs(int side) {
        FigureRow.Cell cell = row.cells().get(side);
        StringBuilder marks = new StringBuilder();
        cell.spread().ifPresent(spread -> marks.append(line("mean", values, 0, spread.mean())));
        cell.values().stream()
                .map(value -> place(values, value))
                .distinct()
                .limit(MOST_DOTS)
                .forEach(x -> marks.append("<circle class=\"run\" cx=\"" + x + "\" cy=\"50%\" r=\"3\"/>"));
        return strip(values, marks.toString());
    }

    /** Returns the difference from the baseline with its confidence interval, against a line at zero. */
    String difference(int side) {
        FigureRow.Cell cell = row.cells().get(side);
        String marks = upright("zero", place(differences, 0));
        if (side > 0 && cell.difference().isPresent()) {
            FigureRow.Gap difference = cell.difference().get();
            double margin = difference.margin().orElse(0);
            String style = cell.finding() == FigureRow.Finding.DIFFERENT ? "clear" : "unclear";
            marks += line(style, differences, difference.mean() - margin, difference.mean() + margin)
                    + "<circle class=\"" + style + "\" cx=\"" + place(differences, difference.mean())
                    + "\" cy=\"50%\" r=\"4\"/>";
        }
        return strip(differences, marks);
    }

    String runsAxis() {
        return axis(values);
    }

    String differenceAxis() {
        return axis(differences);
    }

    private String axis(Ticks ticks) {
        StringBuilder labels = new StringBuilder();
        for (int step = 0; step <= (ticks.isFlat() ? 0 : Ticks.STEPS); step += 2) {
            double position = (double) step / Ticks.STEPS;
            labels.append("<text x=\"" + percent(position) + "\" y=\"14\">"
                    + ticks.label(row.metric().unit(), position) + "</text>");
        }
        return "<svg aria-hidden=\"true\">" + labels + "</svg>";
    }

    private static String strip(Ticks ticks, String marks) {
        StringBuilder grid = new StringBuilder();
        for (int step = 0; step <= Ticks.STEPS && !ticks.isFlat(); step++) {
            grid.append(upright("grid", percent((double) step / Ticks.STEPS)));
        }
        return "<svg aria-hidden=\"true\">" + grid + marks + "</svg>";
    }

    private static String upright(String style, String x) {
        return "<line class=\"" + style + "\" x1=\"" + x + "\" x2=\"" + x + "\" y2=\"100%\"/>";
    }

    private static String line(String style, Ticks ticks, double from, double to) {
        return "<line class=\"" + style + "\" x1=\"" + place(ticks, from) + "\" x2=\"" + place(ticks, to)
                + "\" y1=\"50%\" y2=\"50%\"/>";
    }

    private static String place(Ticks ticks, double value) {
        return percent(ticks.position(value));
    }

    private static String percent(double position) {
        return Format.precise(Math.round(1000 * position) / 10.0) + "%";
    }

    private static DoubleStream ends(FigureRow.Gap difference) {
        double margin = difference.margin().orElse(0);
        return DoubleStream.of(difference.mean() - margin, difference.mean() + margin);
    }
}
