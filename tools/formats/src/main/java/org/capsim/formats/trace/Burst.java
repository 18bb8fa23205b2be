package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a thread did from a wake-up to its next sleep. Times count from the trace's first event. */
final class Burst {
    /** What began a burst. */
    enum Cause {
        /** It was under way when the trace or the window began. */
        START,
        /** The trace lacks the wake-up. */
        UNSEEN,
        INTERRUPT,
        THREAD,
        /** A thread, or an interrupt while that thread ran. */
        THREAD_OR_INTERRUPT,
        FORK
    }

    /** A stretch of running, at whose end the thread woke another one or went to sleep. */
    static final class Piece {
        final Usage usage = new Usage();

        @Nullable
        Burst wakes;
    }

    final TracedThread thread;
    final List<Piece> pieces = new ArrayList<>(1);
    long wakeNs;
    long endNs;
    Cause cause;

    /** The burst of another thread that did the waking. */
    @Nullable
    Burst waker;

    boolean endsInIo;

    /** Whether it goes into the workload. */
    boolean kept;

    /** The priority at which it ran its longest slice, so that a passing boost does not count. */
    int prio;

    private long longestSliceNs = -1;

    Burst(TracedThread thread, long wakeNs, Cause cause) {
        this.thread = thread;
        this.wakeNs = wakeNs;
        this.cause = cause;
        this.prio = thread.prio;
        pieces.add(new Piece());
    }

    Usage usage() {
        return pieces.get(pieces.size() - 1).usage;
    }

    void ranSlice(long nanos) {
        if (nanos > longestSliceNs) {
            longestSliceNs = nanos;
            prio = thread.prio;
        }
    }

    /** Notes that, having done the work so far, it woke another thread. */
    void wake(Burst woken) {
        pieces.get(pieces.size() - 1).wakes = woken;
        pieces.add(new Piece());
        woken.waker = this;
    }

    /** Whether the workload holds both this burst and the one that it waited for. */
    boolean isDependent() {
        return kept && waker != null && waker.kept;
    }

    long cpuNs() {
        return pieces.stream().mapToLong(piece -> piece.usage.cpuNs()).sum();
    }

    double workNs(Speeds speeds) {
        return pieces.stream().mapToDouble(piece -> piece.usage.workNs(speeds)).sum();
    }
}
