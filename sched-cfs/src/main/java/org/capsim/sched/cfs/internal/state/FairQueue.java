package org.capsim.sched.cfs.internal.state;

import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.BalancingCpu;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.tree.CfsRunQueue;
import org.capsim.sched.cfs.internal.tree.FairTask;
import org.capsim.sched.cfs.internal.tree.TaskList;
import org.jspecify.annotations.Nullable;

/** One CPU as the fair class's decisions see it: its tasks, its capacity, and what fits it. */
public final class FairQueue implements BalancingCpu {
    static final Option<Boolean> MISFIT_NEEDS_BIGGER_CPU =
            Option.flag("misfit_needs_bigger_cpu", true, "Calls a task a misfit only if it may use a bigger CPU.");

    static final Option<Boolean> SEES_DELAYED = Option.flag(
            "balancer_sees_delayed",
            true,
            "Lets the balancer count and move tasks that DELAY_DEQUEUE keeps queued while asleep, like any others.");

    public final int cpu;
    public final RunQueue rq;
    public final CpuPelt pelt;
    public final CfsRunQueue root;

    /** The tasks of all levels, throttled ones included. */
    public final TaskList tasks = new TaskList();

    private final Kernel kernel;
    private final LoadSignal signal;
    private final int usablePercent;
    private final boolean misfitNeedsBiggerCpu;
    private final boolean balancesRetained;

    @SuppressWarnings("NullAway.Init") // It may need the queues, so it is made after them.
    private CapacityFit judge;

    private int capacity;
    private long misfitLoad;
    private boolean misfitReported;

    FairQueue(Kernel kernel, LoadSignal signal, int cpu, Settings settings) {
        this.signal = signal;
        this.kernel = kernel;
        this.cpu = cpu;
        rq = kernel.runQueue(cpu);
        pelt = rq.pelt();
        root = new CfsRunQueue(rq);
        capacity = rq.capacity();
        usablePercent = 100 - settings.get(Tunables.FIT_MARGIN).intValue();
        misfitNeedsBiggerCpu = settings.get(MISFIT_NEEDS_BIGGER_CPU);
        balancesRetained = settings.get(SEES_DELAYED);
    }

    void install(CapacityFit chosen) {
        judge = chosen;
    }

    @Override
    public RunQueue runQueue() {
        return rq;
    }

    /** Returns the number of queued tasks, retained ones included and throttled ones not. */
    public int queued() {
        return root.tasks();
    }

    public int runnable() {
        return root.runnableTasks();
    }

    public boolean balancesRetained() {
        return balancesRetained;
    }

    /** Returns the number of tasks that the balancer sees here. */
    public int toBalance() {
        return balancesRetained ? queued() : runnable();
    }

    /** Decays what sleeping tasks of all classes have left here, and says whether anything remains. */
    public boolean decayBlockedLoad() {
        boolean othersChanged = rq.updateOtherUtilization();
        if (root.decay() || othersChanged) {
            rq.updateFrequency();
        }
        return pelt.load() > 0 || pelt.utilization() > 0 || rq.otherUtilization() > 0;
    }

    /** Returns the capacity left for fair tasks, which only the balancer refreshes: {@code capacity_of}. */
    public int capacity() {
        return capacity;
    }

    public void refreshCapacity() {
        capacity = rq.capacityLeftForFair();
    }

    /** After {@code cpu_util_cfs}. */
    public int utilization() {
        return signal.utilization(rq);
    }

    public boolean hasOnlyIdlePolicyTasks() {
        return root.idleTasks() > 0 && root.idleTasks() == rq.runnable();
    }

    /** Whether a task that is placed here runs at once. */
    public boolean isAvailable() {
        return rq.isIdle() || hasOnlyIdlePolicyTasks();
    }

    /**
     * After {@code util_fits_cpu}. The margin applies to the utilization only: a clamp is a speed, and is compared with
     * the capacity as it is. So uclamp.max makes any task fit a CPU that reaches it.
     */
    public Fit fit(int utilization, int clampMin, int clampMax) {
        boolean cappedToFit = clampMax < Capacity.SCALE && clampMax <= rq.capacity();
        if (!cappedToFit && utilization * 100 >= capacity * usablePercent) {
            return Fit.TOO_SMALL;
        }
        int speed = Math.min(clampMin, clampMax);
        return utilization < speed && speed > rq.cappedCapacity() ? Fit.BELOW_CLAMP : Fit.FITS;
    }

    /** Whether a utilization would leave the margin free on some capacity. */
    boolean wouldHold(int utilization, int someCapacity) {
        return utilization * 100 < someCapacity * usablePercent;
    }

    public Fit fit(Task task) {
        return fit(task.demand(), task.clampMin(), task.clampMax());
    }

    public boolean isOverutilized() {
        return judge.isOverutilized(cpu);
    }

    public boolean isOutgrownBy(Task task) {
        return !judge.fits(task, cpu);
    }

    /** Returns the load of the running task if it is too big for this CPU, or else 0. */
    public long misfitLoad() {
        return misfitLoad;
    }

    /** After {@code update_misfit_status}. */
    public void checkMisfit(FairTask entry) {
        Task task = entry.task;
        boolean misfit = isOutgrownBy(task)
                && task.affinity().size() > 1
                && (!misfitNeedsBiggerCpu || entry.biggestAllowed(kernel) != rq.capacity());
        misfitLoad = misfit ? Math.max(1, entry.load()) : 0;
        reportMisfit(misfit ? task : null);
    }

    /** Whether there is a misfit here for which it is worth waking an idle CPU: {@code check_misfit_status}. */
    public boolean hasMovableMisfit(int biggestCapacity) {
        return misfitLoad > 0 && (misfitNeedsBiggerCpu || rq.capacity() < biggestCapacity);
    }

    public void clearMisfit() {
        misfitLoad = 0;
    }

    public void reportMisfit(@Nullable Task task) {
        if (misfitReported != (task != null)) {
            misfitReported = task != null;
            kernel.reportMisfit(cpu, task);
        }
    }
}
