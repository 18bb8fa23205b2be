package org.capsim.analysis.sweep;

import java.util.Optional;

/** How a sweep's rows are made. A file that an earlier release began goes on in that release's way, so that its rows compare. */
enum Edition {
    CURRENT,
    /** With wake-ups that reach an idle CPU at once. */
    SECOND,
    /** The same, without the columns that record the run, and with ids made of the whole workload at each point. */
    FIRST,
    /** The same, on what the first release knew of the board. */
    FIRST_WITH_ITS_BOARD;

    private static final String IPI_LATENCY = "ipi_latency_ns";

    boolean recordsTheRun() {
        return this == CURRENT || this == SECOND;
    }

    /** Returns what is run for a point. Its id is that of the point as it is given. */
    SweepPoint toRun(SweepPoint point) {
        return this == CURRENT
                ? point
                : new SweepPoint(
                        point.workload(),
                        point.board(),
                        point.settings().withOption(IPI_LATENCY, "0"),
                        point.seed(),
                        point.runs(),
                        point.metrics());
    }

    /** Returns what to say after the name of a file that goes on in this way. */
    Optional<String> note() {
        return switch (this) {
            case CURRENT -> Optional.empty();
            case SECOND, FIRST ->
                Optional.of("was begun by a capsim whose wake-ups took no time, so the sweep goes on with "
                        + IPI_LATENCY + "=0; name another file to start afresh");
            case FIRST_WITH_ITS_BOARD -> Optional.of(FirstRelease.NOTE);
        };
    }
}
