package org.capsim.kernel.internal.pelt;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Linux's load signal. The fair class keeps the sums up to date; this only says how they are read. */
public final class PeltSignal implements LoadSignal {
    public static final Extension<LoadSignal> EXTENSION = ExtensionPoint.LOAD_SIGNAL
            .offer("pelt", PeltSignal.class, "A mean of the past that halves every pelt_halflife_ms, with util_est.")
            .asDefault();

    public static final Option<String> BOOST_MOVES = Option.choice(
            "runnable_boost_moves",
            List.of("runnable", "utilization"),
            "What EAS takes a waking task to carry from one CPU's runnable share to another's: its own runnable share, or its utilization.");

    private final boolean runnableBoost;
    private final boolean movesRunnable;

    @Inject
    PeltSignal(Settings settings) {
        runnableBoost = settings.get(Tunables.RUNNABLE_BOOST);
        movesRunnable = settings.get(BOOST_MOVES).equals("runnable");
    }

    @Override
    public int demand(Task task) {
        return Math.max(task.utilization(), task.estimatedUtilization());
    }

    @Override
    public int utilization(RunQueue rq) {
        return Math.min(Math.max(rq.pelt().utilization(), rq.pelt().estimate()), rq.capacity());
    }

    @Override
    public int utilizationWithout(RunQueue rq, Task waking) {
        CpuPelt sums = rq.pelt();
        return Math.max(sums.utilization() - (waking.utilization() & holds(rq, waking)), sums.estimate());
    }

    @Override
    public int utilizationWith(RunQueue rq, Task waking) {
        CpuPelt sums = rq.pelt();
        int arriving = waking.utilization() & ~holds(rq, waking);
        return Math.min(
                Math.max(sums.utilization() + arriving, sums.estimate() + waking.estimatedUtilization()),
                rq.capacity());
    }

    @Override
    public int frequencyUtilization(RunQueue rq) {
        CpuPelt sums = rq.pelt();
        return Math.min(boosted(Math.max(sums.utilization(), sums.estimate()), sums.runnable()), rq.capacity());
    }

    @Override
    public int frequencyUtilizationWithout(RunQueue rq, Task waking) {
        return boosted(utilizationWithout(rq, waking), othersRunnable(rq, waking));
    }

    @Override
    public int frequencyUtilizationWith(RunQueue rq, Task waking) {
        return boosted(utilizationWith(rq, waking), othersRunnable(rq, waking) + carried(waking));
    }

    /** The frequency follows the largest of three sums, which is shared out by the signal that makes it up. */
    @Override
    public int share(Task task, RunQueue rq) {
        if (task.cpu() != rq.cpu()) {
            return 0;
        }
        CpuPelt sums = rq.pelt();
        int fair = frequencyUtilization(rq);
        boolean runnable = task.isQueued() && !task.isRetained();
        if (task.schedClass().tracksLoad() && fair > sums.utilization() && fair <= sums.estimate()) {
            return runnable ? task.estimatedUtilization() : 0;
        }
        if (!task.pelt().isAttached()) {
            return 0;
        }
        return fair > sums.utilization() && fair > sums.estimate()
                ? task.pelt().asOfLastSum(task.pelt().runnable(), task.isRunning() || runnable)
                : task.pelt().asOfLastSum(task.utilization(), task.isRunning());
    }

    @Override
    public int sumOfShares(RunQueue rq) {
        CpuPelt sums = rq.pelt();
        int fair = frequencyUtilization(rq);
        return fair <= sums.utilization()
                ? sums.utilization()
                : fair <= sums.estimate() ? sums.estimate() : sums.runnable();
    }

    /** Tasks that wait for each other hide demand: {@code cpu_util_cfs_boost}. */
    private int boosted(int utilization, int runnable) {
        return runnableBoost ? Math.max(utilization, runnable) : utilization;
    }

    private int othersRunnable(RunQueue rq, Task waking) {
        return rq.pelt().runnable() - (carried(waking) & holds(rq, waking));
    }

    private int carried(Task waking) {
        return movesRunnable ? waking.pelt().runnable() : waking.utilization();
    }

    /** Returns all ones on the task's previous CPU, and else zero. A branch would be dear, as it could not be predicted. */
    private static int holds(RunQueue rq, Task waking) {
        return ((rq.cpu() ^ waking.cpu()) - 1) >> 31;
    }
}
