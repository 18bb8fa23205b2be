package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import java.util.function.Predicate;
import org.capsim.api.fair.BalanceRule.Measure;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.sched.cfs.internal.rules.OwnView;
import org.capsim.sched.cfs.internal.rules.Vetoes;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;

/** Picks the CPU of the busiest group to pull from: {@code sched_balance_find_src_rq}. */
final class BusiestCpu {
    static final RuleList<Veto<BalanceAttempt>> VETOES = OwnView.ofVetoes(FairRules.SOURCE_VETO);

    /** Enough bits that two loads for each capacity come out equal only if they are. */
    private static final int RATIO_SHIFT = 21;

    private final Vetoes<BalanceAttempt> vetoes;

    BusiestCpu(Domains domains, RuleBook book) {
        vetoes = new Vetoes<>(book.compose(
                VETOES,
                List.of(
                        loneTask(
                                "lone-on-equal-cpu",
                                "Where capacities differ, a lone task moves only to a clearly bigger CPU.",
                                it -> it.domain.asymmetric
                                        && !BalanceAttempt.clearlyAbove(
                                                it.destination.capacity(), it.source.capacity())),
                        loneTask(
                                "lone-on-higher-priority",
                                "A lone task stays on a core of higher priority that it has to itself.",
                                it -> domains.packsOnto(
                                        it.domain, it.source.cpu, domains.priority(it.destination.cpu))),
                        loneTask(
                                "lone-and-heavy",
                                "A lone task with more load than the imbalance stays, unless its CPU has lost capacity.",
                                it -> it.measure == Measure.LOAD
                                        && it.source.pelt.load() > it.imbalance
                                        && !it.domain.findsReduced(it.source)),
                        loneTask(
                                "lone-and-served",
                                "A lone task gains nothing from spare capacity elsewhere.",
                                it -> it.measure == Measure.UTILIZATION))));
    }

    static Veto<BalanceAttempt> loneTask(String name, String reason, Predicate<BalanceAttempt> condition) {
        return new Veto<>(name, reason, it -> it.source.toBalance() == 1 && condition.test(it));
    }

    /** Sets the attempt's source, and says whether there is one. */
    boolean find(BalanceAttempt attempt) {
        FairQueue best = null;
        long most = 0;
        for (FairQueue queue : attempt.busiest.group().queues) {
            attempt.source = queue;
            long amount = queue.toBalance() > 0 && attempt.includes(queue.cpu) ? amountOn(queue, attempt.measure) : 0;
            if (amount > most && vetoes.allow(attempt)) {
                best = queue;
                most = amount;
            }
        }
        if (best != null) {
            attempt.source = best;
        }
        return best != null;
    }

    private static long amountOn(FairQueue queue, Measure measure) {
        return switch (measure) {
            case LOAD -> (queue.pelt.load() << RATIO_SHIFT) / queue.capacity();
            case UTILIZATION -> queue.rq.frequencyUtilization();
            case TASKS -> queue.toBalance();
            case MISFIT -> queue.misfitLoad();
        };
    }
}
