package org.capsim.kernel.internal.core;

import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.kernel.internal.uclamp.CpuClamps;

/**
 * Turns one CPU's utilization, clamps and reservations into the capacity to run at. schedutil follows this rule, and
 * EAS predicts by it.
 */
final class EffectiveCpuPerformance {
    static final Option<String> HEADROOM_ORDER = Option.choice(
            "headroom_order",
            List.of("before-clamps", "after-clamps"),
            "Whether clamps bound the speed with its headroom, or the utilization to which the headroom is then added.");

    final CpuClamps clamps;

    private final Cpu cpu;
    private final int capacity;
    private final int interruptShare;
    /** One plus the headroom, in units of 2<sup>-32</sup> and rounded up, which makes products with it exact. */
    private final long headroomFactor;

    private final boolean clampsFirst;
    private final boolean addsBandwidth;
    /** Whether the demand is just the sum of the utilizations, and clamps come last. */
    private final boolean plain;

    private boolean fullSpeed;

    // While the rule comes down to a headroom between two bounds, they are kept, as they seldom change.
    private boolean boundsSuffice;
    private int floor;
    private int ceiling;

    EffectiveCpuPerformance(Cpu cpu, BootEnvironment environment) {
        Settings settings = environment.settings();

        this.cpu = cpu;
        capacity = cpu.capacity();
        interruptShare = environment.interruptShare();
        clamps = new CpuClamps(settings.get(CpuClamps.BUCKETS).intValue());
        headroomFactor = (((100 + settings.get(Tunables.DVFS_HEADROOM)) << 32) + 99) / 100;
        clampsFirst = settings.get(HEADROOM_ORDER).equals("after-clamps");
        addsBandwidth = settings.get(Tunables.DL_BANDWIDTH).equals("added");
        plain = !clampsFirst && !addsBandwidth && interruptShare == 0;
        updateBounds();
    }

    void addClamps(KernelThread thread) {
        clamps.add(thread.clampMin, thread.clampMax);
        updateBounds();
    }

    void removeClamps(KernelThread thread) {
        clamps.remove(thread.clampMin, thread.clampMax);
        updateBounds();
    }

    void demandFullSpeed(boolean demanded) {
        fullSpeed = demanded;
        updateBounds();
    }

    void updateBounds() {
        boundsSuffice = plain && !fullSpeed;
        floor = Math.max(cpu.reservedCapacity(), clamps.min());
        ceiling = Math.min(capacity, clamps.max());
    }

    int floor() {
        if (boundsSuffice) {
            return floor;
        }
        int least = Math.max(interruptUtilization() + cpu.reservedCapacity(), clamps.min());
        return fullSpeed ? Math.max(least, capacity) : least;
    }

    int interruptUtilization() {
        return interruptShare == 0 ? 0 : (interruptShare * capacity * cpu.frequencyCapacity()) >> (2 * Capacity.SHIFT);
    }

    int totalUtilization(int fairUtilization) {
        return withInterrupts(fairUtilization + others());
    }

    /** Returns the capacity to run at under the CPU's own clamps. */
    int of(int fairUtilization) {
        return boundsSuffice
                ? clamp(withHeadroom(fairUtilization + others()), floor, ceiling)
                : of(fairUtilization, clamps.min(), clamps.max(), 0);
    }

    /** After {@code effective_cpu_util} and {@code sugov_effective_cpu_perf}. */
    int of(int fairUtilization, int clampMin, int clampMax, int boost) {
        if (fullSpeed) {
            return capacity;
        }
        int tasks = fairUtilization + others();
        int speed = clampsFirst
                ? clampThenAddHeadroom(tasks, clampMin, clampMax, boost)
                : clamp(withHeadroom(plain ? tasks : demand(tasks), boost), clampMin, clampMax);
        return Math.max(speed, interruptUtilization() + cpu.reservedCapacity());
    }

    private int clampThenAddHeadroom(int tasks, int clampMin, int clampMax, int boost) {
        int demand = demand(clamp(tasks - unclampable(), clampMin, clampMax) + unclampable());
        return withHeadroom(demand, boost > 0 ? clamp(boost, clampMin, clampMax) : boost);
    }

    private int others() {
        return cpu.signal.otherUtilization(cpu);
    }

    private int unclampable() {
        return Math.min(cpu.usage.unclampedUtilization(), others());
    }

    private int demand(int tasks) {
        // A CPU without idle time may need any speed, whatever has been reserved on it.
        return addsBandwidth && tasks < capacity
                ? withInterrupts(tasks - unclampable()) + cpu.reservedCapacity()
                : withInterrupts(tasks);
    }

    private int withInterrupts(int utilization) {
        int tasks = Math.min(utilization, capacity);
        if (interruptShare == 0) {
            return tasks;
        }
        // The tasks' signals know only the time that interrupts left them.
        int interrupts = interruptUtilization();
        return tasks * (capacity - interrupts) / capacity + interrupts;
    }

    private int withHeadroom(int demand, int boost) {
        return Math.min(withHeadroom(Math.max(demand, boost)), capacity);
    }

    private int withHeadroom(int demand) {
        return (int) ((demand * headroomFactor) >> 32);
    }

    private static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
