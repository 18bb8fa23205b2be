package org.capsim.analysis.sweep;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/**
 * The figures that a sweep takes.
 *
 * @param all those that the rows have
 * @param shown those that people see
 * @param lateness what to weigh against energy: the first other figure that the goal bounds, or else the usual one
 * @param objective the figure that ranks the settings; empty if nothing does, or a varied key
 */
record SweepFigures(List<Metric> all, List<Metric> shown, Metric lateness, Optional<Metric> objective) {
    static final Metric ENERGY = Metric.named("energy");

    static SweepFigures of(Collection<Experiment> bases, Axes axes, Goal goal, List<Metric> further) {
        Optional<Axis> rankingAxis = axes.list().stream()
                .filter(axis -> goal.objective().equals(Optional.of(axis.key())))
                .findFirst();
        rankingAxis.ifPresent(SweepFigures::checkIsNumeric);
        Optional<Metric> objective = goal.objective()
                .filter(name -> rankingAxis.isEmpty())
                .map(name -> Metric.named(name, bases.iterator().next().plugins()));
        List<Metric> bounded =
                goal.expectations().stream().map(Expectation::metric).toList();
        List<Metric> asked = Stream.of(bounded, objective.stream().toList(), further)
                .flatMap(List::stream)
                .toList();
        bases.forEach(base -> asked.forEach(metric -> metric.check(base.workload())));

        boolean timed = bases.stream()
                .noneMatch(base -> Tasks.withTimer(base.workload()).isEmpty());
        Metric usualLateness = Metric.named(timed ? "late" : "latency.p99");
        Metric lateness = bounded.stream()
                .filter(metric -> metric.unit() != Unit.MILLIJOULES)
                .findFirst()
                .orElse(usualLateness);
        return new SweepFigures(
                joined(List.of(ENERGY, usualLateness, Metric.named("latency.p99"), Metric.named("migrations")), asked),
                joined(List.of(ENERGY, lateness), asked),
                lateness,
                objective);
    }

    private static List<Metric> joined(List<Metric> first, List<Metric> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static void checkIsNumeric(Axis axis) {
        for (Change change : axis.changes()) {
            if (!RowFormat.isNumber(change.value())) {
                throw new InputException("points cannot be ranked by " + Printable.quoted(change.key()) + ", as "
                        + Printable.quoted(change.value()) + " is not a plain number; rank by a figure");
            }
        }
    }
}
