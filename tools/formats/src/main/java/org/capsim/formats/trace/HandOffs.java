package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.capsim.formats.trace.Burst.Cause;

/**
 * Finds the wakers that a trace without {@code sched_waking} hides. Linux leaves the wake-up of a thread on an idle CPU
 * to that CPU ({@code ttwu_queue_wakelist}), where it looks like any interrupt. But a thread that hands over its result
 * goes to sleep right after, and if that coincides with another's waking time and again, it is no chance.
 */
final class HandOffs {
    private static final long SLEEPS_BEFORE_NS = 20_000;
    private static final long SLEEPS_AFTER_NS = 5_000;

    /** A shorter burst may have been started by the very interrupt that woke the other thread. */
    private static final long SHORTEST_BURST_NS = 100_000;

    private static final int FEWEST = 3;

    private HandOffs() {}

    static void link(List<TracedThread> threads, Assumptions assumptions) {
        assumptions.add("without sched_waking events, a wake-up from another CPU can pass for an interrupt; record"
                + " them to keep every dependency");
        NavigableMap<Long, Burst> byEnd = new TreeMap<>();
        threads.forEach(thread -> thread.bursts.forEach(burst -> byEnd.put(burst.endNs, burst)));
        for (TracedThread thread : threads) {
            List<Burst> unexplained = thread.bursts.stream()
                    .filter(burst -> burst.cause == Cause.INTERRUPT)
                    .toList();
            Map<TracedThread, List<Coincidence>> byWaker = new LinkedHashMap<>();
            for (Burst woken : unexplained) {
                byEnd.subMap(woken.wakeNs - SLEEPS_BEFORE_NS, woken.wakeNs + SLEEPS_AFTER_NS).values().stream()
                        .filter(other -> other.thread != thread && other.wakeNs <= woken.wakeNs - SHORTEST_BURST_NS)
                        .findFirst()
                        .ifPresent(waker -> byWaker.computeIfAbsent(waker.thread, key -> new ArrayList<>())
                                .add(new Coincidence(waker, woken)));
            }
            for (List<Coincidence> coincidences : byWaker.values()) {
                if (coincidences.size() >= Math.max(FEWEST, unexplained.size() / 4)) {
                    coincidences.forEach(pair -> pair.link(assumptions));
                }
            }
        }
    }

    private record Coincidence(Burst waker, Burst woken) {
        void link(Assumptions assumptions) {
            waker.wake(woken);
            woken.cause = Cause.THREAD;
            assumptions.count(Assumptions.Kind.HAND_OFFS);
        }
    }
}
