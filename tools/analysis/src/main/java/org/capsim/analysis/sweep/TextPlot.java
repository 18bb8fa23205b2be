package org.capsim.analysis.sweep;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.capsim.analysis.sweep.Plot.Dot;
import org.capsim.analysis.sweep.Plot.Mark;
import org.capsim.formats.io.Printable;

/** Draws a {@link Plot} in a terminal. */
final class TextPlot {
    private static final int WIDTH = 60;
    private static final int HEIGHT = 3 * Plot.GRID_STEPS + 1;

    private TextPlot() {}

    static String render(Plot plot) {
        char[][] grid = grid(plot);
        String title = plot.y().metric().name();
        int margin = title.length();
        String[] labels = new String[grid.length];
        for (int row = 0; row < grid.length; row++) {
            labels[row] = row % 3 == 0 ? plot.y().label(row / (HEIGHT - 1.0)) : "";
            margin = Math.max(margin, labels[row].length());
        }
        StringBuilder text = new StringBuilder(padded(title, margin) + "   " + legend(plot) + "\n");
        for (int row = grid.length - 1; row >= 0; row--) {
            String line = padded(labels[row], margin) + " | " + new String(grid[row]);
            text.append(line.stripTrailing()).append('\n');
        }
        String indent = " ".repeat(margin + 1);
        String low = plot.x().label(0);
        String high = plot.x().isFlat() ? "" : plot.x().label(1);
        text.append(indent + "+-" + "-".repeat(WIDTH) + " "
                + Printable.line(plot.x().metric().name()) + "\n");
        text.append((indent + "  " + low + padded(high, WIDTH - low.length())).stripTrailing() + "\n");
        return text.toString();
    }

    private static char[][] grid(Plot plot) {
        char[][] grid = new char[plot.y().isFlat() ? 1 : HEIGHT][WIDTH];
        for (char[] line : grid) {
            Arrays.fill(line, ' ');
        }
        for (Dot dot : plot.dots()) {
            int row = (int) Math.round(plot.y().position(dot.y()) * (grid.length - 1));
            grid[row][(int) Math.round(plot.x().position(dot.x()) * (WIDTH - 1))] = symbol(dot.mark());
        }
        return grid;
    }

    private static String legend(Plot plot) {
        return plot.marksUsed().stream()
                .map(mark -> symbol(mark) + " " + mark.meaning)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static char symbol(Mark mark) {
        return switch (mark) {
            case MISSES -> 'x';
            case POINT, MEETS -> 'o';
            case BEST -> '*';
        };
    }

    private static String padded(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }
}
