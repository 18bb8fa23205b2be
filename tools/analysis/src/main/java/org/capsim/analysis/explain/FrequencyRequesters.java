package org.capsim.analysis.explain;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/**
 * Finds the thread behind a CPU's request for a frequency. A governor knows only what runs there, which is nothing while
 * a thread is being queued, or while the utilization of a sleeping one still counts.
 */
final class FrequencyRequesters {
    private final Map<Integer, TaskView> lastOnCpu = new HashMap<>();
    private @Nullable TaskView arriving;
    private int arrivalCpu;
    private long arrivalTime;

    void sent(long time, @Nullable TaskView thread, int cpu) {
        arriving = thread;
        arrivalCpu = cpu;
        arrivalTime = time;
    }

    void ran(@Nullable TaskView thread, int cpu) {
        if (thread != null) {
            lastOnCpu.put(cpu, thread);
        }
    }

    @Nullable
    TaskView behind(long time, Decision frequency, boolean notLower) {
        boolean arrives = arriving != null && arrivalTime == time && arrivalCpu == frequency.cpu();
        if (arrives && (notLower || frequency.task() == null)) {
            return arriving;
        }
        return frequency.task() != null ? frequency.task() : lastOnCpu.get(frequency.cpu());
    }
}
