package org.capsim.formats.internal.output;

import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** The numbers by which the traces know a thread. No thread stands for a CPU's idle task. */
public final class TraceIds {
    private static final int FIRST_PID = 1000;
    private static final int IDLE_PRIO = 120;
    private static final int CLONE_THREAD = 0x10000;

    private TraceIds() {}

    public static int pid(@Nullable TaskView task) {
        return task == null ? 0 : FIRST_PID + task.id();
    }

    /** The workload's threads belong to rt-app's process, as on a board. Any other thread is a process of its own. */
    public static int cloneFlags(TaskView task) {
        return task.specIndex() >= 0 ? CLONE_THREAD : 0;
    }

    public static int prio(@Nullable TaskView task) {
        return task == null ? IDLE_PRIO : task.prio();
    }
}
