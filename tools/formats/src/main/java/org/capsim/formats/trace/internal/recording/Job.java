package org.capsim.formats.trace.internal.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a thread did from a wake-up to its next sleep. */
public record Job(JobTable table, int id) {
    /** What began a job. */
    public enum Cause {
        /** It was under way when the trace or the window began. */
        START,
        /** The trace lacks the wake-up. */
        UNSEEN,
        INTERRUPT,
        THREAD,
        /** A thread that was about to sleep, and told the scheduler so. */
        SYNCHRONOUS,
        /** A thread, or an interrupt while that thread ran. */
        THREAD_OR_INTERRUPT,
        FORK
    }

    public static final int FIRST_FAIR_PRIO = 100;
    public static final int NICE_0_PRIO = 120;

    private static final Cause[] CAUSES = Cause.values();

    // The traits of a job share one number: its cause, four flags and, in the upper half, its priority.
    private static final int CAUSE = 0x7;
    private static final int UNINTERRUPTIBLE = 0x8;
    private static final int IO_WAIT = 0x10;
    private static final int DROPPED = 0x20;
    private static final int AFTER_WAKER = 0x40;
    private static final int PRIO_SHIFT = 16;

    public TracedThread thread() {
        return table.threads.get(table.thread.get(id));
    }

    public long wakeNs() {
        return table.wakeNs.get(id);
    }

    public long endNs() {
        return table.endNs.get(id);
    }

    public Cause cause() {
        return CAUSES[traits() & CAUSE];
    }

    /** Returns the priority at which it ran its longest slice, so that a passing boost does not count. */
    public int prio() {
        return traits() >> PRIO_SHIFT;
    }

    public boolean isDeadline() {
        return prio() < 0;
    }

    public boolean isRealTime() {
        return prio() >= 0 && prio() < FIRST_FAIR_PRIO;
    }

    /** Whether it ends in a sleep that is most likely a wait for a device. */
    public boolean endsUninterruptibly() {
        return (traits() & (UNINTERRUPTIBLE | IO_WAIT)) != 0;
    }

    /** Whether the kernel counted the sleep at its end as I/O wait. */
    public boolean endsInIoWait() {
        return (traits() & IO_WAIT) != 0;
    }

    /** Whether its waker was nearly done, and slept before this job was queued. */
    public boolean wasQueuedAfterItsWakerSlept() {
        return (traits() & AFTER_WAKER) != 0;
    }

    /** Whether it goes into the workload. */
    public boolean isKept() {
        return (traits() & DROPPED) == 0;
    }

    /** Whether the workload holds both this job and one of another thread that woke it. */
    public boolean isDependent() {
        return isKept() && table.waker.get(id) != JobTable.NONE && waker().isKept();
    }

    /** Returns the job that woke this one, which must be {@linkplain #isDependent dependent}. */
    public Job waker() {
        return table.get(table.waker.get(id));
    }

    public List<Slice> slices() {
        return table.slices(id);
    }

    public long cpuNs() {
        long sum = 0;
        for (Slice slice : slices()) {
            sum += slice.lengthNs();
        }
        return sum;
    }

    /** Sets what began it, and the job that did if there is one. */
    @SuppressWarnings("EnumOrdinal") // The number is never stored beyond this run.
    public void setCause(Cause cause, @Nullable Job waker) {
        setTraits(CAUSE, cause.ordinal());
        table.waker.set(id, waker == null ? JobTable.NONE : waker.id);
    }

    void setPrio(int prio) {
        setTraits(-1 << PRIO_SHIFT, Math.max(-1, Math.min(prio, Short.MAX_VALUE)) << PRIO_SHIFT);
    }

    void endUninterruptibly() {
        setTraits(UNINTERRUPTIBLE, UNINTERRUPTIBLE);
    }

    void endInIoWait() {
        setTraits(IO_WAIT, IO_WAIT);
    }

    void setQueuedAfterItsWakerSlept() {
        setTraits(AFTER_WAKER, AFTER_WAKER);
    }

    void drop() {
        setTraits(DROPPED, DROPPED);
    }

    private int traits() {
        return table.traits.get(id);
    }

    private void setTraits(int mask, int bits) {
        table.traits.set(id, (traits() & ~mask) | bits);
    }
}
