package org.capsim.analysis.sweep.internal.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.capsim.analysis.internal.chart.Svg;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.sweep.internal.plot.Plot.Dot;
import org.capsim.analysis.sweep.internal.plot.Plot.Mark;

/** Draws a {@link Plot} as an image without scripts. Resting the pointer on a dot names its setting. */
public final class SvgPlot {
    private static final String CANVAS =
            "xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 780 560\" font-family=\"sans-serif\" font-size=\"13\"";
    private static final String TRADE_OFF_LINE = "fill=\"none\" stroke=\"#009e73\" stroke-width=\"2\"";
    private static final String LIMIT_LINE = "stroke=\"#c00\" stroke-dasharray=\"6 4\"";

    /** Keeps a label legible where it crosses a line. */
    private static final String HALO = "stroke=\"white\" stroke-width=\"3\" paint-order=\"stroke\"";

    private static final int LEFT = 110;
    private static final int RIGHT = 730;
    private static final int TOP = 100;
    private static final int BOTTOM = 460;
    private static final int FOOTNOTE_COLUMNS = 125;

    private final Svg svg = new Svg();
    private final Plot plot;

    private SvgPlot(Plot plot) {
        this.plot = plot;
    }

    /** Takes a caveat to put above the title, or an empty string. */
    public static String render(Plot plot, String caveat) {
        SvgPlot image = new SvgPlot(plot);
        image.heading();
        image.caveat(caveat);
        image.axes();
        image.limits();
        image.tradeOffs();
        plot.dots().forEach(image::dot);
        image.legend();
        return image.svg.render(CANVAS);
    }

    private void heading() {
        svg.element("title", plot.title()).element("desc", plot.footnote()).path("fill=\"white\"", "M0 0H780V560H0");
        text(20, 28, "font-size=\"16\" font-weight=\"bold\"", plot.title());
        List<String> lines = Format.paragraph("", plot.footnote(), FOOTNOTE_COLUMNS)
                .lines()
                .limit(2)
                .toList();
        for (int line = 0; line < lines.size(); line++) {
            text(20, BOTTOM + 76 + 14L * line, "font-size=\"11\" fill=\"#666\"", lines.get(line));
        }
    }

    /** One line has room for the start of it, and a description holds the whole. */
    private void caveat(String sentence) {
        if (!sentence.isEmpty()) {
            text(
                    20,
                    11,
                    "font-size=\"10\" fill=\"#c00\"",
                    Format.paragraph("", sentence, FOOTNOTE_COLUMNS)
                            .lines()
                            .findFirst()
                            .orElseThrow());
            svg.element("desc", sentence);
        }
    }

    private void axes() {
        for (double position : plot.x().axis().marks()) {
            svg.path("stroke=\"#ddd\"", upright(position));
            text(x(position), BOTTOM + 24, anchor("middle"), plot.x().axis().label(position));
        }
        for (double position : plot.y().axis().marks()) {
            svg.path("stroke=\"#ddd\"", level(position));
            text(LEFT - 14, y(position) + 4, anchor("end"), plot.y().axis().label(position));
        }
        text(x(0.5), BOTTOM + 48, anchor("middle"), plot.x().title());
        text(
                -y(0.5),
                28,
                anchor("middle") + " transform=\"rotate(-90)\"",
                plot.y().title());
    }

    private void limits() {
        plot.x().limitPosition().ifPresent(position -> {
            svg.path(LIMIT_LINE, upright(position));
            text(
                    x(position),
                    TOP - 12,
                    anchor(position > 0.8 ? "end" : "middle") + " fill=\"#c00\"",
                    "limit: " + plot.x().limit().orElseThrow());
        });
        plot.y().limitPosition().ifPresent(position -> {
            svg.path(LIMIT_LINE, level(position));
            text(
                    RIGHT - 4,
                    y(position) + 16,
                    anchor("end") + " fill=\"#c00\" " + HALO,
                    "limit: " + plot.y().limit().orElseThrow());
        });
    }

    private void tradeOffs() {
        List<Dot> front = plot.dots().stream()
                .filter(Dot::tradeOff)
                .sorted(Comparator.comparingDouble(Dot::x))
                .toList();
        svg.path(
                TRADE_OFF_LINE,
                front.stream().map(dot -> x(dot) + " " + y(dot)).distinct().collect(Collectors.joining("L", "M", "")));
        front.forEach(dot -> ring(x(dot), y(dot)));
    }

    private void dot(Dot dot) {
        circle(
                x(dot),
                y(dot),
                dot.mark(),
                dot.label() + ": " + plot.y().axis().unit().format(dot.y()) + ", "
                        + plot.x().axis().unit().format(dot.x()));
        if (dot.mark() == Mark.BEST) {
            boolean leftHalf = x(dot) < x(0.5);
            text(
                    x(dot) + (leftHalf ? 12 : -12),
                    y(dot) + (y(dot) < BOTTOM - 24 ? 22 : -12),
                    anchor(leftHalf ? "start" : "end") + " " + HALO,
                    "best: " + dot.label());
        }
    }

    private void legend() {
        int x = 30;
        int y = 54;
        for (Mark mark : plot.marksUsed()) {
            circle(x, y, mark, mark.meaning);
            text(x + 12, y + 4, anchor("start"), mark.meaning);
            x += 46 + 6 * mark.meaning.length();
        }
        svg.path(TRADE_OFF_LINE, "M" + (x - 16) + " " + y + "h32");
        ring(x, y);
        text(x + 22, y + 4, anchor("start"), Plot.TRADE_OFF);
    }

    private void ring(long x, long y) {
        svg.circle("r=\"8\" " + TRADE_OFF_LINE, x, y, "");
    }

    private void circle(long x, long y, Mark mark, String title) {
        String style = switch (mark) {
            case MISSES -> "r=\"4\" fill=\"white\" stroke=\"#777\"";
            case REFUTED -> "r=\"4\" fill=\"#ccc\" stroke=\"#0072b2\"";
            case POINT, MEETS -> "r=\"4\" fill=\"#0072b2\"";
            case BEST -> "r=\"6\" fill=\"#d55e00\"";
        };
        svg.circle(style, x, y, title);
    }

    private void text(long x, long y, String style, String text) {
        svg.text(style, x, y, text);
    }

    private long x(Dot dot) {
        return x(plot.x().axis().position(dot.x()));
    }

    private long y(Dot dot) {
        return y(plot.y().axis().position(dot.y()));
    }

    private static long x(double position) {
        return Math.round(LEFT + position * (RIGHT - LEFT));
    }

    private static long y(double position) {
        return Math.round(BOTTOM - position * (BOTTOM - TOP));
    }

    private static String upright(double position) {
        return "M" + x(position) + " " + TOP + "V" + BOTTOM;
    }

    private static String level(double position) {
        return "M" + LEFT + " " + y(position) + "H" + RIGHT;
    }

    private static String anchor(String side) {
        return "text-anchor=\"" + side + "\"";
    }
}
