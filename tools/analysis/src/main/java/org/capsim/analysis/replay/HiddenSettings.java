package org.capsim.analysis.replay;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.analysis.internal.hidden.Search;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Simulation;

/**
 * Finds the clamps and affinities under which a trace's threads ran, where the trace does not show them.
 *
 * <pre>{@code
 * Reconstruction trace = HiddenSettings.infer(importer.inferring().reconstruct(file), Simulation.on(board));
 * }</pre>
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class HiddenSettings {
    private HiddenSettings() {}

    /**
     * Replays candidates, and returns the trace with the fewest that explain its recording. They are in the workload's tasks,
     * and the assumptions name each. The work is bounded, and the answer is always the same.
     *
     * @param traced the board on which the trace was recorded, with the plugins to use; its settings and seed do not count
     */
    public static Reconstruction infer(Reconstruction trace, Simulation traced) {
        return Search.revise(trace, traced);
    }
}
