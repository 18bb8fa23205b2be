package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.sched.Kernel;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;

/** Takes a CPU up through its domains, when they fall due or when it runs out of work. */
final class BalanceRounds {
    private final Kernel kernel;
    private final Domains domains;
    private final DomainBalance balance;

    /** By CPU, the jiffy at which its first domain falls due. */
    private final long[] nextBalance;

    private final boolean drawsNewIdle;

    BalanceRounds(Kernel kernel, Domains domains, DomainBalance balance, BalanceTuning tuning) {
        drawsNewIdle = tuning.drawsNewIdle();
        this.kernel = kernel;
        this.domains = domains;
        this.balance = balance;
        nextBalance = new long[kernel.topology().cpus().size()];
    }

    long nextBalance(int cpu) {
        return nextBalance[cpu];
    }

    void balanceBy(int cpu, long jiffy) {
        nextBalance[cpu] = Math.min(nextBalance[cpu], jiffy);
    }

    /** After {@code sched_balance_domains}. */
    void periodic(FairQueue queue, boolean wasIdle) {
        long now = kernel.jiffies();
        boolean idle = wasIdle;
        long next = Long.MAX_VALUE;
        DomainBalance.Outcome outcome = DomainBalance.Outcome.BALANCED;
        for (Domain domain = domains.lowest(queue.cpu);
                domain != null && outcome != DomainBalance.Outcome.NOT_ITS_TURN;
                domain = domain.parent()) {
            DomainHistory history = balance.history(domain);
            if (now >= history.lastBalance + history.interval(isBusy(queue, idle))) {
                outcome = balance.balance(queue, domain, idle ? CpuIdleType.IDLE : CpuIdleType.BUSY);
                idle = outcome == DomainBalance.Outcome.MOVED ? queue.rq.isIdle() : idle;
                history.lastBalance = now;
            }
            next = Math.min(next, history.lastBalance + history.interval(isBusy(queue, idle)));
        }
        nextBalance[queue.cpu] = next;
    }

    private static boolean isBusy(FairQueue queue, boolean idle) {
        return !idle && !queue.hasOnlyIdlePolicyTasks();
    }

    /** Pulls at most one task, from the nearest domain that has one: {@code sched_balance_newidle}. */
    void newlyIdle(FairQueue queue, Domain lowest) {
        for (Domain domain = lowest; domain != null; domain = domain.parent()) {
            DomainHistory history = balance.history(domain);
            fallDueAsIdle(queue, domain);
            if (!drawsNewIdle || history.drawsNewIdleAttempt(kernel)) {
                DomainBalance.Outcome outcome = balance.balance(queue, domain, CpuIdleType.NEWLY_IDLE);
                history.recordNewIdle(outcome == DomainBalance.Outcome.MOVED);
                if (outcome == DomainBalance.Outcome.MOVED || outcome == DomainBalance.Outcome.NOT_ITS_TURN) {
                    return;
                }
            }
        }
    }

    /** A CPU that goes idle no longer waits out the long interval of a busy one. */
    void fallDueAsIdle(FairQueue queue, Domain domain) {
        DomainHistory history = balance.history(domain);
        balanceBy(queue.cpu, history.lastBalance + history.interval(false));
    }
}
