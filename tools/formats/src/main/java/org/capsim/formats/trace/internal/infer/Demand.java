package org.capsim.formats.trace.internal.infer;

import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.board.IdleState;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/**
 * What the recorded threads asked of each CPU over time, as mainline Linux would have reckoned it. It errs on the high
 * side, since it serves to show that a clock or a CPU was more than anybody asked for.
 */
final class Demand {
    private static final long SHORTEST_INTERVAL_NS = 4_000_000;

    /** Bounds the memory, by making the intervals of a very long trace longer. */
    private static final int MOST_CELLS = 4_000_000;

    /** The weight of the past in a falling estimate ({@code util_est_update}). */
    private static final double KEPT_OF_ESTIMATE = 0.75;

    private static final double HEADROOM = 1.25;

    /** A wait that is at most this much longer than an idle CPU takes to wake was not for another thread. */
    private static final long WAKING_NS = 500_000;

    private final Evidence evidence;
    private final Speeds speeds;
    private final boolean realTimeIsBoosted;
    private final int smallestCapacity;
    private final long intervalNs;

    // By CPU and interval: the highest estimate of a thread there, the mean utilization added, and the slices begun.
    private final float[][] estimate;
    private final float[][] inflow;
    private final int[][] slices;

    /** By CPU and interval, the sum of the estimates of the threads that waited. */
    private final float[][] queued;

    private final long[] seenNs;
    private long smallNs;
    private long smallOnSmallestNs;

    Demand(Evidence evidence, boolean realTimeIsBoosted) {
        this.evidence = evidence;
        this.realTimeIsBoosted = realTimeIsBoosted;
        speeds = evidence.speeds();
        int cpus = speeds.board().cpus().size();
        smallestCapacity = IntStream.range(0, cpus).map(speeds::capacity).min().orElseThrow();
        intervalNs = Math.max(SHORTEST_INTERVAL_NS, evidence.recording().lengthNs() * cpus / MOST_CELLS);
        int intervals = interval(evidence.recording().endNs()) + 1;
        estimate = new float[cpus][intervals];
        inflow = new float[cpus][intervals];
        slices = new int[cpus][intervals];
        queued = new float[cpus][intervals];
        seenNs = new long[cpus];
        evidence.threads().forEach(this::add);
        IntStream.range(0, cpus).forEach(this::addUtilizationOf);
    }

    /** Returns the share of the time of threads that fit any CPU which they spent on the smallest. */
    double smallThreadsOnSmallestCpus() {
        return (double) smallOnSmallestNs / Math.max(smallNs, 1);
    }

    /** Takes a number of slices that began at about one time. */
    interface Visitor {
        void visit(long timeNs, int slices);
    }

    /** Visits the slices between two times during which a frequency would have been enough for all CPUs of a clock. */
    void forEachSatisfiedBy(double khz, FrequencyPolicy policy, long fromNs, long toNs, Visitor visitor) {
        int[] cpus = policy.cpus().stream().toArray();
        double enough = (double) speeds.capacity(cpus[0]) * khz / policy.maxKhz() / HEADROOM;
        for (int at = interval(fromNs) + 1; at < interval(toNs); at++) {
            boolean satisfied = true;
            int begun = 0;
            for (int cpu : cpus) {
                satisfied &= Math.max(estimate[cpu][at - 1], estimate[cpu][at]) <= enough;
                begun += slices[cpu][at];
            }
            if (satisfied && begun > 0) {
                visitor.visit(evidence.recording().startNs() + at * intervalNs, begun);
            }
        }
    }

    private void add(TracedThread thread) {
        Utilization utilization = new Utilization(speeds);
        double estimated = 0;
        boolean followsIo = false;
        for (Job job : thread.jobs()) {
            double latest = 0;
            long readyNs = job.wakeNs();
            for (Slice slice : job.slices()) {
                // A new thread starts with up to half of its CPU, by post_init_entity_util_avg.
                if (job.cause() == Job.Cause.FORK && readyNs == job.wakeNs()) {
                    estimated = speeds.capacity(slice.cpu()) / 2.0;
                    utilization.startWith(estimated, slice.startNs());
                }
                latest = utilization.run(slice);
                estimated = Math.max(estimated, latest);
                boolean boosted = followsIo || job.isDeadline() || (job.isRealTime() && realTimeIsBoosted);
                add(slice, boosted ? Capacity.SCALE : estimated);
                addWaiting(slice, readyNs, estimated);
                readyNs = slice.endNs();
            }
            estimated = KEPT_OF_ESTIMATE * estimated + (1 - KEPT_OF_ESTIMATE) * latest;
            followsIo = job.endsInIoWait();
        }
    }

    private void add(Slice slice, double asked) {
        int cpu = slice.cpu();
        double ceiling = Utilization.ceiling(slice, speeds);
        slices[cpu][interval(slice.startNs())]++;
        for (int at = interval(slice.startNs()); at <= interval(slice.endNs()); at++) {
            long start = evidence.recording().startNs() + at * intervalNs;
            long overlap = Math.min(slice.endNs(), start + intervalNs) - Math.max(slice.startNs(), start);
            inflow[cpu][at] += (float) (ceiling * overlap / intervalNs);
            estimate[cpu][at] = Math.max(estimate[cpu][at], (float) asked);
        }
        seenNs[cpu] += slice.lengthNs();
        if (asked <= Utilization.FITS * smallestCapacity) {
            smallNs += slice.lengthNs();
            smallOnSmallestNs += speeds.capacity(cpu) == smallestCapacity ? slice.lengthNs() : 0;
        }
    }

    /** A thread that waits adds its estimate to that of the one that runs, and its time to the CPU's runnable load. */
    private void addWaiting(Slice slice, long readyNs, double estimated) {
        int cpu = slice.cpu();
        double ceiling = Utilization.ceiling(slice, speeds);
        long exitUs = speeds.board().cpus().get(cpu).idleStates().stream()
                .mapToLong(IdleState::wakeupLatencyUs)
                .max()
                .orElse(0);
        boolean contended = slice.startNs() - readyNs > WAKING_NS + 1000 * exitUs;
        for (int at = interval(readyNs); at <= interval(slice.startNs()); at++) {
            long start = evidence.recording().startNs() + at * intervalNs;
            long overlap = Math.min(slice.startNs(), start + intervalNs) - Math.max(readyNs, start);
            inflow[cpu][at] += (float) (ceiling * overlap / intervalNs);
            queued[cpu][at] += overlap > 0 && contended ? (float) estimated : 0;
        }
    }

    /** Raises a CPU's estimates to its own utilization. Of threads that are left out, only the mean load is known. */
    private void addUtilizationOf(int cpu) {
        double leftOut = (double) speeds.capacity(cpu)
                * (evidence.recording().cpu(cpu).busyNs() - seenNs[cpu])
                / Math.max(evidence.recording().lengthNs(), 1);
        double kept = Utilization.decay(intervalNs);
        // What ran before the window, and what its first threads were given at their fork, is unknown.
        double utilization = speeds.capacity(cpu);
        for (int at = 0; at < inflow[cpu].length; at++) {
            utilization = kept * utilization + (1 - kept) * inflow[cpu][at];
            estimate[cpu][at] = (float) (Math.max(estimate[cpu][at] + queued[cpu][at], utilization) + leftOut);
        }
    }

    private int interval(long timeNs) {
        return (int) ((timeNs - evidence.recording().startNs()) / intervalNs);
    }
}
