package org.capsim.cli;

/** Help that several commands share. */
final class Help {
    /** Lists the settings after a command's own options. */
    static final int SETTINGS_ORDER = 1;

    static final String KEYS = """
            Keys:
              a task     ui.util_min, ui.util_max, ui.policy, ui.priority, ui.cpus, ui.taskgroup, ui.instance,
                         ui.dl-runtime, ui.dl-deadline, ui.dl-period, ui.delay, ui.run, ui.run-percent,
                         ui.period; times are microseconds, and the task * is every task; calibration
              the board  platform, cpu4-5.capacity-dmips-mhz, cpu4-5.work-per-mhz, cpu4-5.highest-perf,
                         cpu4.top-khz, cpu4.power-percent, cpu4.dynamic-power-coefficient, cpu4-5.khz,
                         cpu4.microvolts, cpu4.microwatts, smt-speed-percent, opp-supported-hw, complete-from
              settings   kernel, arch, classes, governor, cpuidle, isolate, offline, cpuset, cpu4.max-freq,
                         cpu4.min-freq, cpu4.governor, cpu4.up_threshold, /top-app.cpu.uclamp.min, /web.cpu.max,
                         settings (a file), plugin (a jar), and each decision and option of 'capsim plugins'\
            """;

    static final String TRACE = "A Perfetto trace, a trace.dat, or the text of ftrace, trace-cmd, systrace or perf.";
    static final String TRACED_BOARD = "The board that was traced (default: as the trace shows it).";
    static final String NO_INFERENCE = "Infer no affinities, limits on frequency or other settings from the trace.";

    private Help() {}
}
