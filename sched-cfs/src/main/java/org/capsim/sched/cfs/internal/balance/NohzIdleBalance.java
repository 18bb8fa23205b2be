package org.capsim.sched.cfs.internal.balance;

import java.util.BitSet;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Kernel;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * The CPUs that have stopped their tick, and so can neither balance nor decay their load. One idle CPU does both for
 * all of them when a busy one asks it to: NOHZ idle balancing.
 */
final class NohzIdleBalance {
    /** Chores, to be combined. */
    static final int DECAY = 1;

    static final int BALANCE = 2;
    static final int REPLAN = 4;

    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;
    private final BalanceRounds rounds;
    private final NohzKickRules kicks;

    /** The jiffies in which blocked load halves. */
    private final long decayInterval;

    /** A CPU stays in the set until it ticks while busy. */
    private final BitSet cpus = new BitSet();

    private final boolean[] hasBlockedLoad;
    private final long[] decayedAt;
    private boolean anyBlockedLoad;
    private boolean planOutdated;
    private long nextBalance;
    private long nextDecay;

    NohzIdleBalance(
            Kernel kernel,
            FairState state,
            Domains domains,
            BalanceRounds rounds,
            BalanceTuning tuning,
            RuleBook book) {
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
        this.rounds = rounds;
        decayInterval = (tuning.halfLifeNs() + kernel.tickNs() - 1) / kernel.tickNs();
        kicks = new NohzKickRules(state, domains, cpus, book);
        hasBlockedLoad = new boolean[state.cpuCount()];
        decayedAt = new long[state.cpuCount()];
        kernel.topology().online().stream()
                .filter(cpu -> domains.lowest(cpu) != null)
                .forEach(cpus::set);
    }

    /** After {@code nohz_balance_enter_idle}. */
    void enter(int cpu) {
        hasBlockedLoad[cpu] = true;
        anyBlockedLoad = true;
        if (!cpus.get(cpu)) {
            cpus.set(cpu);
            domains.cache(cpu).busyCpus--;
            planOutdated = true;
        }
    }

    void leave(int cpu) {
        if (cpus.get(cpu)) {
            cpus.clear(cpu);
            domains.cache(cpu).busyCpus++;
        }
    }

    /** After {@code sched_balance_update_blocked_averages}. */
    void decay(FairQueue queue) {
        decayedAt[queue.cpu] = kernel.jiffies();
        hasBlockedLoad[queue.cpu] &= queue.decayBlockedLoad();
    }

    boolean isDecayDue() {
        return anyBlockedLoad && kernel.jiffies() >= nextDecay;
    }

    /** Returns the chores that a busy CPU wants done at its tick: {@code nohz_balancer_kick}. */
    int choresWantedBy(int cpu) {
        if (cpus.isEmpty()) {
            return 0;
        }
        long now = kernel.jiffies();
        int chores = planOutdated ? REPLAN : 0;
        if (now >= nextBalance && kicks.kicksIdleCpu(cpu)) {
            nextBalance = now + 1;
            return chores | DECAY | BALANCE;
        }
        return anyBlockedLoad && now > nextDecay ? chores | DECAY : chores;
    }

    /** Returns the CPU to ask, or -1: {@code find_new_ilb}. */
    int helperFor(int asker) {
        int cpu = cpus.nextSetBit(0);
        while (cpu >= 0
                && (cpu == asker
                        || !state.queue(cpu).rq.isIdle()
                        || kernel.pausedCpus().contains(cpu))) {
            cpu = cpus.nextSetBit(cpu + 1);
        }
        return cpu;
    }

    /** Does the chores for each idle CPU, the helper itself last: {@code _nohz_idle_balance}. */
    void doChores(int helper, int chores) {
        long now = kernel.jiffies();
        anyBlockedLoad &= (chores & DECAY) == 0;
        planOutdated &= (chores & REPLAN) == 0;
        long next = Math.min(serve(helper + 1, state.cpuCount(), chores), serve(0, helper + 1, chores));
        nextBalance = next == Long.MAX_VALUE ? nextBalance : next;
        nextDecay = (chores & DECAY) == 0 ? nextDecay : now + decayInterval;
    }

    /** Returns when the first of a range of CPUs is next due. */
    private long serve(int from, int until, int chores) {
        long now = kernel.jiffies();
        long next = Long.MAX_VALUE;
        for (int cpu = cpus.nextSetBit(from); cpu >= 0 && cpu < until; cpu = cpus.nextSetBit(cpu + 1)) {
            FairQueue queue = state.queue(cpu);
            if (!queue.rq.isIdle()) {
                continue;
            }
            if ((chores & DECAY) != 0 && hasBlockedLoad[cpu]) {
                if (now > decayedAt[cpu]) {
                    decay(queue);
                }
                anyBlockedLoad |= hasBlockedLoad[cpu];
            }
            if ((chores & BALANCE) != 0 && now >= rounds.nextBalance(cpu)) {
                rounds.periodic(queue, true);
            }
            next = Math.min(next, rounds.nextBalance(cpu));
        }
        return next;
    }
}
