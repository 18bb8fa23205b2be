package org.capsim.sched.cfs.internal.balance;

import java.util.BitSet;
import org.capsim.api.Capacity;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.fair.GroupState;
import org.capsim.api.fair.GroupStats;
import org.capsim.api.fair.Imbalance;
import org.capsim.api.fair.Pull;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.SchedDomain;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupStates;
import org.capsim.sched.cfs.internal.tree.FairTask;

/** The attempt of a CPU to pull work within one domain. Each rule list fills in the next part. The object is reused. */
@SuppressWarnings("NullAway.Init") // Each part is set before the rules that read it run.
final class BalanceAttempt implements Imbalance, Pull {
    Domain domain;
    DomainHistory history;
    CpuIdleType idleType = CpuIdleType.BUSY;
    FairQueue destination;

    final GroupLoad local;
    GroupLoad busiest;

    /** The state of the busiest group so far, while the groups are looked at. */
    GroupState neediest = GroupState.HAS_SPARE;

    long totalLoad;

    Measure measure = Measure.LOAD;

    /** How much is still to be moved, in the {@link #measure}. */
    long imbalance;

    /** The reason that a move is given. */
    Rule ground;

    FairQueue source;
    FairTask candidate;

    /** Whether no task that was looked at may run on the destination. */
    boolean allPinned;

    boolean somePinned;

    private final BitSet ruledOut = new BitSet();
    private boolean anyRuledOut;

    BalanceAttempt(GroupStates states) {
        local = new GroupLoad(states, null);
        busiest = new GroupLoad(states, local);
    }

    void begin(FairQueue puller, Domain within, DomainHistory past, CpuIdleType newIdleType) {
        destination = puller;
        domain = within;
        history = past;
        idleType = newIdleType;
        measure = Measure.LOAD;
        imbalance = 0;
        allPinned = false;
        somePinned = false;
        if (anyRuledOut) {
            ruledOut.clear();
            anyRuledOut = false;
        }
    }

    /** Whether a CPU still takes part. Those that affinities make useless drop out. */
    boolean includes(int cpu) {
        return !anyRuledOut || !ruledOut.get(cpu);
    }

    void ruleOut(int cpu) {
        ruledOut.set(cpu);
        anyRuledOut = true;
    }

    /** Whether one capacity is above another by more than rounding and noise, 5%: {@code capacity_greater}. */
    static boolean clearlyAbove(long capacity, long other) {
        return capacity * 1024 > other * 1078;
    }

    @Override
    public boolean isIdle() {
        return idleType != CpuIdleType.BUSY;
    }

    @Override
    public SchedDomain domain() {
        return domain.spec;
    }

    @Override
    public RunQueue destination() {
        return destination.rq;
    }

    @Override
    public GroupStats local() {
        return local;
    }

    @Override
    public GroupStats busiest() {
        return busiest;
    }

    @Override
    public long averageLoad() {
        return totalLoad * Capacity.SCALE / domain.totalCapacity();
    }

    @Override
    public int marginPercent() {
        return domain.imbalancePercent;
    }

    @Override
    public Task task() {
        return candidate.task;
    }

    @Override
    public RunQueue source() {
        return source.rq;
    }

    @Override
    public boolean isNewlyIdle() {
        return idleType == CpuIdleType.NEWLY_IDLE;
    }
}
