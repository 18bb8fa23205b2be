package org.capsim.analysis.internal.account;

import org.capsim.api.event.TaskView;

/** A time for which one thread ran on one CPU, and the clock kept its frequency and its reason. */
public record Slice(TaskView thread, int cpu, long from, long to, Clocks.Clock clock, ClockSetting setting) {
    public long length() {
        return to - from;
    }

    /** Whether the thread is the workload's. Only those count in any figure. */
    public boolean isOfWorkload() {
        return thread.specIndex() >= 0;
    }

    /** Returns the CPU's power, or 0 if the board gives none. */
    public long microwatts() {
        return clock.microwattsAt(setting.realKhz());
    }
}
