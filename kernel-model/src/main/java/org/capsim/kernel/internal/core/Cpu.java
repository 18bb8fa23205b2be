package org.capsim.kernel.internal.core;

import org.capsim.api.CpuSet;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.SchedDomain;
import org.capsim.kernel.internal.hardware.Processor;
import org.capsim.kernel.internal.pelt.CpuLoad;
import org.capsim.kernel.internal.pelt.PeltClock;
import org.capsim.kernel.internal.time.HrTimerQueue;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** One CPU's run queue: {@code struct rq}. */
final class Cpu implements RunQueue {
    final int number;
    final Processor processor;
    final HrTimerQueue timers;
    final PeltClock clock;
    final CpuLoad fairLoad;

    final IdleHistory idle;
    final Pressure pressure;
    final EffectiveCpuPerformance performance;

    /** The CPUs that share a cache with this one, which it can wake a task on without an interrupt. */
    final CpuSet cacheSharers;

    final PendingWork pendingWork = new PendingWork();

    private final Machine machine;
    private final SimTime time;

    private final RootState root;

    private final int capacity;

    private boolean used;
    private long niceNs;

    ClassUsage usage;

    private int fairRank;
    private @Nullable FairServer server;

    /** The machine's. EAS and the governor read it for every CPU at every event, where each detour shows. */
    @SuppressWarnings("NullAway.Init") // It needs the kernel to be built.
    LoadSignal signal;

    @Nullable
    KernelThread current;

    @Nullable
    FrequencyDomainState frequencyDomain;

    /** Null without an idle governor. */
    @Nullable
    CpuSleep sleep;

    /** Whether the stopper has the CPU, which then has no current task but is not idle. */
    boolean stopping;

    /** Whether a class is taking a task out. If it counts that task in then, it is only for the kernel to count it out. */
    boolean dequeuing;

    boolean mustPick;
    boolean tickDue;
    long chargedUntil;

    Cpu(Machine machine, int number, RootState root, BootEnvironment environment, long idleSince) {
        CpuTopology spec = machine.topology().cpus().get(number);
        this.machine = machine;
        time = machine.time;

        this.number = number;
        this.root = root;
        capacity = spec.capacity();
        pressure = new Pressure(capacity, environment.settings());

        cacheSharers = spec.cacheDomain().map(SchedDomain::cpus).orElse(CpuSet.of(number));
        processor = environment.hardware().processor(number);
        timers = new HrTimerQueue(environment.eventTimes().of(number));
        clock = new PeltClock(
                time,
                capacity,
                environment.settings().get(Tunables.PELT_HALFLIFE).intValue());
        fairLoad = new CpuLoad(clock);

        idle = new IdleHistory(idleSince);
        usage = new ClassUsage(machine.classes, clock);
        performance = new EffectiveCpuPerformance(this, environment);
    }

    /** Takes over the classes of the run, which come after the CPUs. */
    void install(SchedClasses classes) {
        usage = new ClassUsage(classes, clock);
        fairRank = classes.fair.rank();
        server = classes.server;
    }

    /** Starts the fair server if the class is the fair one and is about to get its first runnable task. */
    void demandServer(int rank) {
        if (rank == fairRank && server != null && usage.runnable(rank) == 0) {
            server.demanded(this);
        }
    }

    void addRunnable(int rank, int change) {
        if (!used) {
            markUsed();
        }
        usage.addRunnable(rank, change);
    }

    /** Marks the partition as overloaded if the CPU has got its second runnable task since it had so many. */
    void markOverloadSince(int runnableBefore) {
        if (runnableBefore < 2 && runnable() >= 2) {
            root.setOverloaded(true);
        }
    }

    private void markUsed() {
        used = true;
        for (ClassSlot slot : machine.classes.slots) {
            slot.schedClass().cpuFirstUsed(this);
        }
    }

    void trackPressure() {
        if (machine.hasHardwarePressure) {
            pressure.track(time.taskTime());
        }
    }

    @Override
    public int cpu() {
        return number;
    }

    @Override
    public Partition partition() {
        return root;
    }

    @Override
    public @Nullable Task current() {
        return current;
    }

    @Override
    public int runnable() {
        return usage.runnable();
    }

    @Override
    public boolean hasRunnableAbove(SchedClass schedClass) {
        return usage.hasRunnableAbove(machine.classes.rankOf(schedClass));
    }

    @Override
    public void adjustRunnable(SchedClass schedClass, int change) {
        adjustRunnable(machine.classes.rankOf(schedClass), change);
    }

    void adjustRunnable(int rank, int change) {
        if (change > 0) {
            demandServer(rank);
        }
        addRunnable(rank, change);
        if (!dequeuing) {
            markOverloadSince(runnable() - change);
        }
    }

