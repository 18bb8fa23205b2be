package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Unit;
import org.capsim.analysis.internal.chip.Silicon;
import org.capsim.analysis.internal.parallel.InOrder;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.PluginException;
import org.capsim.formats.io.Printable;

/**
 * An experiment at every combination of the values of its axes. The last axis varies fastest.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.of(
 *         experiment,
 *         List.of(Axis.parse("ui.util_min=0..1024:128", here)),
 *         Goal.NONE.expecting("ui.late<1%").minimizing("energy"),
 *         List.of());
 * Optional<SweepRow> best = sweep.run(threads, row -> {}).best();
 * }</pre>
 */
public final class Sweep {
    /** The limit on the points of one sweep. */
    public static final int MAX_POINTS = 100_000;

    /** How many points, spread over the grid, are tried before a sweep is refused as one that cannot start. */
    private static final int TRIAL_POINTS = 100;

    private final Experiment base;
    private final List<Axis> axes;
    private final Goal goal;
    private final List<Metric> askedFor;
    private final List<Metric> metrics;
    private final int size;
    private final PointIds ids;

    /** Gives a point's board its last touch. */
    private final UnaryOperator<Platform> finish;

    private Sweep(
            Experiment base, List<Axis> axes, Goal goal, List<Metric> furtherMetrics, UnaryOperator<Platform> finish) {
        this.base = base;
        this.axes = List.copyOf(axes);
        this.goal = goal;
        size = countPoints(axes);

        Set<Metric> asked = new LinkedHashSet<>();
        goal.expectations().forEach(expectation -> asked.add(expectation.metric()));
        objectiveMetric().ifPresent(asked::add);
        asked.addAll(furtherMetrics);
        asked.forEach(metric -> metric.check(base.workload()));
        askedFor = List.copyOf(asked);

        Set<Metric> all = new LinkedHashSet<>(List.of(Metric.named("energy"), usualLateness()));
        all.addAll(List.of(Metric.named("latency.p99"), Metric.named("migrations")));
        all.addAll(asked);
        metrics = List.copyOf(all);
        ids = new PointIds(base.plugins());
        this.finish = finish;
    }

    /**
     * Returns a sweep that takes the usual figures, those that the goal names, and further ones.
     *
     * @throws InputException if the axes or the goal make no sense for the experiment, or no point can start
     */
    public static Sweep of(Experiment base, List<Axis> axes, Goal goal, List<Metric> furtherMetrics) {
        Sweep sweep = new Sweep(base, axes, goal, furtherMetrics, silicon(base, axes)::keptIn);
        sweep.checkObjectiveAxis();
        sweep.checkThatAPointStarts();
        return sweep;
    }

    /** Returns the number of points. */
    public int size() {
        return size;
    }

    /**
     * Returns a point, counted from 0, to be run here or elsewhere.
     *
     * @throws InputException if the point's changes do not fit the experiment
     */
    public SweepPoint point(int index) {
        Experiment changed = base.with(changes(index));
        return new SweepPoint(
                changed.workload(),
                finish.apply(changed.board()),
                changed.settings(),
                changed.seed(),
                changed.runs(),
                metrics);
    }

    /** Returns what a reader must know about how the points were made. */
    public List<String> notes() {
        boolean keepsSilicon = trials().anyMatch(index -> {
            try {
                Platform asked = base.with(changes(index)).board();
                return !work(finish.apply(asked)).equals(work(asked));
            } catch (InputException | PluginException reportedInItsRow) {
                return false;
            }
        });
        return keepsSilicon ? List.of(Silicon.NOTE) : List.of();
    }

    /** Runs every point, and gives the listener each row, in order and on the calling thread. */
    public SweepResult run(int threads, Consumer<SweepRow> listener) {
        return resume(Map.of(), threads, listener);
    }

    /** Returns the sweep as the first release would have made it of the same inputs. */
    Sweep asFirstReleased() {
        return new Sweep(base, axes, goal, askedFor, FirstRelease::board);
    }

    /** Runs the points that have no row yet. */
    SweepResult resume(Map<Integer, SweepRow> earlier, int threads, Consumer<SweepRow> listener) {
        int[] missing =
                IntStream.range(0, size).filter(i -> !earlier.containsKey(i)).toArray();
        List<SweepRow> fresh = new ArrayList<>();
        InOrder.compute(missing.length, threads, i -> runPoint(missing[i]), row -> {
            fresh.add(row);
            listener.accept(row);
        });
        SweepRow[] rows = new SweepRow[size];
        earlier.forEach((index, row) -> rows[index] = row);
        for (int i = 0; i < missing.length; i++) {
            rows[missing[i]] = fresh.get(i);
        }
        return new SweepResult(this, Arrays.asList(rows));
    }

