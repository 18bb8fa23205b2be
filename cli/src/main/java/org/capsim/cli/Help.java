package org.capsim.cli;

/** Help that several commands share. */
final class Help {
    /** Lists the settings after a command's own options. */
    static final int SETTINGS_ORDER = 1;

    static final String TRACE = "A Perfetto trace, a trace.dat, or the text of ftrace, trace-cmd, systrace or perf.";
    static final String TRACED_BOARD = "The board that was traced (default: as the trace shows it).";
    static final String NO_INFERENCE = "Infer no affinities, limits on frequency or other settings from the trace.";

    private Help() {}
}
