package org.capsim.analysis.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;

/** The rows of a finished sweep, judged by its {@link Goal}. */
public final class SweepResult {
    private final Sweep sweep;
    private final List<SweepRow> rows;
    private final int objectiveAxis;
    private final Optional<Metric> objectiveMetric;

    SweepResult(Sweep sweep, List<SweepRow> rows) {
        this.sweep = sweep;
        this.rows = List.copyOf(rows);
        objectiveAxis = sweep.objectiveAxis();
        objectiveMetric = sweep.objectiveMetric();
    }

    /** Returns a row for each point, in the sweep's order. */
    public List<SweepRow> rows() {
        return rows;
    }

    /** Returns the rows of the points that could not run. */
    public List<SweepRow> failed() {
        return rows.stream().filter(row -> row.error().isPresent()).toList();
    }

    /** Returns the rows that meet every expectation, the best first; equals stay in the sweep's order. */
    public List<SweepRow> meeting() {
        return rows.stream().filter(sweep.goal()::isMetBy).sorted(ranking()).toList();
    }

    /** Returns the row that meets every expectation and has the best objective; empty if there is no such thing. */
    public Optional<SweepRow> best() {
        return meeting().stream().filter(row -> objective(row).isPresent()).findFirst();
    }

    /** Returns a table of the points, a plot of energy against lateness, and the conclusion. */
    public String text() {
        return new SweepText(sweep, this).render();
    }

    /** Returns the lines of {@link #text} that say how many points met the goal, and which is the best. */
    public String conclusion() {
        return new SweepText(sweep, this).conclusion();
    }

    /** Returns the plot of energy against lateness as an SVG image; empty if no point has both. */
    public Optional<String> svg() {
        return Plot.of(sweep, this).map(SvgPlot::render);
    }

    Comparator<SweepRow> ranking() {
        double sign = sweep.goal().highest() ? -1 : 1;
        return Comparator.comparingDouble(
                row -> objective(row).map(value -> sign * value).orElse(Double.POSITIVE_INFINITY));
    }

    private Optional<Double> objective(SweepRow row) {
        return objectiveAxis >= 0
                ? Optional.of(Double.valueOf(row.changes().get(objectiveAxis).value()))
                : objectiveMetric.flatMap(row::figure).map(Spread::mean);
    }
}
