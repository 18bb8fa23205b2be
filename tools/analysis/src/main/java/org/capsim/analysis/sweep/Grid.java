package org.capsim.analysis.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.Spread;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;

/**
 * One workload at every setting of a sweep. It reads no file, and any number of threads may use it. To run it on another
 * machine, send its {@link #plan} there once, and then only {@link Trial}s.
 */
public final class Grid {
    /** How many settings, spread over the grid, are tried before it is refused as one that cannot start. */
    private static final int SAMPLES = 100;

    private final Plan plan;
    private final Experiment base;
    private final Axes axes;
    private final List<Metric> metrics;
    private final Edition edition;
    private final PointIds ids;
    private final Provenance record;

    /** Of several workloads, one may lack the tasks that a {@code *} stands for, and then runs without that change. */
    private final List<String> idleKeys;

    /** Gives a point's board its last touch. */
    private final UnaryOperator<Platform> finish;

    private Grid(Plan plan, Plugins plugins, List<String> edits) {
        this.plan = plan;
        base = new Experiment(
                plan.workload(), plan.board(), plan.settings(), plugins, plan.seed(), plan.runs(), plan.portable());
        axes = new Axes(plan.axes().stream()
                .map(values -> new Axis(values.stream().map(Change::of).toList()))
                .toList());
        metrics =
                plan.metrics().stream().map(name -> Metric.named(name, plugins)).toList();
        edition = Edition.valueOf(plan.edition());
        ids = new PointIds(plugins, plan.workload(), edition);
        record = Provenance.of(
                Result.Setup.of(plan.settings(), plugins).noting(edits), plugins.withKernelChoices(plan.settings()));
        idleKeys = axes.keys().stream()
                .filter(key -> !plan.name().isEmpty() && fitsNoTask(key, plugins))
                .toList();
        finish = edition == Edition.FIRST_WITH_ITS_BOARD
                ? FirstRelease::board
                : base.keepingSpeed(
                        axes.boardVariants().stream().map(this::effective).toList());
    }

    /** Returns the grid of a plan, given the same plugins as the one that it was taken from. */
    public static Grid of(Plan plan, Plugins plugins) {
        return new Grid(plan, plugins, List.of());
    }

    static Grid of(String name, Experiment base, Axes axes, List<Metric> metrics, Edition edition) {
        List<List<Change.Loaded>> values = axes.list().stream()
                .map(axis -> axis.changes().stream().map(Change::loaded).toList())
                .toList();
        return new Grid(
                new Plan(
                        name,
                        base.workload(),
                        base.board(),
                        base.settings(),
                        base.portable(),
                        base.seed(),
                        base.runs(),
                        values,
                        metrics.stream().map(Metric::name).toList(),
                        edition.name()),
                base.plugins(),
                RunRecord.of(base).edits());
    }

    /** Returns all that the grid is made of, but for its plugins. */
    public Plan plan() {
        return plan;
    }

    /** Returns the plugins. */
    public Plugins plugins() {
        return base.plugins();
    }

    /** Runs a trial. One that cannot run gives a measurement with an error. */
    public Measurement run(Trial trial) {
        List<Integer> picks = trial.picks().isEmpty() ? axes.picks(trial.setting()) : trial.picks();
        String id = "";
        String error;
        try {
            SweepPoint given = point(picks);
            id = ids.of(label(picks), given);
            SweepPoint point = edition.toRun(given);
            SweepPoint.Outcome outcome =
                    point.withSeeds(trial.seed(), trial.runs()).run(plugins());
            Map<String, Spread> figures = new LinkedHashMap<>();
            outcome.figures().forEach((metric, spread) -> figures.put(metric.name(), spread));
            return new Measurement(id, figures, outcome.warnings(), recordOf(point), Optional.empty());
        } catch (InputException | PluginException e) {
            error = String.valueOf(e.getMessage());
        } catch (RuntimeException | StackOverflowError e) {
            error = "internal fault: " + e;
        }
        return new Measurement(
                id.isEmpty() ? id(picks) : id, Map.of(), List.of(), Map.of(), Optional.of(Printable.line(error)));
    }

    String name() {
        return plan.name();
    }

    Experiment base() {
        return base;
    }

    Provenance record() {
        return record;
    }

    List<String> idleKeys() {
        return idleKeys;
    }

    SweepPoint point(List<Integer> setting) {
        Experiment changed = experiment(setting);
        return new SweepPoint(
                changed.workload(),
                finish.apply(changed.board()),
                changed.settings(),
                changed.seed(),
                changed.runs(),
                metrics);
    }

