package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.change.IdleAssignments;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.change.Scenario;
import org.capsim.analysis.internal.chip.ChipSpeeds;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;

/**
 * A workload on a board under given settings, run with consecutive seeds. Start from {@link #of}.
 *
 * @param workload what runs, and for how long
 * @param board where it runs
 * @param settings the state of the system
 * @param plugins what the settings pick from
 * @param seed the seed of the first run
 * @param runs the number of runs, up to {@link #MAX_RUNS}
 * @param portable whether the affinities and the limits on frequency were inferred for this board, and so give way when a change takes their CPUs away
 * @param changes the changes that have been made, in order
 */
public record Experiment(
        Workload workload,
        Platform board,
        Settings settings,
        Plugins plugins,
        long seed,
        int runs,
        boolean portable,
        List<Change> changes) {
    /** The limit on the runs of one experiment. */
    public static final int MAX_RUNS = 10_000;

    /** Checks the number of runs. */
    public Experiment {
        changes = List.copyOf(changes);
        if (runs < 1 || runs > MAX_RUNS) {
            throw new InputException("the number of runs cannot be " + runs + "; give 1 to " + MAX_RUNS);
        }
    }

    /** Makes an experiment that has not been changed. */
    public Experiment(
            Workload workload,
            Platform board,
            Settings settings,
            Plugins plugins,
            long seed,
            int runs,
            boolean portable) {
        this(workload, board, settings, plugins, seed, runs, portable, List.of());
    }

    /** Makes an experiment whose affinities and limits are meant exactly. */
    public Experiment(Workload workload, Platform board, Settings settings, Plugins plugins, long seed, int runs) {
        this(workload, board, settings, plugins, seed, runs, false);
    }

    /** Returns one run with Linux's defaults and the built-in plugins. */
    public static Experiment of(Workload workload, Platform board) {
        return new Experiment(workload, board, Settings.DEFAULT, Plugins.builtIn(), Simulation.DEFAULT_SEED, 1);
    }

    /** Replaces the workload. */
    public Experiment withWorkload(Workload value) {
        return new Experiment(value, board, settings, plugins, seed, runs, portable, changes);
    }

    /** Replaces the board. */
    public Experiment withBoard(Platform value) {
        return new Experiment(workload, value, settings, plugins, seed, runs, portable, changes);
    }

    /** Replaces the settings. */
    public Experiment withSettings(Settings value) {
        return new Experiment(workload, board, value, plugins, seed, runs, portable, changes);
    }

    /** Replaces the plugins. */
    public Experiment withPlugins(Plugins value) {
        return new Experiment(workload, board, settings, value, seed, runs, portable, changes);
    }

    /** Replaces the number of runs. */
    public Experiment withRuns(int value) {
        return new Experiment(workload, board, settings, plugins, seed, value, portable, changes);
    }

    /**
     * Applies changes. Those that others build on, such as the board or a task's policy, go first. The workload
     * gets a warning for each that can have no effect.
     *
     * @throws InputException if a change does not fit this experiment
     */
    public Experiment with(List<Change> more) {
        Scenario before = scenario();
        Scenario after = Registry.apply(before, Change.assignments(more));
        List<Change> all = Stream.concat(changes.stream(), more.stream()).toList();
        // A later change may give an earlier one its effect.
        List<String> warnings = new ArrayList<>(after.workload().warnings());
        warnings.removeAll(IdleAssignments.warnings(before, Change.assignments(changes)));
        warnings.addAll(IdleAssignments.warnings(after, Change.assignments(all)));
        return new Experiment(
                after.workload().withWarnings(warnings),
                after.board(),
                after.settings(),
                after.plugins(),
                seed,
                runs,
                portable,
                all);
    }

    /**
     * Returns what keeps each chip as fast as it is here, or in the first variant that rates it, where a variant
     * changes only what the kernel is told of it. A board that is given whole goes before one that changes make of it.
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public UnaryOperator<Platform> keepingSpeed(List<List<Change>> variants) {
        List<Platform> boards = new ArrayList<>(List.of(board));
        variants.stream()
                .flatMap(List::stream)
                .flatMap(change -> change.parts().stream())
                .filter(change -> change.key().equals(Registry.PLATFORM))
                .forEach(change -> boards.add(change.loaded().board().orElseThrow()));
        for (List<Change> variant : variants) {
            try {
                boards.add(with(variant).board());
            } catch (InputException | PluginException reportedWhenItRuns) {
                // It has no board to learn from.
            }
        }
        return new ChipSpeeds(boards)::keptIn;
    }

    /** Returns the simulation of one run, counted from 0, to which listeners can be added. */
    public Simulation simulation(int run) {
        return Simulation.on(board)
                .settings(settings)
                .plugins(plugins)
                .seed(seed + run)
                .noting(edits());
    }

    /** Carries out the runs, one after the other. */
    public List<Result> run() {
        List<Result> results = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            results.add(simulation(run).run(workload));
        }
        return List.copyOf(results);
    }

    List<String> edits() {
        return Registry.edits(Change.assignments(changes));
    }

    Scenario scenario() {
        return new Scenario(workload, board, settings, plugins, portable, Optional.empty());
    }
}
