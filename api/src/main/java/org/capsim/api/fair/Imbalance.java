package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.topology.SchedDomain;

/**
 * The two groups between which the balancer may move tasks. The object is reused. It is capsim's to implement, and may
 * gain methods.
 */
public interface Imbalance {
    /** Returns the domain that is being balanced. */
    SchedDomain domain();

    /** Returns the CPU that would get the tasks. */
    RunQueue destination();

    /** Whether that CPU is idle or has just run out of work. */
    boolean isIdle();

    /** Returns that CPU's own group. */
    GroupStats local();

    /** Returns the group that most needs help. */
    GroupStats busiest();

    /** Returns the whole domain's load for each 1024 of capacity. */
    long averageLoad();

    /** Returns what a figure must be, in percent of another, to count as clearly more: {@code imbalance_pct}. */
    int marginPercent();

    /** Returns the CPU of the busiest group that would give. Only the rules that judge a source may ask. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default RunQueue source() {
        throw new UnsupportedOperationException("only capsim's own balancer has a source");
    }

    /** Whether that CPU has just run out of work. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default boolean isNewlyIdle() {
        throw new UnsupportedOperationException("only capsim's own balancer knows that");
    }
}
