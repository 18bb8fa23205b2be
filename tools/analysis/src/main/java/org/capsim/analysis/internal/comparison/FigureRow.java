package org.capsim.analysis.internal.comparison;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.metric.Definition;
import org.capsim.analysis.internal.metric.Figure;
import org.capsim.analysis.internal.metric.Metrics;
import org.capsim.analysis.internal.metric.Sample;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.internal.text.Scale;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.workload.Frame;

/** One figure on every side of a comparison, the baseline first. */
public record FigureRow(Figure metric, List<Cell> cells) {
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
    public record Cell(List<Double> values, Optional<Sample> spread, Optional<Gap> difference, Finding finding) {}

    /**
     * A side's mean difference from the baseline.
     *
     * @param margin half the width of its confidence interval; empty for one run
     * @param runsNeeded how many runs would settle it, if it is unclear and an experiment can have so many
     */
    public record Gap(double mean, OptionalDouble margin, OptionalInt runsNeeded) {}

    /** The rank of all figures that are not among those which users care about most. */
    static final int MINOR = 5;

    /** Returns a number that is lower the more users care. */
    int rank() {
        Definition<?> kind = metric.metric();
        if (Metrics.FRAMES.metrics().contains(kind)) {
            return 0;
        }
        if (kind.equals(Metrics.MISSED_DEADLINES)) {
            return 1;
        }
        if (metric.name().startsWith(Frame.SPAN + ".")) {
            return 2;
        }
        return kind.failures().isPresent() ? 3 : isEnergy() ? 4 : MINOR;
    }

    boolean isEnergy() {
        return metric.metric().equals(Metrics.ENERGY);
    }

    /** Whether a side clearly differs from the baseline, and by enough to matter. */
    boolean differs(int side) {
        Finding finding = cells.get(side).finding();
        return (finding == Finding.DIFFERENT || finding == Finding.UNTESTED)
                && Math.abs(mean(side) - mean(0)) >= 0.01 * Math.abs(mean(0));
    }

    boolean differsAnywhere() {
        return IntStream.range(1, cells.size()).anyMatch(this::differs);
    }

    double mean(int side) {
        return cells.get(side).spread().orElseThrow().mean();
    }

    /** Returns the mean of a side. */
    String shortValue(int side) {
        return cells.get(side)
                .spread()
                .map(sample -> metric.unit().format(sample.mean()))
                .orElse("unknown");
    }

    /** Returns the mean and the range of a side. */
    String value(int side) {
        return cells.get(side)
                .spread()
                .map(sample -> metric.unit().format(sample.mean(), sample.min(), sample.max()))
                .orElse("unknown");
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
            case UNKNOWN -> shortValue(side);
            case SAME, NEGLIGIBLE -> "=";
            case UNCLEAR -> "?";
            case DIFFERENT, UNTESTED -> {
                double mean = cell.difference().orElseThrow().mean();
                if (metric.unit() == Quantity.PERCENT) {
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
        Gap difference = cells.get(side).difference().orElseThrow();
        double margin = difference.margin().orElse(0);
        Scale scale = metric.unit() == Quantity.PERCENT
                ? new Scale(1, " points")
                : metric.unit().scale(Math.max(Math.abs(difference.mean()), margin));
        return signed(scale.number(difference.mean()))
                + (margin == 0 ? "" : " \u00b1 " + twoDigits(margin / scale.size()))
                + scale.suffix();
    }

    private OptionalDouble percent(int side) {
        double baseline = cells.get(0).spread().orElseThrow().mean();
        return baseline > 0 && metric.unit() != Quantity.PERCENT
                ? OptionalDouble.of(
                        100 * cells.get(side).difference().orElseThrow().mean() / baseline)
                : OptionalDouble.empty();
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

    /** Whether a side differs from the baseline by no more than the replay does from the trace; empty if either is unknown. */
    Optional<Boolean> isWithinError(int side, ReplayVerdict replay) {
        return cells.get(side)
                .difference()
                .flatMap(gap -> replay.errorOf(metric.name()).map(error -> Math.abs(gap.mean()) <= error.size()));
    }
}
