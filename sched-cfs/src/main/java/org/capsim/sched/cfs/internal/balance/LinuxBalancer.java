package org.capsim.sched.cfs.internal.balance;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.Balancer;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.GroupStates;

/** Decides when each CPU balances, for itself or for the tickless ones. */
public final class LinuxBalancer implements Balancer {
    public static final List<Option<?>> OPTIONS = BalanceTuning.OPTIONS;

    private final Kernel kernel;
    private final long migrationCostNs;
    private final Domains domains;
    private final BalanceRounds rounds;
    private final NohzIdleBalance tickless;
    private final SoftIrq[] softIrqs;

    @Inject
    LinuxBalancer(
            Kernel kernel,
            Explainer why,
            Settings settings,
            RuleBook book,
            FairState state,
            Domains domains,
            GroupStates states) {
        BalanceTuning tuning = BalanceTuning.of(settings);
        migrationCostNs = tuning.migrationCostNs();
        this.kernel = kernel;
        this.domains = domains;
        rounds = new BalanceRounds(
                kernel, domains, new DomainBalance(kernel, why, state, domains, states, tuning, book), tuning);
        tickless = new NohzIdleBalance(kernel, state, domains, rounds, tuning, book);
        softIrqs = new SoftIrq[state.cpuCount()];
        Arrays.setAll(softIrqs, cpu -> new SoftIrq(state.queue(cpu)));
    }

    @Override
    public void cpuTicked(RunQueue rq) {
        int cpu = rq.cpu();
        if (domains.lowest(cpu) == null) {
            return;
        }
        SoftIrq own = softIrqs[cpu];
        own.wasIdle = rq.isIdle();
        if (kernel.jiffies() >= rounds.nextBalance(cpu)) {
            own.roundDue = true;
            own.raise();
        }
        if (!own.wasIdle) {
            tickless.leave(cpu);
            int chores = tickless.choresWantedBy(cpu);
            int helper = chores == 0 ? -1 : tickless.helperFor(cpu);
            if (helper >= 0) {
                softIrqs[helper].chores |= chores;
                softIrqs[helper].raise();
            }
        }
    }

    @Override
    public void ranOutOfWork(RunQueue rq) {
        if (rq.hasPendingWakeUps()) {
            return;
        }
        SoftIrq own = softIrqs[rq.cpu()];
        Domain lowest = domains.lowest(rq.cpu());
        if (lowest != null && rq.partition().isOverloaded()) {
            tickless.decay(own.queue);
            rounds.newlyIdle(own.queue, lowest);
        } else if (lowest != null) {
            rounds.fallDueAsIdle(own.queue, lowest);
        }
        // A CPU that expects a long rest decays the others' load itself, and saves waking one of them for that.
        own.decaysBeforeRest = rq.runnable() == 0 && rq.averageIdle() >= migrationCostNs && tickless.isDecayDue();
    }

    @Override
    public void cpuIdled(RunQueue rq) {
        SoftIrq own = softIrqs[rq.cpu()];
        if (own.decaysBeforeRest && own.chores == 0) {
            tickless.doChores(rq.cpu(), NohzIdleBalance.DECAY);
        }
        own.decaysBeforeRest = false;
    }

    @Override
    public void tickStopped(RunQueue rq) {
        if (domains.lowest(rq.cpu()) != null) {
            tickless.enter(rq.cpu());
        }
    }

    @Override
    public void onlyIdleTasksLeft(RunQueue rq) {
        rounds.balanceBy(rq.cpu(), kernel.jiffies());
    }

    /** The balancing that waits for one CPU to finish its interrupt: {@code sched_balance_softirq}. */
    private final class SoftIrq implements Runnable {
        private final FairQueue queue;
        private boolean raised;
        private boolean wasIdle;
        private boolean roundDue;
        private boolean decaysBeforeRest;
        private int chores;

        SoftIrq(FairQueue queue) {
            this.queue = queue;
        }

        void raise() {
            if (!raised) {
                raised = true;
                queue.rq.defer(this);
            }
        }

        @Override
        public void run() {
            int asked = chores;
            chores = 0;
            raised = false;
            if (roundDue) {
                roundDue = false;
                tickless.decay(queue);
                rounds.periodic(queue, wasIdle);
            }
            if (asked != 0 && queue.rq.isIdle()) {
                tickless.doChores(queue.cpu, asked);
            }
        }
    }
}
