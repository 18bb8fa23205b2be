package org.capsim.analysis.internal.chart;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.internal.text.Scale;

/**
 * A range of values on a chart, divided into round steps.
 *
 * @param low the value at its start
 * @param high the value at its end, which is the same if there is only one value
 */
public record ChartAxis(Quantity unit, double low, double high) {
    /** The number of steps. */
    public static final int STEPS = 4;

    /** Returns the range with the smallest round step that covers some values. */
    public static ChartAxis covering(Quantity unit, DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (span == 0) {
            return new ChartAxis(unit, range.getMin(), range.getMax());
        }
        for (double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / STEPS))); ; power *= 10) {
            for (double digit : new double[] {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8}) {
                double step = digit * power;
                double low = Math.floor(range.getMin() / step) * step;
                if (low + STEPS * step >= range.getMax()) {
                    return new ChartAxis(unit, low, low + STEPS * step);
                }
            }
        }
    }

    public boolean isFlat() {
        return low == high;
    }

    /** Returns the positions of the grid's lines. */
    public double[] marks() {
        return IntStream.rangeClosed(0, isFlat() ? 0 : STEPS)
                .mapToDouble(step -> (double) step / STEPS)
                .toArray();
    }

    /** Returns where a value lies, from 0 to 1. */
    public double position(double value) {
        return isFlat() ? 0 : (value - low) / (high - low);
    }

    /** Returns the value at a position from 0 to 1, with as many digits as tell it from its neighbours. */
    public String label(double position) {
        Scale scale = unit.scale(Math.max(Math.abs(low), Math.abs(high)));
        double value = low + position * (high - low);
        return isFlat() ? scale.format(value) : Format.precise(value / scale.size()) + scale.suffix();
    }
}
