package org.capsim.analysis.sweep;

/** The form of a sweep's rows. A file that the first release began goes on in that release's form. */
enum Edition {
    CURRENT,
    /** Without the columns that record the run, and with ids made of the whole workload at each point. */
    FIRST,
    /** The same, on what the first release knew of the board. */
    FIRST_WITH_ITS_BOARD
}
