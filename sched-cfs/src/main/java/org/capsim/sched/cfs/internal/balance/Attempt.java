package org.capsim.sched.cfs.internal.balance;

import java.util.BitSet;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.FairQueue;

/** One attempt of a CPU to pull work within one domain. The object is reused: {@code struct lb_env}. */
final class Attempt {
    Domain domain;
    DomainHistory history;
    FairQueue destination;
    Occasion occasion = Occasion.BUSY;
    Measure measure = Measure.LOAD;

    /** How much is still to be moved, in the {@link #measure}. */
    long imbalance;

    private final BitSet ruledOut = new BitSet();
    private boolean anyRuledOut;

    Attempt(Domain domain, DomainHistory history, FairQueue destination) {
        this.domain = domain;
        this.history = history;
        this.destination = destination;
    }

    void begin(Occasion newOccasion, FairQueue puller) {
        occasion = newOccasion;
        destination = puller;
        measure = Measure.LOAD;
        imbalance = 0;
        if (anyRuledOut) {
            ruledOut.clear();
            anyRuledOut = false;
        }
    }

    boolean isIdle() {
        return occasion != Occasion.BUSY;
    }

    /** Whether a CPU still takes part. Those that affinities make useless drop out. */
    boolean includes(int cpu) {
        return !anyRuledOut || !ruledOut.get(cpu);
    }

    void ruleOut(int cpu) {
        ruledOut.set(cpu);
        anyRuledOut = true;
    }

    void set(Measure newMeasure, long amount) {
        measure = newMeasure;
        imbalance = amount;
    }

    /** Whether one capacity is above another by more than rounding and noise, 5%: {@code capacity_greater}. */
    static boolean clearlyAbove(long capacity, long other) {
        return capacity * 1024 > other * 1078;
    }
}
