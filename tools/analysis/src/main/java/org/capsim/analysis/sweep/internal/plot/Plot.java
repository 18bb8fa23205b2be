package org.capsim.analysis.sweep.internal.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.internal.chart.ChartAxis;

/**
 * One figure against another, ready to be drawn.
 *
 * @param footnote what the runs depend on
 * @param dots those to be drawn on top last
 */
public record Plot(String title, String footnote, Dimension x, Dimension y, List<Dot> dots) {
    static final String TRADE_OFF = "best trade-offs";

    /** What a dot stands for. */
    public enum Mark {
        MISSES("misses the conditions"),
        REFUTED("fails on further seeds"),
        POINT("a point"),
        MEETS("meets the conditions"),
        BEST("best");

        final String meaning;

        Mark(String meaning) {
            this.meaning = meaning;
        }
    }

    /**
     * One setting.
     *
     * @param tradeOff whether no other is at least as good in both figures and better in one
     */
    public record Dot(double x, double y, Mark mark, boolean tradeOff, String label) {}

    /** What is drawn along one side, with the condition that bounds it, if any. */
    public record Dimension(String title, ChartAxis axis, Optional<Expectation> limit) {

        OptionalDouble limitPosition() {
            return limit.stream()
                    .mapToDouble(Expectation::bound)
                    .map(axis::position)
                    .findAny();
        }
    }

    List<Mark> marksUsed() {
        return dots.stream()
                .map(Dot::mark)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }
}
