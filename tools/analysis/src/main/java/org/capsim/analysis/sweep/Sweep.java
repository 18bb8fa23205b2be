package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.chip.ChipSpeeds;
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

    private Sweep(List<Grid> grids, Axes axes, Goal goal, SweepFigures figures, List<String> startWarnings) {
        this.grids = List.copyOf(grids);
        this.axes = axes;
        this.goal = goal;
        this.figures = figures;
        this.startWarnings = startWarnings;
    }

    /**
     * Returns a sweep that takes the usual figures, those that the goal names, and further ones.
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
        if (bases.values().stream()
                        .map(base -> List.of(base.plugins(), base.seed(), base.runs()))
                        .distinct()
                        .count()
                != 1) {
            throw new IllegalArgumentException(
                    "a sweep takes one or more experiments with the same plugins, seed and runs");
        }
        Axes settings = new Axes(axes);
        if ((long) settings.size() * bases.size() > MAX_POINTS) {
            throw tooManyPoints();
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
        return new Sweep(
                grids,
                settings,
                goal,
                figures,
                grids.stream().flatMap(grid -> start(grid).stream()).toList());
    }

    /** Adds warnings about the inputs, such as those of a settings file, which may keep the expectations from being judged. */
    public Sweep withWarnings(Collection<String> warnings) {
        return new Sweep(
                grids,
                axes,
                goal,
                figures,
                Stream.concat(warnings.stream(), startWarnings.stream()).toList());
    }

    /** Returns the number of points. */
    public int size() {
        return axes.size() * grids.size();
    }

    /**
     * Returns a point, counted from 0, to be run here or elsewhere.
     *
     * @throws InputException if the point's changes do not fit the experiment
     */
    public SweepPoint point(int index) {
        return grid(index).point(setting(index));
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
                        startWarnings);
    }

    /** Runs the points that have no row yet. */
    SweepResult resume(Map<Integer, SweepRow> earlier, SweepRunner runner, Consumer<SweepRow> listener) {
        SweepRow[] rows = new SweepRow[size()];
        earlier.forEach((index, row) -> rows[index] = row);
        List<Grid.Trial> missing = IntStream.range(0, size())
                .filter(index -> rows[index] == null)
                .mapToObj(this::trial)
                .toList();
        run(missing, runner, (trial, row) -> {
            rows[trial.setting() * grids.size() + trial.grid()] = row;
            listener.accept(row);
        });
        List<SweepSetting> settings = new ArrayList<>();
        for (int setting = 0; setting < axes.size(); setting++) {
            settings.add(new SweepSetting(
                    setting, Arrays.asList(rows).subList(setting * grids.size(), (setting + 1) * grids.size()), goal));
        }
        return new SweepResult(this, settings, Confirmation.of(this, settings, runner));
    }

    void run(List<Grid.Trial> trials, SweepRunner runner, BiConsumer<Grid.Trial, SweepRow> listener) {
        Iterator<Grid.Trial> order = trials.iterator();
        if (order.hasNext()) {
            runner.run(grids, trials, measurement -> {
                Grid.Trial trial = order.next();
                listener.accept(trial, row(trial, measurement));
            });
        }
    }

    SweepRow runPoint(int index) {
        return row(trial(index), grid(index).run(trial(index)));
    }

    String id(int index) {
        return grid(index).id(setting(index));
    }

    List<Change> changes(int index) {
        return axes.changes(setting(index));
    }

    String workloadName(int index) {
        return grid(index).name();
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
        return new InputException("the sweep has more than the limit of " + MAX_POINTS + " points; take larger steps");
    }

    private static List<String> start(Grid grid) {
        try {
            return grid.startAPoint();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.contains(grid.name()) ? e : new InputException(grid.name() + ": " + message, e);
        }
    }

    private Grid grid(int index) {
        return grids.get(Objects.checkIndex(index, size()) % grids.size());
    }

    private int setting(int index) {
        return index / grids.size();
    }

    private Grid.Trial trial(int index) {
        return new Grid.Trial(index % grids.size(), setting(index), base().seed(), base().runs());
    }

    private SweepRow row(Grid.Trial trial, Grid.Measurement measurement) {
        Map<Metric, Spread> known = new LinkedHashMap<>();
        for (Metric metric : metrics()) {
            Optional.ofNullable(measurement.figures().get(metric.name()))
                    .ifPresent(spread -> known.put(metric, spread));
        }
        return new SweepRow(
                measurement.id(),
                axes.changes(trial.setting()),
                new SweepPoint.Outcome(known, measurement.warnings()),
                measurement.error(),
                grids.get(trial.grid()).name(),
                measurement.record());
    }
}
