package org.capsim.kernel.internal.program;

import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.kernel.internal.hardware.Job;

/** The time that rt-app and the kernel take besides a workload's own work. */
public final class Costs {
    private static final Option<Long> SWITCH = Option.number(
            "switch_cost_ns",
            8_000,
            0,
            1_000_000_000,
            "The CPU time that a thread spends on each sleep, on waking another thread, and on being woken by one.");
    private static final Option<Long> LOOP = Option.number(
            "loop_cost_ns",
            6_000,
            0,
            1_000_000_000,
            "The CPU time that rt-app spends on timing and logging each loop.");
    private static final Option<Long> IPI = Option.number(
            "ipi_latency_ns",
            20_000,
            0,
            1_000_000_000,
            "The least time that an idle CPU takes to queue a thread that a thread on another CPU has woken.");
    private static final Option<Long> MEMORY = Option.number(
            "mem_bytes_per_us", 4_000, 1, 1_000_000_000, "How fast the calibration CPU gets through mem and memrun.");
    private static final Option<Long> CHASE = Option.number(
            "mem_chase_ns", 50, 1, 1_000_000, "How long the calibration CPU takes for one hop of a pointer chase.");
    private static final Option<Long> IO = Option.number(
            "io_bytes_per_us", 1_000, 1, 1_000_000_000, "How fast the calibration CPU gets through iorun.");

    public static final List<Option<?>> OPTIONS = List.of(SWITCH, LOOP, IPI, MEMORY, CHASE, IO);

    final long switchNs;
    final long loopNs;
    final long ipiNs;
    private final long memoryBytesPerUs;
    private final long chaseNs;
    private final long ioBytesPerUs;
    private final int calibrationSpeed;

    Costs(Settings settings, int calibrationSpeed) {
        memoryBytesPerUs = settings.get(MEMORY);
        chaseNs = settings.get(CHASE);
        ioBytesPerUs = settings.get(IO);
        this.calibrationSpeed = calibrationSpeed;
        switchNs = settings.get(SWITCH);
        loopNs = settings.get(LOOP);
        ipiNs = settings.get(IPI);
    }

    /** Returns the work that the calibration CPU does in a time, in the units of {@link Job}. */
    long work(long nanos) {
        if (nanos < 0 || nanos >= Job.MAX_NANOS) {
            throw new InputException("one event must take between 0 and 73 minutes of work; split it into loops");
        }
        return (nanos * calibrationSpeed) << (Job.WORK_SHIFT - Capacity.SHIFT);
    }

    long memoryWork(long bytes) {
        return work(Math.round(bytes * 1000.0 / memoryBytesPerUs));
    }

    long chaseWork(long hops) {
        return work(Math.round((double) hops * chaseNs));
    }

    long ioWork(long bytes) {
        return work(Math.round(bytes * 1000.0 / ioBytesPerUs));
    }
}