    String id(List<Integer> setting) {
        try {
            return ids.of(label(setting), point(setting));
        } catch (InputException | PluginException e) {
            return ids.ofFailure(label(setting), String.valueOf(e.getMessage()));
        }
    }

    /** Whether some point's CPUs are kept as fast as they were, although the kernel is told otherwise. */
    boolean keepsChipSpeed() {
        return axes.samples(SAMPLES).anyMatch(setting -> {
            try {
                Platform asked = experiment(setting).board();
                return !work(finish.apply(asked)).equals(work(asked));
            } catch (InputException | PluginException reportedInItsRow) {
                return false;
            }
        });
    }

    /**
     * Starts the first point that can start, and returns what it warns of by then. A misspelt name fails every point alike,
     * and is better told at once than in a thousand rows.
     */
    List<String> startAPoint() {
        RuntimeException first = null;
        for (List<Integer> setting : axes.samples(SAMPLES).toList()) {
            try {
                return start(setting).result().warnings();
            } catch (InputException | PluginException e) {
                first = first == null ? e : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private boolean fitsNoTask(String key, Plugins plugins) {
        return Registry.of(plugins)
                .find(key)
                .filter(match -> match.scope() == Key.Scope.TASK && match.part().contains("*"))
                .filter(match -> plan.workload().tasks().stream().noneMatch(task -> Tasks.fits(task, match.part())))
                .isPresent();
    }

    boolean canStart(List<Integer> setting) {
        try {
            start(setting);
            return true;
        } catch (InputException | PluginException refused) {
            return false;
        }
    }

    private Run start(List<Integer> setting) {
        Experiment experiment = experiment(setting);
        return experiment.simulation(0).start(experiment.workload());
    }

    private Experiment experiment(List<Integer> setting) {
        return base.with(effective(axes.changes(setting)));
    }

    private List<Change> effective(List<Change> changes) {
        return changes.stream()
                .filter(change -> !idleKeys.contains(change.key()))
                .toList();
    }

    private String label(List<Integer> setting) {
        return name() + axes.changes(setting);
    }

    private Map<String, String> recordOf(SweepPoint point) {
        return edition.recordsTheRun()
                ? Columns.cellsOf(
                        record.withSettings(point.settings(), plugins().withKernelChoices(point.settings())))
                : Map.of();
    }

    private static List<OptionalInt> work(Platform board) {
        return board.cpus().stream().map(BoardCpu::workPerMhz).toList();
    }

    /**
     * A grid as plain values, which are meant for the same version of capsim and are not to be stored.
     *
     * @param name what the rows call the workload; empty if the sweep has only one
     * @param workload what runs, before any change
     * @param board where it runs, before any change
     * @param settings the state of the system, before any change
     * @param portable as in {@link Experiment}
     * @param seed the seed of each point's first run
     * @param runs the runs of each point
     * @param axes the values of each axis
     * @param metrics the names of the figures to take
     * @param edition the form of the rows
     */
    public record Plan(
            String name,
            Workload workload,
            Platform board,
            Settings settings,
            boolean portable,
            long seed,
            int runs,
            List<List<Change.Loaded>> axes,
            List<String> metrics,
            String edition) {}

    /**
     * Some runs of one workload at one setting.
     *
     * @param grid the position of the workload's grid
     * @param setting the position of the setting among the combinations of the axes, or among those that a search tries
     * @param seed the seed of the first run
     * @param runs the number of runs
     * @param picks the position of the setting's value on each axis, or -1 for a key that a search leaves at its default;
     *     if empty, they follow from the position of the setting
     */
    public record Trial(int grid, int setting, long seed, int runs, List<Integer> picks) {
        /** Copies the picks. */
        public Trial {
            picks = List.copyOf(picks);
        }

        /** Makes a trial of one combination of the axes. */
        public Trial(int grid, int setting, long seed, int runs) {
            this(grid, setting, seed, runs, List.of());
        }
    }

    /**
     * What came of a trial, as plain values.
     *
     * @param id as in {@link SweepRow}
     * @param figures each known figure by its name
     * @param warnings those of the first run
     * @param record as in {@link SweepRow}
     * @param error why it could not run
     */
    public record Measurement(
            String id,
            Map<String, Spread> figures,
            List<String> warnings,
            Map<String, String> record,
            Optional<String> error) {}
}
