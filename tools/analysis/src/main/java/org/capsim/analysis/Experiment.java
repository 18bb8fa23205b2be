package org.capsim.analysis;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.internal.change.CarryOver;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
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
 */
public record Experiment(
        Workload workload, Platform board, Settings settings, Plugins plugins, long seed, int runs, boolean portable) {
    /** The limit on the runs of one experiment. */
    public static final int MAX_RUNS = 10_000;

    /** Checks the number of runs. */
    public Experiment {
        if (runs < 1 || runs > MAX_RUNS) {
            throw new InputException("the number of runs cannot be " + runs + "; give 1 to " + MAX_RUNS);
        }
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
        return new Experiment(value, board, settings, plugins, seed, runs, portable);
    }

    /** Replaces the board. */
    public Experiment withBoard(Platform value) {
        return new Experiment(workload, value, settings, plugins, seed, runs, portable);
    }

    /** Replaces the settings. */
    public Experiment withSettings(Settings value) {
        return new Experiment(workload, board, value, plugins, seed, runs, portable);
    }

    /** Replaces the plugins. */
    public Experiment withPlugins(Plugins value) {
        return new Experiment(workload, board, settings, value, seed, runs, portable);
    }

    /** Replaces the number of runs. */
    public Experiment withRuns(int value) {
        return new Experiment(workload, board, settings, plugins, seed, value, portable);
    }

    /**
     * Applies changes. Those that others build on, such as the board or a task's policy, go first.
     *
     * @throws InputException if a change does not fit this experiment
     */
    public Experiment with(List<Change> changes) {
        Experiment changed = this;
        for (Change change : Change.inOrder(changes)) {
            changed = change.applyTo(changed);
        }
        return changed.portable ? CarryOver.toSettings(changed) : changed;
    }

    /** Returns the simulation of one run, counted from 0, to which listeners can be added. */
    public Simulation simulation(int run) {
        return Simulation.on(board).settings(settings).plugins(plugins).seed(seed + run);
    }

    /** Carries out the runs, one after the other. */
    public List<Result> run() {
        List<Result> results = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            results.add(simulation(run).run(workload));
        }
        return List.copyOf(results);
    }
}
