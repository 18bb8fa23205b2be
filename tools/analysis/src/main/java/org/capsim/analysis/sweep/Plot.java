package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;

/**
 * Energy against lateness, ready to be drawn.
 *
 * @param dots the points that have both figures, those to be drawn on top last
 */
record Plot(Range x, Range y, List<Dot> dots) {
    static final int GRID_STEPS = 4;

    enum Mark {
        MISSES("misses the conditions"),
        POINT("a point"),
        MEETS("meets the conditions"),
        BEST("best");

        final String meaning;

        Mark(String meaning) {
            this.meaning = meaning;
        }
    }

    record Dot(double x, double y, Mark mark, String label) {}

    record Range(Metric metric, double low, double high) {
        boolean isFlat() {
            return low == high;
        }

        /** Returns where a value lies, from 0 to 1. */
        double position(double value) {
            return isFlat() ? 0 : (value - low) / (high - low);
        }

        String label(double position) {
            return metric.unit().format(low + position * (high - low));
        }
    }

    static Optional<Plot> of(Sweep sweep, SweepResult result) {
        Metric energy = Metric.named("energy");
        Metric lateness = sweep.lateness();
        Optional<SweepRow> best = result.best();
        List<Dot> dots = new ArrayList<>();
        for (SweepRow row : result.rows()) {
            Optional<Spread> x = row.figure(lateness);
            Optional<Spread> y = row.figure(energy);
            if (x.isPresent() && y.isPresent()) {
                Mark mark = best.equals(Optional.of(row)) ? Mark.BEST : mark(sweep.goal(), row);
                dots.add(new Dot(x.get().mean(), y.get().mean(), mark, row.label()));
            }
        }
        dots.sort(Comparator.comparing(Dot::mark));
        return dots.isEmpty()
                ? Optional.empty()
                : Optional.of(new Plot(range(lateness, dots, Dot::x), range(energy, dots, Dot::y), dots));
    }

    List<Mark> marksUsed() {
        return dots.stream()
                .map(Dot::mark)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private static Mark mark(Goal goal, SweepRow row) {
        if (goal.expectations().isEmpty()) {
            return Mark.POINT;
        }
        return goal.isMetBy(row) ? Mark.MEETS : Mark.MISSES;
    }

    private static Range range(Metric metric, List<Dot> dots, ToDoubleFunction<Dot> coordinate) {
        DoubleSummaryStatistics values = dots.stream().mapToDouble(coordinate).summaryStatistics();
        double span = values.getMax() - values.getMin();
        if (span == 0) {
            return new Range(metric, values.getMin(), values.getMax());
        }
        // The smallest round step whose grid covers the values.
        for (double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / GRID_STEPS))); ; power *= 10) {
            for (double digit : new double[] {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8}) {
                double step = digit * power;
                double low = Math.floor(values.getMin() / step) * step;
                if (low + GRID_STEPS * step >= values.getMax()) {
                    return new Range(metric, low, low + GRID_STEPS * step);
                }
            }
        }
    }
}
