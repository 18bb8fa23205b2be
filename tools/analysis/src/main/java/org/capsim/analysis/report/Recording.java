package org.capsim.analysis.report;

import org.capsim.api.topology.Topology;
import org.capsim.kernel.Simulation;

/** Everything that the report gathers from a run, and how it shares the room in the page. */
final class Recording {
    /** Base64 makes 9.3 MB of this, which leaves the rest of 10 MB to the tables and the scripts. */
    private static final int PAGE_BYTES = 7_000_000;

    private static final int MOST_SCHEDULE_BYTES = 3_800_000;
    private static final int MOST_UTILIZATION_BYTES = 2_000_000;
    private static final int MOST_DECISION_BYTES = 5_000_000;

    /** What the decisions keep even when the other two would fill the page. */
    private static final int LEAST_DECISION_BYTES = 900_000;

    final Troubles troubles = new Troubles();
    final Overview overview;
    final DecisionLog decisions;
    final ScheduleRecorder schedule;
    final UtilizationRecorder utilization;

    private final ThreadWatch threadWatch;
    private final BoardWatch boardWatch;

    Recording(Topology topology) {
        int rows = topology.cpus().size() + 2 * topology.policies().size();
        overview = new Overview(topology, Grid.forPage(rows));
        threadWatch = new ThreadWatch(topology, troubles);
        boardWatch = new BoardWatch(topology, troubles);
        decisions = new DecisionLog(new ChunkStore(MOST_DECISION_BYTES, troubles::moments));
        schedule = new ScheduleRecorder(
                topology, overview, decisions, new ChunkStore(MOST_SCHEDULE_BYTES, troubles::moments));
        utilization = new UtilizationRecorder(topology, new ChunkStore(MOST_UTILIZATION_BYTES, troubles::moments));
    }

    Simulation observe(Simulation simulation) {
        return simulation
                .listener(overview)
                .listener(threadWatch)
                .listener(boardWatch)
                .listener(schedule)
                .listener(utilization)
                .listener(decisions)
                .explain(threadWatch)
                .explain(boardWatch)
                .explain(schedule)
                .explain(decisions);
    }

    /** Drops what does not fit the page. Slices matter most, then utilization, then the numbers of decisions. */
    void thin() {
        int room = PAGE_BYTES - schedule.layer.meanBytes().length - utilization.layer.meanBytes().length;
        schedule.layer.store.thinTo(room);
        room -= schedule.layer.store.bytes();
        utilization.layer.store.thinTo(room - LEAST_DECISION_BYTES);
        decisions.store.thinTo(room - utilization.layer.store.bytes());
    }
}
