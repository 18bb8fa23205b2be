package org.capsim.analysis.internal.comparison;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.capsim.analysis.Comparison.Side;
import org.capsim.analysis.Difference;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Scale;

/** One figure on every side of a comparison, the baseline first. */
public record FigureRow(Metric metric, List<Cell> cells) {
    /** A difference that is surely below this share of the baseline is not worth more runs. */
    private static final double NEGLIGIBLE = 0.01;

    /** What the runs say of a side. */
    public enum Finding {
        BASELINE,
        UNKNOWN,
        /** The same in every pair of runs. */
        SAME,
        /** There is one run, which cannot tell a difference from chance. */
        UNTESTED,
        DIFFERENT,
        NEGLIGIBLE,
        UNCLEAR
    }

    /**
     * The figure on one side.
     *
     * @param values its value in each run; there are none if it is unknown
     */
    public record Cell(
            List<Double> values, Optional<Spread> spread, Optional<Difference> difference, Finding finding) {}

    public static FigureRow of(List<Side> sides, Metric metric) {
        double[] baseline = values(sides.get(0), metric);
        double size = Math.abs(Arrays.stream(baseline).average().orElse(0));
        List<Cell> cells = new ArrayList<>();
        for (Side side : sides) {
            double[] values = values(side, metric);
            Optional<Difference> difference = baseline.length == 0 || values.length == 0
                    ? Optional.empty()
                    : Optional.of(Difference.between(baseline, values));
            Finding finding = cells.isEmpty()
                    ? Finding.BASELINE
                    : difference.map(known -> judge(known, size)).orElse(Finding.UNKNOWN);
            cells.add(new Cell(Arrays.stream(values).boxed().toList(), side.spread(metric), difference, finding));
        }
        return new FigureRow(metric, cells);
    }

    /** Returns the mean and the range of a side. */
    String value(int side) {
        return cells.get(side).spread().map(metric.unit()::format).orElse("unknown");
    }

    /** Returns a side's difference from the baseline in full. */
    String difference(int side) {
        Cell cell = cells.get(side);
        return switch (cell.finding()) {
            case BASELINE, UNKNOWN -> "";
            case SAME -> "same";
            case NEGLIGIBLE -> "within 1%";
            case UNCLEAR -> "unclear: " + amount(side);
            case DIFFERENT, UNTESTED ->
                amount(side)
                        + percent(side).stream()
                                .mapToObj(share -> " (" + signed(Format.number(share)) + "%)")
                                .findAny()
                                .orElse("");
        };
    }

    /** Returns the same in a few characters. */
    String shortDifference(int side) {
        Cell cell = cells.get(side);
        return switch (cell.finding()) {
            case BASELINE -> "";
            case UNKNOWN ->
                cell.spread().map(spread -> metric.unit().format(spread.mean())).orElse("unknown");
            case SAME, NEGLIGIBLE -> "=";
            case UNCLEAR -> "?";
            case DIFFERENT, UNTESTED -> {
                double mean = cell.difference().orElseThrow().mean();
                if (metric.unit() == Unit.PERCENT) {
                    yield signed(twoDigits(mean)) + "pt";
                }
                yield percent(side).isPresent()
                        ? signed(twoDigits(percent(side).getAsDouble())) + "%"
                        : signed(metric.unit().format(mean));
            }
        };
    }

    boolean isSameEverywhere() {
        return cells.stream().skip(1).allMatch(cell -> cell.finding() == Finding.SAME);
    }

    private String amount(int side) {
        Difference difference = cells.get(side).difference().orElseThrow();
        double margin = difference.margin().orElse(0);
        Scale scale = metric.unit() == Unit.PERCENT
                ? new Scale(1, " points")
                : Scale.of(metric.unit(), Math.max(Math.abs(difference.mean()), margin));
        return signed(scale.number(difference.mean()))
                + (margin == 0 ? "" : " \u00b1 " + twoDigits(margin / scale.size()))
                + scale.suffix();
    }

    private OptionalDouble percent(int side) {
        double baseline = cells.get(0).spread().orElseThrow().mean();
        return baseline > 0 && metric.unit() != Unit.PERCENT
                ? OptionalDouble.of(
                        100 * cells.get(side).difference().orElseThrow().mean() / baseline)
                : OptionalDouble.empty();
    }

    private static Finding judge(Difference difference, double baseline) {
        if (difference.mean() == 0 && difference.deviation() == 0) {
            return Finding.SAME;
        }
        if (difference.margin().isEmpty()) {
            return Finding.UNTESTED;
        }
        if (difference.isSignificant()) {
            return Finding.DIFFERENT;
        }
        return Math.abs(difference.mean()) + difference.margin().getAsDouble() < NEGLIGIBLE * baseline
                ? Finding.NEGLIGIBLE
                : Finding.UNCLEAR;
    }

    private static double[] values(Side side, Metric metric) {
        double[] values = side.results().stream()
                .flatMapToDouble(result -> metric.of(result).stream())
                .toArray();
        return values.length == side.results().size() ? values : new double[0];
    }

    private static String signed(String number) {
        return number.startsWith("-") ? number : "+" + number;
    }

    private static String twoDigits(double value) {
        return Math.abs(value) >= 10
                ? Long.toString(Math.round(value))
                : new BigDecimal(value)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
