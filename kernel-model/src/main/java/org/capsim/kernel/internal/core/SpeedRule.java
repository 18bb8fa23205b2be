package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.CpuPelt;

/** Turns a CPU's utilization into the capacity to run at. schedutil follows this rule, and EAS predicts by it. */
public final class SpeedRule {
    static final Option<String> HEADROOM_ORDER = Option.choice(
            "headroom_order",
            List.of("before-clamps", "after-clamps"),
            "Whether clamps bound the speed with its headroom, or the utilization to which the headroom is then added.");
    public static final Option<String> DL_BANDWIDTH = Option.choice(
            "dl_bandwidth_use",
            List.of("floor", "added"),
            "Whether reserved deadline bandwidth is the least speed, or is added in place of the deadline tasks' utilization.");

    /** One plus the headroom, in units of 2<sup>-32</sup> and rounded up, which makes products with it exact. */
    private final long headroomFactor;

    private final boolean clampsFirst;
    private final boolean addsBandwidth;
    private final boolean runnableBoost;
    private final boolean plain;

    SpeedRule(Settings settings, int interruptShare) {
        headroomFactor = (((100 + settings.get(Tunables.DVFS_HEADROOM)) << 32) + 99) / 100;
        clampsFirst = settings.get(HEADROOM_ORDER).equals("after-clamps");
        addsBandwidth = settings.get(DL_BANDWIDTH).equals("added");
        runnableBoost = settings.get(Tunables.RUNNABLE_BOOST);
        plain = !clampsFirst && !addsBandwidth && interruptShare == 0;
    }

    /** Whether the demand is just the sum of the utilizations, and clamps come last. */
    boolean isPlain() {
        return plain;
    }

    int fairUtilization(Cpu cpu) {
        CpuPelt pelt = cpu.fairLoad;
        int utilization = Math.max(pelt.utilization(), pelt.estimate());
        return Math.min(runnableBoost ? Math.max(utilization, pelt.runnable()) : utilization, cpu.capacity());
    }

    /** After {@code effective_cpu_util} and {@code sugov_effective_cpu_perf}. */
    int performance(Cpu cpu, int fairUtilization, int clampMin, int clampMax, int boost) {
        if (cpu.demandsFullSpeed()) {
            return cpu.capacity();
        }
        if (!plain) {
            return withAllTerms(cpu, fairUtilization, clampMin, clampMax, boost);
        }
        int speed = withHeadroom(cpu, fairUtilization + cpu.usage.utilization(), boost);
        return Math.max(clamp(speed, clampMin, clampMax), cpu.reservedCapacity());
    }

    private int withAllTerms(Cpu cpu, int fairUtilization, int clampMin, int clampMax, int boost) {
        int speed = clampsFirst
                ? clampThenAddHeadroom(cpu, fairUtilization, clampMin, clampMax, boost)
                : clamp(
                        withHeadroom(cpu, demand(cpu, fairUtilization + cpu.usage.utilization()), boost),
                        clampMin,
                        clampMax);
        return Math.max(speed, cpu.interruptUtilization() + cpu.reservedCapacity());
    }

    private int clampThenAddHeadroom(Cpu cpu, int fairUtilization, int clampMin, int clampMax, int boost) {
        int unclampable = cpu.usage.unclampedUtilization();
        int clampable = fairUtilization + cpu.usage.utilization() - unclampable;
        int demand = demand(cpu, clamp(clampable, clampMin, clampMax) + unclampable);
        return withHeadroom(cpu, demand, boost > 0 ? clamp(boost, clampMin, clampMax) : boost);
    }

    private int demand(Cpu cpu, int tasks) {
        // A CPU without idle time may need any speed, whatever has been reserved on it.
        return addsBandwidth && tasks < cpu.capacity()
                ? cpu.withInterrupts(tasks - cpu.usage.unclampedUtilization()) + cpu.reservedCapacity()
                : cpu.withInterrupts(tasks);
    }

    private int withHeadroom(Cpu cpu, int demand, int boost) {
        return Math.min(withHeadroom(Math.max(demand, boost)), cpu.capacity());
    }

    int withHeadroom(int demand) {
        return (int) ((demand * headroomFactor) >> 32);
    }

    private static int clamp(int value, int floor, int ceiling) {
        return Math.max(floor, Math.min(value, ceiling));
    }
}
