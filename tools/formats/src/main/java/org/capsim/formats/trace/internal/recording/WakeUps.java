package org.capsim.formats.trace.internal.recording;

import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Context;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TraceEvent.Step;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.ThreadState.WakeUp;
import org.jspecify.annotations.Nullable;

/** Works out from the events of a wake-up when it began, and who or what began it. */
final class WakeUps {
    /** The time that it takes to return from one system call and fall asleep in the next, on a slow CPU. */
    private static final long NEARLY_DONE_NS = 50_000;

    private final Threads threads;
    private final Schedule schedule;

    /** Whether the trace marks interrupts, so that whatever lies outside them is a thread's doing. */
    private boolean marksInterrupts;

    WakeUps(Threads threads, Schedule schedule) {
        this.threads = threads;
        this.schedule = schedule;
    }

    void interruptsAreMarked() {
        marksInterrupts = true;
    }

    void take(TraceEvent.Wake wake, CpuState cpu, long now) {
        Step step = wake.step();
        if (step == Step.FORK) {
            threads.retire(wake.task().pid());
        }
        ThreadState thread = threads.named(wake.task());
        if (thread == null) {
            return;
        }
        if (thread.cpu != null) {
            // Only sched_waking can come while its thread is still on the way to sleep.
            if (step != Step.MIGRATION) {
                thread.early = step == Step.WAKING ? begin(thread, wake, cpu, now) : null;
            }
        } else if (thread.awake == null && step == Step.MIGRATION) {
            // The balancer also moves sleepers whose dequeue is delayed, so this counts only if a wake-up follows.
            thread.early = begin(thread, wake, cpu, now);
        } else if (thread.awake == null || (step == Step.FORK && thread.job == null)) {
            WakeUp wakeUp = begin(thread, wake, cpu, now);
            WakeUp early = Schedule.takeEarly(thread, now);
            thread.awake = wakeUp.cause() == Cause.INTERRUPT && early != null ? early : wakeUp;
        }
        WakeUp begun = thread.awake;
        if (step == Step.WAKEUP && begun != null && wakerHasJustSlept(begun)) {
            thread.awake = new WakeUp(begun.timeNs(), begun.cause(), begun.waker(), true);
        }
    }

    /** Whether the waker was nearly done when it began a wake-up, and sleeps by now. */
    private boolean wakerHasJustSlept(WakeUp wakeUp) {
        Job waker = wakeUp.waker();
        ThreadState thread = waker == null ? null : threads.find(waker.thread().pid());
        return waker != null
                && thread != null
                && waker.equals(thread.lastJob)
                && waker.endNs() - wakeUp.timeNs() <= NEARLY_DONE_NS;
    }

    /** Takes a fork that left no event, and puts it at the last moment at which the parent ran. */
    void fork(ThreadState parent, ThreadState child, long now) {
        child.awake = parent.cpu != null
                ? new WakeUp(now, Cause.FORK, schedule.jobOf(parent, now))
                : new WakeUp(parent.lastOffCpuNs, Cause.FORK, parent.job != null ? parent.job : parent.lastJob);
    }

    /** Returns the thread in whose time an event happened; null for idle, or if that is unknown. */
    @Nullable
    ThreadState current(Origin origin, CpuState cpu) {
        return cpu.known ? cpu.thread : threads.find(origin.pid());
    }

    private WakeUp begin(ThreadState thread, TraceEvent.Wake wake, CpuState cpu, long now) {
        ThreadState waker = current(wake.origin(), cpu);
        Cause cause = cause(thread, waker, wake, cpu);
        boolean mayDepend = cause != Cause.INTERRUPT && (thread.selected || cause == Cause.FORK);
        return new WakeUp(now, cause, mayDepend && waker != null ? schedule.jobOf(waker, now) : null);
    }

    private Cause cause(ThreadState thread, @Nullable ThreadState waker, TraceEvent.Wake wake, CpuState cpu) {
        Origin origin = wake.origin();
        boolean idle = origin.pid() == 0 || (origin.pid() == TraceEvent.UNKNOWN_PID && waker == null);
        if (idle || waker == thread || origin.context() == Context.INTERRUPT || cpu.interruptDepth > 0) {
            return Cause.INTERRUPT;
        }
        if (wake.step() == Step.FORK) {
            return Cause.FORK;
        }
        TraceEvent.BinderCall call = waker == null ? null : waker.binderCall;
        if (waker != null && call != null && isFor(call, wake)) {
            waker.binderCall = wake.step() == Step.MIGRATION ? call : null;
            return call.isSynchronous() ? Cause.SYNCHRONOUS : Cause.THREAD;
        }
        return origin.context() == Context.THREAD || marksInterrupts ? Cause.THREAD : Cause.THREAD_OR_INTERRUPT;
    }

    private static boolean isFor(TraceEvent.BinderCall call, TraceEvent.Wake wake) {
        return (call.targetPid() == 0 || call.targetPid() == wake.task().pid())
                && wake.origin().timeNs() - call.origin().timeNs() <= Schedule.LONGEST_WAKE_UP_NS;
    }
}
