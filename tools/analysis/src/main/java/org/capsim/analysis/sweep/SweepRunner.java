package org.capsim.analysis.sweep;

import java.util.List;
import java.util.function.Consumer;
import org.capsim.analysis.internal.parallel.InOrder;

/** Carries out a sweep's trials: on this machine's cores, or elsewhere. */
public interface SweepRunner {
    /**
     * Runs each trial on its grid. One sweep may call this several times, with the same grids.
     *
     * @param results takes the measurements in the order of the trials, on the calling thread; what it throws ends the work
     */
    void run(List<Grid> grids, List<Grid.Trial> trials, Consumer<Grid.Measurement> results);

    /** Returns a runner that uses some threads of this process. */
    static SweepRunner onThreads(int threads) {
        return (grids, trials, results) -> InOrder.compute(
                trials.size(),
                threads,
                index -> grids.get(trials.get(index).grid()).run(trials.get(index)),
                results);
    }
}
