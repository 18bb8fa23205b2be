package org.capsim.formats.trace.internal.infer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Job.Cause;
import org.capsim.formats.trace.internal.recording.JobTable;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * Finds the wakers that a trace without {@code sched_waking} hides. Linux leaves the wake-up of a thread on an idle CPU
 * to that CPU ({@code ttwu_queue_wakelist}), where it looks like any interrupt. But a thread that hands over its result
 * goes to sleep right after, and if that coincides with another's waking time and again, it is no chance.
 */
public final class HiddenWakers {
    private static final long SLEEPS_BEFORE_NS = 20_000;
    private static final long SLEEPS_AFTER_NS = 5_000;

    /** A shorter job may have been started by the very interrupt that woke the other thread. */
    private static final long SHORTEST_JOB_NS = 100_000;

    private static final int FEWEST = 3;

    /** A day in microseconds takes 37 bits, which leaves these for a job's id in the same number. */
    private static final int ID_BITS = 26;

    private final JobTable jobs;

    /** The end and the id of each job, sorted. */
    private final long[] ends;

    private HiddenWakers(JobTable jobs) {
        this.jobs = jobs;
        ends = new long[jobs.size()];
        Arrays.setAll(ends, id -> key(jobs.get(id).endNs()) | id);
        Arrays.sort(ends);
    }

    public static void link(JobTable jobs, List<TracedThread> threads, Assumptions assumptions) {
        assumptions.add("without sched_waking events, a wake-up from another CPU can pass for an interrupt; record"
                + " them to keep every dependency");
        HiddenWakers wakers = new HiddenWakers(jobs);
        threads.forEach(thread -> wakers.link(thread, assumptions));
    }

    private void link(TracedThread thread, Assumptions assumptions) {
        Map<TracedThread, Integer> coincidences = new HashMap<>();
        unexplained(thread)
                .forEach(woken ->
                        sleeperAt(woken).ifPresent(other -> coincidences.merge(other.thread(), 1, Integer::sum)));
        long needed = Math.max(FEWEST, unexplained(thread).count() / 4);
        unexplained(thread)
                .forEach(woken -> sleeperAt(woken)
                        .filter(other -> coincidences.getOrDefault(other.thread(), 0) >= needed)
                        .ifPresent(waker -> {
                            woken.setCause(Cause.THREAD, waker);
                            assumptions.count(Assumptions.Kind.HIDDEN_WAKERS);
                        }));
    }

    private static Stream<Job> unexplained(TracedThread thread) {
        return thread.jobs().stream().filter(job -> job.cause() == Cause.INTERRUPT);
    }

    /** Returns a job of another thread that ends as the given one wakes. */
    private Optional<Job> sleeperAt(Job woken) {
        int found = Arrays.binarySearch(ends, key(woken.wakeNs() - SLEEPS_BEFORE_NS));
        long beyond = key(woken.wakeNs() + SLEEPS_AFTER_NS);
        for (int i = found < 0 ? -found - 1 : found; i < ends.length && ends[i] < beyond; i++) {
            Job other = jobs.get((int) (ends[i] & ((1 << ID_BITS) - 1)));
            if (other.isKept()
                    && other.thread() != woken.thread()
                    && other.wakeNs() <= woken.wakeNs() - SHORTEST_JOB_NS) {
                return Optional.of(other);
            }
        }
        return Optional.empty();
    }

    private static long key(long timeNs) {
        return (timeNs / 1000) << ID_BITS;
    }
}
