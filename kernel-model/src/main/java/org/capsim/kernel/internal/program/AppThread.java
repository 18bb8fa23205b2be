package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.workload.SchedRequest;
import org.capsim.kernel.internal.core.KernelThread;
import org.capsim.kernel.internal.core.Program;
import org.capsim.kernel.internal.core.Syscalls;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/**
 * A thread of the process. It takes one step after another, and keeps the books on the time that they cost.
 *
 * <p>Overheads are not spent one by one. They are owed, and paid together with the next piece of work or just before
 * the next sleep, which keeps a typical loop to two events.
 */
final class AppThread implements Program {
    final KernelThread task;
    final LoopRecord loop = new LoopRecord();
    final DeadlineJob job;
    final PeriodTimer[] timers;

    /** The affinity that the thread was forked with, to which a phase without CPUs goes back. */
    final CpuSet inheritedCpus;

    /** The priority-inheriting mutexes that the thread holds. */
    final List<InheritingMutex> held = new ArrayList<>();

    long phaseLoops;
    long taskLoops;
    boolean finishedALoop;

    /** When the thread's last wait was due to end, however much later it ran again. */
    long waitEndedAt;

    /** The time from which the thread's timers count. */
    long firstRelease;

    /** The request that was applied last, which rt-app does not apply again. */
    SchedRequest applied = SchedRequest.NONE;

    @Nullable
    WaitQueue waitingIn;

    private final AppProcess process;
    private final Syscalls kernel;
    private final Step[] steps;
    private int next;
    private long owedNs;
    private boolean asleep;

    /** When its last sleep ended, or {@link SimTime#NEVER} if it has worked since. */
    private long wokeAt = SimTime.NEVER;

    AppThread(AppProcess process, KernelThread task, Step[] steps, int privateTimers) {
        this.process = process;
        this.task = task;
        this.steps = steps;
        kernel = process.kernel;
        job = new DeadlineJob(process.events);
        inheritedCpus = task.allowedCpus();
        timers = new PeriodTimer[privateTimers];
        Arrays.setAll(timers, unused -> new PeriodTimer());
    }

    @Override
    public void proceed() {
        loop.resumed(kernel.now());
        while (kernel.mayContinue(task)) {
            if (waitingIn == null) {
                steps[next++].take(this);
            } else if (owedNs > 0) {
                compute(0, SimTime.NEVER);
            } else {
                asleep = true;
                owedNs = process.costs.switchNs;
                process.fellAsleep();
                kernel.block(task);
            }
        }
    }

    long now() {
        return kernel.now();
    }

    /** Returns since when the thread has been ready for its present step, which after a sleep includes the wait for a CPU. */
    long readySince() {
        return Math.min(wokeAt, now());
    }

    SimulationListener events() {
        return process.events;
    }

    void jumpTo(int step) {
        next = step;
    }

    /** Makes the present step the next one too. */
    void retry() {
        next--;
    }

    void skip(int count) {
        next += count;
    }

    void owe(long nanos) {
        owedNs += nanos;
    }

    /** Pays what is owed, if anything, and then comes back to the present step. Returns whether it does. */
    boolean paysFirst() {
        if (owedNs == 0) {
            return false;
        }
        retry();
        compute(0, SimTime.NEVER);
        return true;
    }

    /** Does work that counts in the log's {@code run} column, giving up after a time. */
    void run(long work, long atMostNs) {
        long start = now() + owedNs;
        wokeAt = SimTime.NEVER;
        loop.runStarts(start);
        if (atMostNs == SimTime.NEVER) {
            compute(work, SimTime.NEVER);
        } else {
            process.events.spinStarted(now(), task, start + atMostNs);
            compute(work, start + atMostNs);
        }
    }

    void compute(long work, long cutOff) {
        kernel.compute(task, owedNs, work, cutOff);
        owedNs = 0;
    }

    void sleepUntil(long time) {
        waitEndedAt = time;
        wokeAt = time;
        owedNs += process.costs.switchNs;
        process.events.sleepsUntil(now(), task, time);
        kernel.sleepUntil(task, time);
    }

    void waitForIo(long nanos) {
        wokeAt = now() + nanos;
        owedNs += process.costs.switchNs;
        kernel.waitForIo(task, now() + nanos);
    }

    /** Ends another thread's wait. As with a futex, that thread may not have got as far as sleeping yet. */
    void wake(AppThread waiter, boolean sync) {
        long ipiNs = process.ipiLatencyNs(waiter);
        waiter.waitingIn = null;
        waiter.waitEndedAt = now();
        waiter.wokeAt = now();
        if (waiter.asleep) {
            waiter.asleep = false;
            owedNs += process.costs.switchNs;
            waiter.owedNs += process.costs.switchNs;
            process.awoke();
            kernel.wake(waiter.task, task, sync, ipiNs);
        }
    }
}
