package org.capsim.sched.cfs.internal.balance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.capsim.api.fair.BalancingCpu;
import org.capsim.api.fair.FairRules;
import org.capsim.api.rule.Clause;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.RunQueue;
import org.capsim.sched.cfs.internal.rules.FirstMatch;
import org.capsim.sched.cfs.internal.rules.OwnView;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.jspecify.annotations.Nullable;

/** Says whether a busy CPU asks the tickless ones to balance: {@code nohz_balancer_kick}. */
final class NohzKickRules {
    static final RuleList<Clause<BusyCpu, Boolean>> RULES = OwnView.ofClauses(FairRules.CALL_FOR_HELP);

    private final FirstMatch<BusyCpu, Boolean> rules;
    private final BusyCpu[] busyCpus;

    /**
     * A CPU that may ask.
     *
     * @param packing its highest domain that packs by priority, if any does
     * @param tickless the CPUs that could help
     */
    record BusyCpu(
            FairQueue queue,
            @Nullable Domain lowest,
            @Nullable Domain packing,
            BitSet tickless) implements BalancingCpu {
        @Override
        public RunQueue runQueue() {
            return queue.rq;
        }
    }

    NohzKickRules(FairState state, Domains domains, BitSet tickless, RuleBook book) {
        busyCpus = new BusyCpu[state.cpuCount()];
        Arrays.setAll(
                busyCpus,
                cpu -> new BusyCpu(
                        state.queue(cpu), domains.lowest(cpu), highestPacking(domains.lowest(cpu)), tickless));
        int biggest = Arrays.stream(busyCpus)
                .mapToInt(it -> it.queue.rq.capacity())
                .max()
                .orElseThrow();
        boolean anyAmongEquals =
                Arrays.stream(busyCpus).anyMatch(it -> domains.withEveryCapacity(it.queue.cpu) == null);
        rules = new FirstMatch<>(book.compose(
                RULES,
                List.of(
                        new Clause<>("crowded", "It has more than one task.", it -> it.queue.rq.runnable() >= 2, true),
                        new Clause<>(
                                "squeezed",
                                "Other classes or a cap have taken much of its capacity from a fair task.",
                                it -> it.queue.toBalance() > 0 && it.lowest != null && it.lowest.findsReduced(it.queue),
                                true),
                        new Clause<>(
                                "outranked",
                                "An idle core has a higher priority.",
                                FirstMatch.ifPossible(domains.packing, it -> isOutranked(it, domains, true)),
                                true),
                        new Clause<>(
                                "misfit",
                                "Its task is too big for it.",
                                FirstMatch.ifPossible(
                                        state.asymmetric,
                                        it -> it.queue.hasMovableMisfit(biggest)
                                                && domains.withEveryCapacity(it.queue.cpu) != null),
                                true),
                        new Clause<>(
                                "shared-cache",
                                "Another CPU of its cache is busy too, and all CPUs are alike.",
                                FirstMatch.ifPossible(
                                        anyAmongEquals,
                                        it -> domains.cache(it.queue.cpu).busyCpus > 1
                                                && domains.withEveryCapacity(it.queue.cpu) == null),
                                true))));
    }

    private static @Nullable Domain highestPacking(@Nullable Domain lowest) {
        Domain packing = null;
        for (Domain domain = lowest; domain != null; domain = domain.parent()) {
            packing = domain.packs ? domain : packing;
        }
        return packing;
    }

    /** Whether a tickless CPU has a higher priority than the busy one, with its whole core idle if that is wanted. */
    static boolean isOutranked(BusyCpu busy, Domains domains, boolean needsIdleCore) {
        Domain packing = busy.packing;
        for (int i = 0; packing != null && i < packing.cpus.size(); i++) {
            int cpu = packing.cpus.get(i);
            if (busy.tickless.get(cpu)
                    && domains.priority(cpu) > domains.priority(busy.queue.cpu)
                    && (!needsIdleCore || domains.priorityCounts(packing, cpu))) {
                return true;
            }
        }
        return false;
    }

    boolean kicksIdleCpu(int cpu) {
        return rules.outcomeFor(busyCpus[cpu], false);
    }
}
