package org.capsim.formats.trace.internal.recording;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CPU's state while the trace is read. */
final class CpuState {
    final int number;
    final TracedCpu traced = new TracedCpu();

    /** The other threads of its core. */
    final List<CpuState> siblings = new ArrayList<>();

    /** Whether the trace has shown yet what runs here. */
    boolean known;

    @Nullable
    ThreadState thread;

    /** The thread that last left it. */
    @Nullable
    ThreadState lastThread;

    /** Whether it has run nothing but the stopper since the thread that takes it down or up. */
    boolean hotplugged;

    /** The time up to which the thread's running is stored. */
    long storedToNs;

    long firstEventNs = -1;
    long lastEventNs;

    /** That event's time as the trace gave it. */
    long lastTimestampNs;

    int interruptDepth;
    long interruptSinceNs;

    CpuState(int number) {
        this.number = number;
    }

    boolean sharesCore() {
        for (CpuState sibling : siblings) {
            if (sibling.thread != null) {
                return true;
            }
        }
        return false;
    }
}
