package org.capsim.sched.cfs.internal.state;

import org.capsim.api.Capacity;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** The fair tasks of one CPU and their load: {@code struct cfs_rq}. */
public final class FairQueue {
    public final int cpu;
    public final RunQueue rq;
    public final CpuPelt pelt;
    public final TaskList tasks = new TaskList();

    private final Kernel kernel;
    private int capacity;
    private long weight;
    private int queued;
    private int runnable;
    private int idlePolicyTasks;
    private @Nullable FairTask running;
    private long misfitLoad;
    private boolean misfitReported;

    FairQueue(Kernel kernel, int cpu) {
        this.kernel = kernel;
        this.cpu = cpu;
        rq = kernel.runQueue(cpu);
        pelt = rq.pelt();
        capacity = rq.capacity();
    }

    /** Returns the number of queued tasks, retained ones included. */
    public int queued() {
        return queued;
    }

    public int runnable() {
        return runnable;
    }

    public void add(FairTask entry) {
        entry.adoptWeight();

        entry.queued = true;
        setRunnable(entry, !entry.task.isRetained());
        tasks.add(entry);
        weight += entry.weight;
        queued++;
        idlePolicyTasks += entry.idlePolicy ? 1 : 0;
    }

    public void remove(FairTask entry) {
        setRunnable(entry, false);
        entry.queued = false;
        tasks.remove(entry);
        weight -= entry.weight;
        queued--;
        idlePolicyTasks -= entry.idlePolicy ? 1 : 0;
    }

    public void setRunnable(FairTask entry, boolean value) {
        runnable += (value ? 1 : 0) - (entry.runnable ? 1 : 0);
        entry.runnable = value;
    }

    public void start(FairTask entry) {
        tasks.touch(entry);
        updateLoad(entry);
        running = entry;
    }

    public void stop(FairTask entry) {
        if (entry.queued) {
            updateLoad(entry);
        }
        entry.lastRan = kernel.now();
        running = null;
        reportMisfit(null);
    }

    /** Brings a task's load and the CPU's up to date, and tells the governor of a change: {@code update_load_avg}. */
    public void updateLoad(FairTask entry) {
        if (updateLoadQuietly(entry)) {
            rq.updateFrequency();
        }
    }

    public boolean updateLoadQuietly(FairTask entry) {
        entry.task.pelt().update(entry.queued, entry.runnable, entry == running);
        return pelt.update(weight, runnable, running != null);
    }

    /** Decays what sleeping tasks of all classes have left here, and says whether anything remains. */
    public boolean decayBlockedLoad() {
        boolean othersChanged = rq.updateOtherUtilization();
        if (pelt.update(weight, runnable, running != null) || othersChanged) {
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
        return Math.min(Math.max(pelt.utilization(), pelt.estimate()), rq.capacity());
    }

    public int idlePolicyTasks() {
        return idlePolicyTasks;
    }

    public boolean hasOnlyIdlePolicyTasks() {
        return idlePolicyTasks > 0 && idlePolicyTasks == rq.runnable();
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
        boolean cappedToFit = clampMax <= rq.capacity() && clampMax < Capacity.SCALE;
        if (!cappedToFit && !Capacity.fits(utilization, capacity)) {
            return Fit.TOO_SMALL;
        }
        int speed = Math.min(clampMin, clampMax);
        return utilization < speed && speed > rq.cappedCapacity() ? Fit.BELOW_CLAMP : Fit.FITS;
    }

    public Fit fit(Task task) {
        return fit(task.demand(), task.clampMin(), task.clampMax());
    }

    /** After {@code cpu_overutilized}. */
    public boolean isOverutilized() {
        return fit(utilization(), rq.clampMin(), rq.clampMax()) == Fit.TOO_SMALL;
    }

    /** Returns the load of the running task if it is too big for this CPU, or else 0. */
    public long misfitLoad() {
        return misfitLoad;
    }

    /** A task is a misfit only if it may use a bigger CPU: {@code update_misfit_status}. */
    public void checkMisfit(FairTask entry) {
        Task task = entry.task;
        boolean misfit =
                fit(task) != Fit.FITS && task.affinity().size() > 1 && entry.biggestAllowed(kernel) != rq.capacity();
        misfitLoad = misfit ? Math.max(1, task.pelt().load()) : 0;
        reportMisfit(misfit ? task : null);
    }

    public void clearMisfit() {
        misfitLoad = 0;
    }

    private void reportMisfit(@Nullable Task task) {
        if (misfitReported != (task != null)) {
            misfitReported = task != null;
            kernel.reportMisfit(cpu, task);
        }
    }
}
