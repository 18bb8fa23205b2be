package org.capsim.formats.trace.internal.recording;

import org.capsim.formats.trace.internal.event.TraceEvent;
import org.jspecify.annotations.Nullable;

/** A thread's state while the trace is read. */
final class ThreadState {
    /** A wake-up, with the job that did the waking if that is one of the selected. */
    record WakeUp(long timeNs, Job.Cause cause, @Nullable Job waker, boolean queuedAfterWakerSlept) {
        WakeUp(long timeNs, Job.Cause cause, @Nullable Job waker) {
            this(timeNs, cause, waker, false);
        }
    }

    final TracedThread traced;
    boolean selected;

    /** The CPU on which it runs, or null. */
    @Nullable
    CpuState cpu;

    long lastOffCpuNs;

    /** What began the job in progress; null while it sleeps. */
    @Nullable
    WakeUp awake;

    /** The start of a wake-up that has yet to take effect. */
    @Nullable
    WakeUp early;

    /** The row of the job in progress. It gets one only when there is something to store. */
    @Nullable
    Job job;

    /** The job that its last sleep ended. */
    @Nullable
    Job lastJob;

    int lastSlice = JobTable.NONE;
    long longestSliceNs;

    /** Whether the priority that events show is inherited from another thread. */
    boolean boosted;

    /** Its last binder call, until that has woken a thread. */
    TraceEvent.@Nullable BinderCall binderCall;

    ThreadState(TracedThread traced) {
        this.traced = traced;
    }
}
