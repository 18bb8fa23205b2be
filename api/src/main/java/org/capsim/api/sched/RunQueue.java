package org.capsim.api.sched;

import org.jspecify.annotations.Nullable;

/**
 * One CPU, as the scheduler sees it. Utilizations and capacities are on the 1024 scale. It is capsim's to implement, and
 * may gain methods.
 */
public interface RunQueue {
    /** Returns the CPU's number. */
    int cpu();

    /** Returns the root domain that the CPU belongs to. */
    Partition partition();

    /** Returns the task on the CPU, or null. */
    @Nullable
    Task current();

    /** Returns the number of runnable tasks of all classes: {@code nr_running}. */
    int runnable();

    /** Whether a class above the given one has something to run here. */
    boolean hasRunnableAbove(SchedClass schedClass);

    /**
     * Corrects the count of runnable tasks, which otherwise is the number of queued ones: down for a task that is
     * throttled, up for a server that is ready.
     */
    void adjustRunnable(SchedClass schedClass, int change);

    /** Whether the CPU runs nothing, has nothing to run and has no wake-up on its way: {@code idle_cpu}. */
    boolean isIdle();

    /** Whether another CPU has sent a waking task here that is not queued yet: {@code ttwu_pending}. */
    boolean hasPendingWakeUps();

    /** Returns the time at which the CPU last ran out of work, or {@link Long#MIN_VALUE} if a wake-up came since. */
    long idleSince();

    /** Returns a running mean of the CPU's idle spells in nanoseconds, a millisecond at most: {@code avg_idle}. */
    long averageIdle();

    /** Returns how often the CPU has been idle with its tick stopped: {@code idle_calls}. */
    long idleCount();

    /** Makes the CPU pick again as soon as the present event is dealt with: {@code resched_curr}. */
    void reschedule();

    /** Whether the CPU is about to pick again. */
    boolean needsReschedule();

    /**
     * Hands the time that the running task has used since its last charge to {@link SchedClass#charge}. The kernel does
     * so at a tick, a yield, a dequeue from the same class and a switch.
     */
    void chargeCurrent();

    /** Runs work on this CPU at the present instant, once the caller is done, as a soft interrupt or an IPI would. */
    void defer(Runnable work);

    /** Takes the running task off this CPU at the present instant and then runs work, as the stopper thread does. */
    void stopFor(Runnable work);

    /** Returns what the class that serves {@code SCHED_OTHER} would run here; for a {@link FairServer}. */
    @Nullable
    Task pickFair();

    /** Returns the CPU's original capacity: {@code arch_scale_cpu_capacity}. */
    int capacity();

    /** Returns the original capacity less what a cap on the frequency takes: {@code get_actual_cpu_capacity}. */
    int cappedCapacity();

    /** Returns the capped capacity less the share of interrupts and higher classes: {@code scale_rt_capacity}. */
    int capacityLeftForFair();

    /** Returns the frequency as a share of the top one, as the kernel believes it: {@code arch_scale_freq_capacity}. */
    int frequencyCapacity();

    /** Returns the load tracking of the CPU's fair tasks, sleeping ones included. */
    CpuPelt pelt();

    /** Brings the utilization of the classes that do not track load up to date; true if it may have changed. */
    boolean updateOtherUtilization();

    /** Returns the utilization of the classes that do not track load, such as real time and deadline. */
    int otherUtilization();

    /** Returns the utilization that interrupts account for. */
    int interruptUtilization();

    /** Adds the other classes and interrupts to a fair utilization, up to the capacity: {@code effective_cpu_util}. */
    int totalUtilization(int fairUtilization);

    /** Returns the highest uclamp.min among the runnable tasks. */
    int clampMin();

    /** Returns the highest uclamp.max among the runnable tasks or, without any, that of the last. */
    int clampMax();

    /** Whether any runnable task counts towards the CPU's clamps. */
    boolean hasClampingTasks();

    /** Sets the capacity that a class has promised to tasks here, such as deadline bandwidth, and tells the governor. */
    void reserveCapacity(SchedClass schedClass, int capacity);

    /** Returns the capacity that the classes have reserved. */
    int reservedCapacity();

    /** Raises {@link #performanceFloor} to the CPU's capacity, or ends that. The governor is not told yet. */
    void demandFullSpeed(boolean demanded);

    /** Returns the least capacity to run at, whatever the utilization: for reservations, interrupts and clamps. */
    int performanceFloor();

    /** Tells the governor that the CPU's utilization has changed: {@code cpufreq_update_util}. */
    void updateFrequency();

    /** Returns the utilization for which the frequency is chosen, as the run's {@link LoadSignal} has it. */
    default int frequencyUtilization() {
        return Math.min(Math.max(pelt().utilization(), pelt().estimate()), capacity());
    }

    /**
     * Returns the capacity that schedutil would ask for, with its headroom and with the other classes as they are.
     *
     * @param fairUtilization the utilization of the fair tasks
     * @param clampMin the uclamp.min to apply in place of {@link #clampMin}
     * @param clampMax the uclamp.max to apply in place of {@link #clampMax}
     * @param boost the least utilization to assume after I/O waits, or 0
     */
    default int performanceFor(int fairUtilization, int clampMin, int clampMax, int boost) {
        throw new UnsupportedOperationException("only capsim's own run queues know the governor's rule");
    }

    /** Returns the nanoseconds for which the classes above the given one have been charged here so far. */
    default long timeAbove(SchedClass schedClass) {
        return 0;
    }

    /** Returns the exit latency of the idle state that the CPU is in, or 0 if it is in none. */
    default long idleExitLatencyNs() {
        return 0;
    }

    /** Tells the governor that a task wakes here from waiting for I/O: {@code SCHED_CPUFREQ_IOWAIT}. */
    default void boostForIo() {}

    /** Returns the nanoseconds for which the CPU has been idle so far. */
    default long idleTimeNs() {
        return 0;
    }

    /** Returns the part of {@link #idleTimeNs} in which a task that went to sleep here waited for I/O. */
    default long ioWaitTimeNs() {
        return 0;
    }

    /** Returns the nanoseconds for which tasks with a nice value above 0 have been charged here so far. */
    default long niceTimeNs() {
        return 0;
    }

    /** Returns the capacity to run at for a fair utilization, under the CPU's own clamps and without a boost. */
    default int performanceFor(int fairUtilization) {
        return performanceFor(fairUtilization, clampMin(), clampMax(), 0);
    }
}
