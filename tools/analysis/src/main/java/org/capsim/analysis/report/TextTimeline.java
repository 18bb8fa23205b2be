package org.capsim.analysis.report;

import org.capsim.analysis.internal.account.Slices;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.analysis.report.internal.terminal.Drawing;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * One run as lines of ASCII: who ran on each CPU, each cluster's frequency, late loops and over-utilization.
 *
 * <pre>{@code
 * TextTimeline timeline = new TextTimeline();
 * Result result = timeline.observe(simulation).run(workload);
 * String text = timeline.text(result);
 * }</pre>
 */
public final class TextTimeline {
    private @Nullable Overview overview;

    /** Makes a timeline that has seen no run yet. */
    public TextTimeline() {}

    /** Returns the simulation with the timeline's listener. Run it once. */
    public Simulation observe(Simulation simulation) {
        Slices slices = new Slices();
        overview = new Overview(rows -> new TimeGrid(Drawing.COLUMNS), slices);
        return slices.observe(simulation).listener(overview);
    }

    /**
     * Draws the observed run, which must have ended. The layout may change.
     *
     * @throws IllegalStateException if no run was observed
     */
    public String text(Result result) {
        if (overview == null) {
            throw new IllegalStateException("the timeline has observed no run");
        }
        return new Drawing(overview, result).render();
    }
}