    @Override
    public boolean isIdle() {
        return current == null && usage.runnable() == 0 && !stopping && !pendingWork.hasWakeUps();
    }

    @Override
    public boolean hasPendingWakeUps() {
        return pendingWork.hasWakeUps();
    }

    @Override
    public long idleSince() {
        return idle.since;
    }

    @Override
    public long averageIdle() {
        return idle.average;
    }

    @Override
    public long idleCount() {
        return idle.count;
    }

    @Override
    public void reschedule() {
        mustPick = true;
        machine.loop.markPending(this);
    }

    @Override
    public boolean needsReschedule() {
        return mustPick;
    }

    @Override
    public void chargeCurrent() {
        if (time.taskTime() != chargedUntil) {
            charge(time.taskTime() - chargedUntil);
        }
    }

    private void charge(long nanos) {
        chargedUntil += nanos;
        KernelThread task = current;
        if (task != null) {
            usage.charge(task.slot.rank(), nanos);
            niceNs += task.ownPrio() > Attributes.NICE_0_PRIO ? nanos : 0;
            task.slot.schedClass().charge(this, task, nanos);
        }
        if (server != null && (task == null || task.slot.rank() == fairRank)) {
            server.used(this, nanos);
        }
    }

    @Override
    public void defer(Runnable work) {
        pendingWork.defer(work);
        machine.loop.markPending(this);
    }

    @Override
    public void stopFor(Runnable work) {
        pendingWork.addStopWork(work);
        root.setOverloaded(root.isOverloaded() || runnable() == 1);
        machine.loop.markPending(this);
    }

    @Override
    public @Nullable Task pickFair() {
        return machine.classes.fair.schedClass().pick(this);
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public int cappedCapacity() {
        return pressure.capacityForFit();
    }

    @Override
    public int capacityLeftForFair() {
        trackPressure();
        int cappedCapacity = pressure.capacityLeft();
        int left = cappedCapacity - usage.utilizationAboveFair();
        int interrupts = interruptUtilization();
        return left <= 0 ? 1 : Math.max(1, left * (cappedCapacity - interrupts) / cappedCapacity);
    }

    @Override
    public int frequencyCapacity() {
        return clock.frequencyCapacity();
    }

    @Override
    public CpuPelt pelt() {
        return fairLoad;
    }

    @Override
    public boolean updateOtherUtilization() {
        trackPressure();
        return usage.trackAll(current);
    }

    @Override
    public int otherUtilization() {
        return usage.utilization();
    }

    @Override
    public int interruptUtilization() {
        return performance.interruptUtilization();
    }

    @Override
    public int totalUtilization(int fairUtilization) {
        return performance.totalUtilization(fairUtilization);
    }

    @Override
    public int clampMin() {
        return performance.clamps.min();
    }

    @Override
    public int clampMax() {
        return performance.clamps.max();
    }

    @Override
    public boolean hasClampingTasks() {
        return performance.clamps.hasTasks();
    }

    @Override
    public void reserveCapacity(SchedClass schedClass, int value) {
        reserveCapacity(machine.classes.rankOf(schedClass), value);
    }

    void reserveCapacity(int rank, int value) {
        usage.reserve(rank, value);
        performance.updateBounds();
        updateFrequency();
    }

    @Override
    public int reservedCapacity() {
        return usage.reserved();
    }

    @Override
    public int performanceFloor() {
        return performance.floor();
    }

    @Override
    public int frequencyUtilization() {
        return signal.frequencyUtilization(this);
    }

    @Override
    public int performanceFor(int fairUtilization, int clampMin, int clampMax, int boost) {
        return performance.of(fairUtilization, clampMin, clampMax, boost);
    }

    @Override
    public int performanceFor(int fairUtilization) {
        return performance.of(fairUtilization);
    }

    @Override
    public long timeAbove(SchedClass schedClass) {
        return usage.chargedAbove(machine.classes.rankOf(schedClass));
    }

    @Override
    public void demandFullSpeed(boolean demanded) {
        performance.demandFullSpeed(demanded);
    }

    @Override
    public void updateFrequency() {
        if (frequencyDomain != null) {
            frequencyDomain.utilizationChanged(this);
        }
    }

    @Override
    public void boostForIo() {
        if (frequencyDomain != null) {
            frequencyDomain.ioWaitEnded(this);
        }
    }

    @Override
    public long idleExitLatencyNs() {
        return sleep == null ? 0 : sleep.wakeUpLatencyNs();
    }

    @Override
    public long idleTimeNs() {
        return Math.max(0, machine.now() - processor.activeNanos());
    }

    @Override
    public long ioWaitTimeNs() {
        countIoWait(0);
        return idle.ioWaitNs;
    }

    void countIoWait(int change) {
        idle.countIoWait(machine.now(), current == null, change);
    }

    @Override
    public long niceTimeNs() {
        return niceNs;
    }
}
