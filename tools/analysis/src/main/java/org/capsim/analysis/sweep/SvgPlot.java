package org.capsim.analysis.sweep;

import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.Plot.Dot;
import org.capsim.analysis.sweep.Plot.Mark;

/** Draws a {@link Plot} as an image without scripts. Resting the pointer on a dot names its point. */
final class SvgPlot {
    private static final String OPENING = """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 490" font-family="sans-serif" font-size="13">
            <rect width="780" height="490" fill="white"/>
            """;
    private static final int LEFT = 100;
    private static final int RIGHT = 720;
    private static final int TOP = 60;
    private static final int BOTTOM = 420;

    private final StringBuilder svg = new StringBuilder(OPENING);

    private SvgPlot() {}

    static String render(Plot plot) {
        SvgPlot image = new SvgPlot();
        image.axes(plot);
        plot.dots().forEach(dot -> image.dot(plot, dot));
        image.legend(plot);
        return image.svg + "</svg>\n";
    }

    private void axes(Plot plot) {
        for (int step = 0; step <= Plot.GRID_STEPS; step++) {
            double position = (double) step / Plot.GRID_STEPS;
            if (step == 0 || !plot.x().isFlat()) {
                svg.append("<path stroke=\"#ddd\" d=\"M" + x(position) + " " + TOP + "V" + BOTTOM + "\"/>\n");
                text(x(position), BOTTOM + 24, "middle", plot.x().label(position));
            }
            if (step == 0 || !plot.y().isFlat()) {
                svg.append("<path stroke=\"#ddd\" d=\"M" + LEFT + " " + y(position) + "H" + RIGHT + "\"/>\n");
                text(LEFT - 14, y(position) + 4, "end", plot.y().label(position));
            }
        }
        text(x(0.5), BOTTOM + 52, "middle", plot.x().metric().name());
        text(LEFT - 14, TOP - 26, "end", plot.y().metric().name());
    }

    private void dot(Plot plot, Dot dot) {
        long x = x(plot.x().position(dot.x()));
        long y = y(plot.y().position(dot.y()));
        String figures = plot.y().metric().unit().format(dot.y()) + ", "
                + plot.x().metric().unit().format(dot.x());
        circle(x, y, dot.mark(), dot.label() + ": " + figures);
        if (dot.mark() == Mark.BEST) {
            boolean leftHalf = x < x(0.5);
            text(x + (leftHalf ? 12 : -12), y + 4, leftHalf ? "start" : "end", dot.label());
        }
    }

    private void legend(Plot plot) {
        int x = LEFT + 40;
        for (Mark mark : plot.marksUsed()) {
            circle(x, TOP - 30, mark, mark.meaning);
            text(x + 12, TOP - 26, "start", mark.meaning);
            x += 50 + 7 * mark.meaning.length();
        }
    }

    private void circle(long x, long y, Mark mark, String title) {
        String style = switch (mark) {
            case MISSES -> "r=\"4\" fill=\"white\" stroke=\"#777\"";
            case POINT, MEETS -> "r=\"4\" fill=\"#0072b2\"";
            case BEST -> "r=\"7\" fill=\"#d55e00\"";
        };
        svg.append("<circle cx=\"" + x + "\" cy=\"" + y + "\" " + style + "><title>" + escaped(title)
                + "</title></circle>\n");
    }

    private void text(long x, long y, String anchor, String text) {
        svg.append(
                "<text x=\"" + x + "\" y=\"" + y + "\" text-anchor=\"" + anchor + "\">" + escaped(text) + "</text>\n");
    }

    private static long x(double position) {
        return Math.round(LEFT + position * (RIGHT - LEFT));
    }

    private static long y(double position) {
        return Math.round(BOTTOM - position * (BOTTOM - TOP));
    }

    private static String escaped(String text) {
        return Format.escaped(text).replaceAll("[\\ufffe\\uffff]", "\ufffd");
    }
}