    SweepRow runPoint(int index) {
        String error;
        try {
            return new SweepRow(id(index), changes(index), point(index).run(base.plugins()), Optional.empty());
        } catch (InputException | PluginException e) {
            error = String.valueOf(e.getMessage());
        } catch (RuntimeException | StackOverflowError e) {
            error = "internal fault: " + e;
        }
        SweepPoint.Outcome nothing = new SweepPoint.Outcome(Map.of(), List.of());
        return new SweepRow(id(index), changes(index), nothing, Optional.of(Printable.line(error)));
    }

    String id(int index) {
        try {
            return ids.of(changes(index) + point(index).identity());
        } catch (InputException | PluginException e) {
            return ids.of(changes(index) + String.valueOf(e.getMessage()));
        }
    }

    List<Change> changes(int index) {
        Change[] changes = new Change[axes.size()];
        int rest = Objects.checkIndex(index, size);
        for (int axis = changes.length - 1; axis >= 0; axis--) {
            List<Change> values = axes.get(axis).changes();
            changes[axis] = values.get(rest % values.size());
            rest /= values.size();
        }
        return List.of(changes);
    }

    Experiment base() {
        return base;
    }

    List<String> keys() {
        return axes.stream().map(Axis::key).toList();
    }

    Goal goal() {
        return goal;
    }

    List<Metric> metrics() {
        return metrics;
    }

    List<Metric> askedFor() {
        return askedFor;
    }

    /** Returns the position of the axis that is the goal's objective, or -1. */
    int objectiveAxis() {
        return goal.objective().map(keys()::indexOf).orElse(-1);
    }

    Optional<Metric> objectiveMetric() {
        return goal.objective().filter(name -> objectiveAxis() < 0).map(Metric::named);
    }

    /** Returns what to weigh against energy: the first other figure that the goal bounds, or else the usual one. */
    Metric lateness() {
        return goal.expectations().stream()
                .map(Expectation::metric)
                .filter(metric -> metric.unit() != Unit.MILLIJOULES)
                .findFirst()
                .orElseGet(this::usualLateness);
    }

    static InputException tooManyPoints() {
        return new InputException("the sweep has more than the limit of " + MAX_POINTS + " points; take larger steps");
    }

    /** Each board that an axis names may be another chip, and the first point may be the first to rate one. */
    private static Silicon silicon(Experiment base, List<Axis> axes) {
        List<List<Change>> variants = new ArrayList<>();
        variants.add(axes.stream().map(axis -> axis.changes().get(0)).toList());
        axes.stream()
                .filter(axis -> axis.key().equals("platform"))
                .forEach(axis -> axis.changes().forEach(board -> variants.add(List.of(board))));
        return Silicon.of(base, variants);
    }

    private static List<OptionalInt> work(Platform board) {
        return board.cpus().stream().map(BoardCpu::workPerMhz).toList();
    }

    private IntStream trials() {
        int trials = Math.min(size, TRIAL_POINTS);
        return IntStream.range(0, trials).map(trial -> trial * (size - 1) / Math.max(1, trials - 1));
    }

    private Metric usualLateness() {
        return Metric.named(Tasks.withTimer(base.workload()).isEmpty() ? "latency.p99" : "late");
    }

    private static int countPoints(List<Axis> axes) {
        long points = 1;
        Set<String> keys = new HashSet<>();
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw new InputException(
                        Printable.quoted(axis.key()) + " is varied twice; give its values in one list");
            }
            if (axis.key().equals("plugin")) {
                throw new InputException(
                        "a sweep has one set of plugins; load them all, and vary what picks among them");
            }
            points *= axis.changes().size();
            if (points > MAX_POINTS) {
                throw tooManyPoints();
            }
        }
        return (int) points;
    }

    private void checkObjectiveAxis() {
        if (objectiveAxis() >= 0) {
            for (Change change : axes.get(objectiveAxis()).changes()) {
                if (!RowFormat.isNumber(change.value())) {
                    throw new InputException("points cannot be ranked by " + Printable.quoted(change.key()) + ", as "
                            + Printable.quoted(change.value()) + " is not a plain number; rank by a figure");
                }
            }
        }
    }

    /** A misspelt name fails every point alike, and is better told at once than in a thousand rows. */
    private void checkThatAPointStarts() {
        RuntimeException first = null;
        for (int index : trials().toArray()) {
            try {
                Experiment experiment = base.with(changes(index));
                experiment.simulation(0).start(experiment.workload());
                return;
            } catch (InputException | PluginException e) {
                first = first == null ? e : first;
            }
        }
        throw Objects.requireNonNull(first);
    }
}
