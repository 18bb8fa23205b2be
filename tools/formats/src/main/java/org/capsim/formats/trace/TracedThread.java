package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread of the trace: its state while the trace is read, and the bursts that are kept of it. */
final class TracedThread {
    final int pid;
    final List<Burst> bursts = new ArrayList<>();

    /** Its latest name. A new thread carries its parent's until it takes its own. */
    String name;

    int tgid;
    int prio;
    boolean selected;

    /** The CPU on which it runs, or -1. */
    int cpu = -1;

    long lastOffCpuNs;

    /** The burst in progress; null while it sleeps. */
    @Nullable
    Burst current;

    /** The start of a wake-up that has yet to take effect. */
    @Nullable
    Burst early;

    /** The name of its task in the workload, which no other has. */
    String taskName = "";

    TracedThread(int pid, String name) {
        this.pid = pid;
        this.name = name;
    }

    /** Whether it is part of the machinery that the simulation has a model of. */
    boolean belongsToScheduler() {
        return prio < 100 && (name.startsWith("migration/") || name.startsWith("sugov:"));
    }
}
