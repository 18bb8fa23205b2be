package org.capsim.kernel.internal.reasons;

import org.capsim.api.sched.Task;

/** What one thread has lately done on one CPU. */
final class ThreadCpuUsage {

    final Task task;

    /** When the thread last came, woke, started or stopped here. */
    long seenAt;

    /** The utilization with which the thread last moved away, which a cgroup's sums keep until their next update. */
    int leftWith;

    long sampledNs;
    boolean wokeFromIo;

    private final double halfLifeNs;
    private double share;
    private long shareAt;

    ThreadCpuUsage(Task task, double halfLifeNs) {
        this.halfLifeNs = halfLifeNs;
        this.task = task;
    }

    void ran(long from, long to) {
        sampledNs += to - from;
        // Only a class that keeps no utilization for each of its tasks needs this stand-in for it.
        if (!task.schedClass().tracksLoad()) {
            share = recentShare(to) + 1 - decay(to - from, halfLifeNs);
            shareAt = to;
        }
    }

    /** Returns the share of the recent past for which the thread ran here in such a class. */
    double recentShare(long now) {
        return share == 0 ? 0 : share * decay(now - shareAt, halfLifeNs);
    }

    static double decay(long nanos, double halfLifeNs) {
        return StrictMath.pow(0.5, (double) nanos / halfLifeNs);
    }
}
