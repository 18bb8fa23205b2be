package org.capsim.analysis.sweep;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.internal.chip.ChipSpeeds;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.formats.io.Printable;

/**
 * An experiment at every combination of the values of its axes. Each combination is a setting, and a setting on one
 * workload is a point. The last axis varies fastest, and the workload faster still.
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

    private final List<Grid> grids;
    private final Axes axes;
    private final Goal goal;
    private final SweepFigures figures;
    private final List<String> startWarnings;

    /** The most settings that a search tries; 0 for a sweep of every combination. */
    private final int budget;

    /** The workloads that a search does not see until it has its answer. */
    private final List<Grid> heldOut;

    private final Verdicts verdicts;

    private Sweep(
            List<Grid> grids,
            Axes axes,
            Goal goal,
            SweepFigures figures,
            List<String> startWarnings,
            int budget,
            List<Grid> heldOut,
            Verdicts verdicts) {
        this.grids = List.copyOf(grids);
        this.axes = axes;
        this.goal = goal;
        this.figures = figures;
        this.startWarnings = startWarnings;
        this.budget = budget;
        this.heldOut = List.copyOf(heldOut);
        this.verdicts = verdicts;
    }

    /** Returns a sweep that takes the usual figures, those that the goal names, and further ones.
     *
     * @throws InputException if the axes or the goal make no sense for the experiment, or no point can start
     */
    public static Sweep of(Experiment base, List<Axis> axes, Goal goal, List<Metric> furtherMetrics) {
        return over(Map.of("", base), axes, goal, furtherMetrics);
    }

    /**
     * Returns a sweep that judges each setting over several workloads, each with its own board and settings.
     *
     * @param bases the experiments in order, by what the rows call them; they have the same plugins, seed and runs
     * @throws InputException if the axes or the goal make no sense for one of them, or no point of one can start
     */
    public static Sweep over(Map<String, Experiment> bases, List<Axis> axes, Goal goal, List<Metric> furtherMetrics) {
        return over(bases, axes, goal, furtherMetrics, 0);
    }

    /**
     * Returns a sweep that tries at most a number of settings, in a space of any size. It starts from the defaults, and
     * puts back to its default each key of the best setting that makes no difference. Of several workloads, it holds every
     * third out, and at least one, to measure the gain on. The same seed gives the same rows on any runner.
     *
     * @throws InputException if the goal has no objective, or for any reason for which {@link #over} does
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Sweep searching(
            Map<String, Experiment> bases, List<Axis> axes, Goal goal, List<Metric> furtherMetrics, int settings) {
        if (settings < 2 || settings > MAX_POINTS) {
            throw new InputException(
                    "a search cannot try " + Format.count(settings, "setting") + "; give 2 to " + MAX_POINTS);
        }
        if (goal.objective().isEmpty()) {
            throw new InputException(
                    "a search needs something to look for; give --minimize or --maximize, such as --minimize energy");
        }
        return over(bases, axes, goal, furtherMetrics, settings);
    }

    private static Sweep over(
            Map<String, Experiment> bases, List<Axis> axes, Goal goal, List<Metric> furtherMetrics, int budget) {
        if (bases.values().stream()
                        .map(base -> List.of(base.plugins(), base.seed(), base.runs()))
                        .distinct()
                        .count()
                != 1) {
            throw new IllegalArgumentException(
                    "a sweep takes one or more experiments with the same plugins, seed and runs");
        }
        Axes settings = new Axes(axes);
        if ((long) (budget > 0 ? budget : settings.size()) * bases.size() > MAX_POINTS) {
            throw budget > 0
                    ? new InputException("the search has more than the limit of " + MAX_POINTS
                            + " points on these workloads; try fewer settings")
                    : tooManyPoints();
        }
        SweepFigures figures = SweepFigures.of(bases.values(), settings, goal, furtherMetrics);
        List<Grid> grids = new ArrayList<>();
        bases.forEach((name, base) -> grids.add(Grid.of(name, base, settings, figures.all(), Edition.CURRENT)));
        for (String key : settings.keys()) {
            if (grids.stream().allMatch(grid -> grid.idleKeys().contains(key))) {
                throw new InputException(
                        Printable.quoted(key) + " fits no task of any workload; use a name from the summary of a run");
            }
        }
        List<String> warnings =
                grids.stream().flatMap(grid -> start(grid).stream()).toList();
        List<Grid> heldOut = IntStream.range(1, budget > 0 ? grids.size() : 0)
                .filter(index -> index % 3 == 1)
                .mapToObj(grids::get)
                .toList();
        grids.removeAll(heldOut);
        return new Sweep(grids, settings, goal, figures, warnings, budget, heldOut, Verdicts.NONE);
    }

    /** Adds warnings about the inputs, such as those of a settings file, which may keep the expectations from being judged. */
    public Sweep withWarnings(Collection<String> warnings) {
        return new Sweep(
                grids,
                axes,
                goal,
                figures,
                Stream.concat(warnings.stream(), startWarnings.stream()).toList(),
                budget,
                heldOut,
                verdicts);
    }

    /**
     * Returns a sweep whose rows, text, JSON and plot say how far the replays of its traces can be trusted.
     *
     * @param replays the verdicts, under the names that the experiments have; a lone experiment's name is empty
     */
    public Sweep judgedBy(Map<String, ReplayVerdict> replays) {
        return new Sweep(grids, axes, goal, figures, startWarnings, budget, heldOut, new Verdicts(replays));
    }

    /** Returns the number of points; for a search, the most that it runs. */
    public int size() {
        return (isSearch() ? budget : axes.size()) * grids.size();
    }

    /**
     * Returns a point, counted from 0, to be run here or elsewhere.
     *
     * @throws InputException if the point's changes do not fit the experiment
     * @throws IllegalStateException for a search, whose points depend on each other
     */
    public SweepPoint point(int index) {
        if (isSearch()) {
            throw new IllegalStateException("a search has no points before it runs");
        }
        Grid.Trial trial = trial(index);
        return grids.get(trial.grid()).point(trial.picks());
    }

    /** Returns what a reader must know about how the points were made. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (String key : keys()) {
            List<Grid> lacking =
                    grids.stream().filter(grid -> grid.idleKeys().contains(key)).toList();
            if (!lacking.isEmpty()) {
                notes.add(Printable.quoted(key) + " fits no task in " + lacking.size() + " of the workloads, such as "
                        + lacking.get(0).name() + ", and changes nothing there");
            }
        }
        Set<Platform> boards = new HashSet<>();
        if (grids.stream().filter(grid -> boards.add(grid.base().board())).anyMatch(Grid::keepsChipSpeed)) {
            notes.add(ChipSpeeds.NOTE);
        }
        return notes;
    }

    /** Runs every point, and gives the listener each row, in order and on the calling thread. Then it confirms the best. */
    public SweepResult run(int threads, Consumer<SweepRow> listener) {
        return run(SweepRunner.onThreads(threads), listener);
    }

    /** Does the same wherever a runner carries the points out. */
    public SweepResult run(SweepRunner runner, Consumer<SweepRow> listener) {
        return resume(Map.of(), runner, listener);
    }

    Sweep in(Edition edition) {
        return edition == edition()
                ? this
                : new Sweep(
                        grids.stream()
                                .map(grid -> Grid.of(grid.name(), grid.base(), axes, metrics(), edition))
                                .toList(),
                        axes,
                        goal,
                        figures,
                        startWarnings,
                        budget,
                        heldOut,
                        verdicts);
    }

    /** Runs the points that have no row yet. */
    SweepResult resume(Map<Point, SweepRow> earlier, SweepRunner runner, Consumer<SweepRow> listener) {
        if (isSearch()) {
            return new Search(this, earlier, runner, listener).run();
        }
        List<SweepSetting> settings = new PointRuns(this)
                .judge(0, IntStream.range(0, axes.size()).mapToObj(axes::picks).toList(), earlier, runner, listener);
        return new SweepResult(this, settings, Confirmation.of(this, settings, runner), Optional.empty());
    }

    /** One setting on one workload, which is given by its position. */
    record Point(int grid, List<Integer> picks) {
        static Point of(Grid.Trial trial) {
            return new Point(trial.grid(), trial.picks());
        }
    }

    String id(Point point) {
        return grids.get(point.grid()).id(point.picks());
    }

    boolean isSearch() {
        return budget > 0;
    }

    int budget() {
        return budget;
    }

    /** Returns the same sweep on the workloads that it holds out, if it does. */
    Optional<Sweep> heldOut() {
        return heldOut.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sweep(heldOut, axes, goal, figures, List.of(), budget, List.of(), verdicts));
    }

    Verdicts verdicts() {
        return verdicts;
    }

    Axes axes() {
        return axes;
    }

    List<Grid> grids() {
        return grids;
    }

    /** Whether the workloads have names, and so a column, even if there is only one so far. */
    boolean isCorpus() {
        return !grids.get(0).name().isEmpty();
    }

    Edition edition() {
        return Edition.valueOf(grids.get(0).plan().edition());
    }

    Experiment base() {
        return grids.get(0).base();
    }

    List<String> keys() {
        return axes.keys();
    }

    Goal goal() {
        return goal;
    }

    SweepFigures figures() {
        return figures;
    }

    List<Metric> metrics() {
        return figures.all();
    }

    /** A resumed row has no warnings, so these stand in for them. */
    List<String> startWarnings() {
        return startWarnings;
    }

    static InputException tooManyPoints() {
        return new InputException("the sweep has more than the limit of " + MAX_POINTS
                + " points; take larger steps, or search with --search N");
    }

    private static List<String> start(Grid grid) {
        try {
            return grid.startAPoint();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.contains(grid.name()) ? e : new InputException(grid.name() + ": " + message, e);
        }
    }

    Grid.Trial trial(int index) {
        int setting = Objects.checkIndex(index, size()) / grids.size();
        return new Grid.Trial(index % grids.size(), setting, base().seed(), base().runs(), axes.picks(setting));
    }
}
