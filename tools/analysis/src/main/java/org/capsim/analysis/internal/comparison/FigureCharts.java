package org.capsim.analysis.internal.comparison;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.capsim.analysis.internal.chart.ChartAxis;
import org.capsim.analysis.internal.chart.Svg;
import org.capsim.analysis.internal.text.Format;

/** Draws a figure's runs and its differences, as one strip of SVG for each side. Places are percentages, so any width will do. */
final class FigureCharts {
    private static final int MOST_DOTS = 200;
    private static final String MIDDLE = "50%";
    private static final String DECORATIVE = "aria-hidden=\"true\"";

    private final FigureRow row;
    private final ChartAxis values;
    private final ChartAxis differences;

    FigureCharts(FigureRow row) {
        this.row = row;
        values = ChartAxis.covering(
                row.metric().unit(),
                DoubleStream.concat(
                        DoubleStream.of(0),
                        row.cells().stream()
                                .flatMap(cell -> cell.values().stream())
                                .mapToDouble(Double::doubleValue)));
        differences = ChartAxis.covering(
                row.metric().unit(),
                DoubleStream.concat(
                        DoubleStream.of(0),
                        row.cells().stream()
                                .flatMap(cell -> cell.difference().stream())
                                .flatMapToDouble(FigureCharts::ends)));
    }

    /** Returns a bar for the mean, with a dot for each run. */
    String runs(int side) {
        FigureRow.Cell cell = row.cells().get(side);
        Svg strip = grid(values);
        cell.spread().ifPresent(spread -> bar(strip, "mean", values, 0, spread.mean()));
        cell.values().stream()
                .map(value -> place(values, value))
                .distinct()
                .limit(MOST_DOTS)
                .forEach(x -> strip.circle("class=\"run\" r=\"3\"", x, MIDDLE, ""));
        return strip.render(DECORATIVE);
    }

    /** Returns the difference from the baseline with its confidence interval, against a line at zero. */
    String difference(int side) {
        FigureRow.Cell cell = row.cells().get(side);
        Svg strip = upright(grid(differences), "zero", place(differences, 0));
        if (side > 0 && cell.difference().isPresent()) {
            FigureRow.Gap difference = cell.difference().get();
            double margin = difference.margin().orElse(0);
            String style = cell.finding() == FigureRow.Finding.DIFFERENT ? "clear" : "unclear";
            bar(strip, style, differences, difference.mean() - margin, difference.mean() + margin);
            strip.circle("class=\"" + style + "\" r=\"4\"", place(differences, difference.mean()), MIDDLE, "");
        }
        return strip.render(DECORATIVE);
    }

    String runsAxis() {
        return axis(values);
    }

    String differenceAxis() {
        return axis(differences);
    }

    private static String axis(ChartAxis axis) {
        Svg labels = new Svg();
        double[] marks = axis.marks();
        for (int mark = 0; mark < marks.length; mark += 2) {
            labels.text("", percent(marks[mark]), 14, axis.label(marks[mark]));
        }
        return labels.render(DECORATIVE);
    }

    private static Svg grid(ChartAxis axis) {
        Svg grid = new Svg();
        Arrays.stream(axis.marks()).forEach(mark -> upright(grid, "grid", percent(mark)));
        return grid;
    }

    private static Svg upright(Svg strip, String style, String x) {
        return strip.line("class=\"" + style + "\"", x, 0, x, "100%");
    }

    private static void bar(Svg strip, String style, ChartAxis axis, double from, double to) {
        strip.line("class=\"" + style + "\"", place(axis, from), MIDDLE, place(axis, to), MIDDLE);
    }

    private static String place(ChartAxis axis, double value) {
        return percent(axis.position(value));
    }

    private static String percent(double position) {
        return Format.precise(Math.round(1000 * position) / 10.0) + "%";
    }

    private static DoubleStream ends(FigureRow.Gap difference) {
        double margin = difference.margin().orElse(0);
        return DoubleStream.of(difference.mean() - margin, difference.mean() + margin);
    }
}
