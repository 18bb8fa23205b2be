package org.capsim.sched.cfs.internal.balance;

import jakarta.inject.Inject;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.GroupState;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.rule.Clause;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleEditor;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.GroupLoad;
import org.capsim.sched.cfs.internal.state.GroupStates;

/** The two ways in which Linux has balanced between SMT cores, as changes to the balancer's rules. */
public final class SmtBalancing {
    public static final ExtensionPoint<RuleChange> POINT = new ExtensionPoint<>("smt-balancing", RuleChange.class);

    private SmtBalancing() {}

    /** The way that the default rules have. */
    public static final class ByIdleCores implements RuleChange {
        @Override
        public void edit(RuleEditor rules) {}
    }

    /** The older way, which has no notion of a crowded or an idle core, and leaves all to the priorities. */
    public static final class ByBusyThreads implements RuleChange {
        private final Domains domains;

        @Inject
        ByBusyThreads(Domains domains) {
            this.domains = domains;
        }

        @Override
        public void edit(RuleEditor rules) {
            rules.drop(FairRules.BALANCE_TURN, "idle-core");
            rules.drop(GroupStates.RULES, "smt-crowded");
            rules.drop(FairRules.BUSIEST_GROUP, "full-core");
            rules.drop(FairRules.BUSIEST_GROUP, "not-a-core");
            rules.swap(
                    GroupStates.RULES,
                    "outranked",
                    new Clause<>(
                            "outranked",
                            "An idle CPU looks for work that has a higher priority, or a core to itself where tasks here share one.",
                            group -> group.isSought() && group.domain().packs && isOutranked(group),
                            GroupState.OUTRANKED));
            rules.swap(
                    BusiestCpu.VETOES,
                    "lone-on-higher-priority",
                    BusiestCpu.loneTask(
                            "lone-on-higher-priority",
                            "A lone task stays on a CPU of higher priority.",
                            it -> it.domain.packs && outranks(it.source.cpu, it.destination.cpu)));
            rules.swap(
                    ActiveBalance.GROUNDS,
                    "packing",
                    ActiveBalance.ground(
                            "packing",
                            "An idle CPU has a higher priority, so the running task is stopped and moved.",
                            it -> it.isIdle() && it.domain.packs && outranks(it.destination.cpu, it.source.cpu)));
            rules.swap(
                    NohzKickRules.RULES,
                    "outranked",
                    new Clause<>(
                            "outranked",
                            "An idle CPU has a higher priority.",
                            it -> NohzKickRules.isOutranked(it, domains, false),
                            true));
        }

        private boolean outranks(int cpu, int other) {
            return domains.priority(cpu) > domains.priority(other);
        }

        /** After {@code asym_smt_can_pull_tasks}. */
        private boolean isOutranked(GroupLoad group) {
            GroupLoad seeker = group.seeker();
            boolean higher = domains.priority(group.seekingCpu()) > group.priority();
            if (!seeker.isCore()) {
                return higher || (group.isCore() && group.busyCpus() >= 2);
            }
            return higher && (group.isCore() ? group.busyCpus() == seeker.busyCpus() + 1 : seeker.tasks() == 0);
        }
    }
}
