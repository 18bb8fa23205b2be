package org.capsim.kernel.internal.core;

import java.util.Arrays;
import org.capsim.kernel.internal.pelt.PeltClock;
import org.capsim.kernel.internal.pelt.RunningShare;
import org.jspecify.annotations.Nullable;

/** What each class has on one CPU: runnable tasks, reserved capacity and, if the kernel measures it, running time. */
final class ClassUsage {
    private final SchedClasses classes;
    private final PeltClock clock;
    private final int[] runnable;
    private final int[] reserved;
    private final long[] charged;

    /** By rank. The signal of a class that tracks load itself stays at zero. */
    private final RunningShare[] running;

    /** A bit for each rank that has runnable tasks. */
    private long ranksWithWork;

    private int totalRunnable;
    private int totalReserved;
    private int utilization;
    private int utilizationAboveFair;
    private int unclampedUtilization;

    ClassUsage(SchedClasses classes, PeltClock clock) {
        this.classes = classes;
        this.clock = clock;
        runnable = new int[classes.slots.length];
        reserved = new int[classes.slots.length];
        charged = new long[classes.slots.length];
        running = new RunningShare[classes.slots.length];
        Arrays.setAll(running, rank -> new RunningShare());
    }

    int runnable() {
        return totalRunnable;
    }

    int runnable(int rank) {
        return runnable[rank];
    }

    void addRunnable(int rank, int change) {
        int count = runnable[rank] + change;
        runnable[rank] = count;
        totalRunnable += change;
        ranksWithWork = count > 0 ? ranksWithWork | (1L << rank) : ranksWithWork & ~(1L << rank);
    }

    /** Returns the first rank from a given one on that has runnable tasks, or {@link Long#SIZE}. */
    int firstWithWork(int fromRank) {
        return Long.numberOfTrailingZeros(ranksWithWork & (-1L << fromRank));
    }

    boolean hasRunnableAbove(int rank) {
        return firstWithWork(0) < rank;
    }

    int reserved() {
        return totalReserved;
    }

    void reserve(int rank, int capacity) {
        totalReserved += capacity - reserved[rank];
        reserved[rank] = capacity;
    }

    int utilization() {
        return utilization;
    }

    int utilizationAboveFair() {
        return utilizationAboveFair;
    }

    long utilizationSum() {
        long sum = 0;
        for (RunningShare share : running) {
            sum += share.sum();
        }
        return sum;
    }

    /** Returns the utilization of the classes that know no clamps, and reserve bandwidth instead. */
    int unclampedUtilization() {
        return unclampedUtilization;
    }

    void charge(int rank, long nanos) {
        charged[rank] += nanos;
    }

    long chargedAbove(int rank) {
        long nanos = 0;
        for (int higher = 0; higher < rank; higher++) {
            nanos += charged[higher];
        }
        return nanos;
    }

    /** Accounts the time since a class's last update as running or not, and says whether a period has ended. */
    boolean track(ClassSlot slot, boolean ran) {
        if (slot.tracksLoad()) {
            return false;
        }
        RunningShare signal = running[slot.rank()];
        int before = signal.utilization();
        if (!signal.update(clock.read(), ran)) {
            return false;
        }
        int change = signal.utilization() - before;
        utilization += change;
        utilizationAboveFair += slot.rank() < classes.fair.rank() ? change : 0;
        unclampedUtilization += slot.honoursClamps() ? 0 : change;
        return true;
    }

    boolean trackAll(@Nullable KernelThread current) {
        boolean changed = false;
        for (ClassSlot slot : classes.slots) {
            changed |= track(slot, current != null && current.slot.rank() == slot.rank());
        }
        return changed;
    }
}
