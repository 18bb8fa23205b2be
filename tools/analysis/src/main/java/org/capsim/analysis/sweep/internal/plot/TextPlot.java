package org.capsim.analysis.sweep.internal.plot;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.chart.ChartAxis;
import org.capsim.analysis.sweep.internal.plot.Plot.Dot;
import org.capsim.analysis.sweep.internal.plot.Plot.Mark;
import org.capsim.formats.io.Printable;

/** Draws a {@link Plot} in a terminal. */
public final class TextPlot {
    private static final int WIDTH = 60;
    private static final int HEIGHT = 3 * ChartAxis.STEPS + 1;
    private static final char LIMIT = '.';

    private TextPlot() {}

    public static String render(Plot plot) {
        char[][] grid = grid(plot);
        String[] labels = new String[grid.length];
        int margin = 0;
        for (int row = 0; row < grid.length; row++) {
            labels[row] = row % 3 == 0 ? plot.y().axis().label(row / (HEIGHT - 1.0)) : "";
            margin = Math.max(margin, labels[row].length());
        }
        StringBuilder text = new StringBuilder(
                Printable.line(plot.y().title() + " against " + plot.x().title()) + "\n");
        for (int row = grid.length - 1; row >= 0; row--) {
            String line = padded(labels[row], margin) + " | " + new String(grid[row]);
            text.append(line.stripTrailing()).append('\n');
        }
        String indent = " ".repeat(margin + 1);
        String low = plot.x().axis().label(0);
        String high = plot.x().axis().isFlat() ? "" : plot.x().axis().label(1);
        text.append(indent + "+-" + "-".repeat(WIDTH) + "\n");
        text.append((indent + "  " + low + padded(high, WIDTH - low.length())).stripTrailing() + "\n");
        return text + legend(plot) + "\n";
    }

    private static char[][] grid(Plot plot) {
        char[][] grid = new char[plot.y().axis().isFlat() ? 1 : HEIGHT][WIDTH];
        for (char[] line : grid) {
            Arrays.fill(line, ' ');
            plot.x().limitPosition().ifPresent(position -> line[cell(position, WIDTH)] = LIMIT);
        }
        plot.y().limitPosition().ifPresent(position -> Arrays.fill(grid[cell(position, grid.length)], LIMIT));
        for (Dot dot : plot.dots()) {
            char symbol = symbol(dot.mark());
            grid[cell(plot.y().axis().position(dot.y()), grid.length)][
                            cell(plot.x().axis().position(dot.x()), WIDTH)] =
                    dot.tradeOff() ? Character.toUpperCase(symbol) : symbol;
        }
        return grid;
    }

    private static int cell(double position, int cells) {
        return (int) Math.round(position * (cells - 1));
    }

    private static String legend(Plot plot) {
        boolean hasLimit =
                plot.x().limitPosition().isPresent() || plot.y().limitPosition().isPresent();
        return plot.marksUsed().stream()
                .map(mark -> symbol(mark) + " " + mark.meaning)
                .collect(Collectors.joining(
                        ", ",
                        "(",
                        (hasLimit ? ", " + LIMIT + " the limit" : "") + ";\n capitals are the " + Plot.TRADE_OFF
                                + ")"));
    }

    private static char symbol(Mark mark) {
        return switch (mark) {
            case MISSES -> 'x';
            case REFUTED -> 'f';
            case POINT, MEETS -> 'o';
            case BEST -> '*';
        };
    }

    private static String padded(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
