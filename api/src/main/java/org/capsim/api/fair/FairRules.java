package org.capsim.api.fair;

import org.capsim.api.rule.RankKey;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.RunQueue;

/**
 * The rule lists of Linux's own placement and balancing to which a {@link RuleChange} can add. {@code capsim plugins
 * --rules} shows their rules, and further lists from which rules can be dropped.
 */
public final class FairRules {
    /** Chooses between the waker's CPU and the previous one, at which the idle search starts: {@code wake_affine}. */
    public static final RuleList<CpuRule> WAKE_AFFINITY = new RuleList<>(
            "wake-affinity", "Does the search for an idle CPU start at the waker's CPU or the previous one?");

    /** Chooses the CPU of a waking task while EAS is off or stands aside: {@code select_idle_sibling}. */
    public static final RuleList<CpuRule> IDLE_SEARCH =
            new RuleList<>("idle-search", "Which CPU does a waking task get while EAS is not in charge?");

    /** Rules CPUs out before EAS weighs them: {@code find_energy_efficient_cpu}. */
    public static final RuleList<Veto<EnergyCandidate>> ENERGY_VETO =
            new RuleList<>("energy-veto", "Which CPUs does EAS not weigh?");

    /** Picks the one CPU of each performance domain that EAS prices beside the previous one. */
    public static final RuleList<RankKey<EnergyCandidate>> ENERGY_SHORTLIST =
            new RuleList<>("energy-shortlist", "Which CPU of each performance domain does EAS price?");

    /** Picks the group for a new task: {@code sched_balance_find_dst_group}. */
    public static final RuleList<RankKey<GroupStats>> FORK_GROUP =
            new RuleList<>("fork-group", "Which other group is the best for a new task?");

    /** Picks the CPU of that group: {@code sched_balance_find_dst_group_cpu}. */
    public static final RuleList<RankKey<RunQueue>> FORK_CPU =
            new RuleList<>("fork-cpu", "Which CPU of the group gets a new task?");

    /** Picks the group from which the balancer pulls: {@code update_sd_pick_busiest}. */
    public static final RuleList<RankKey<GroupStats>> BUSIEST_GROUP =
            new RuleList<>("busiest-group", "Which group most needs the balancer's help?");

    /** Says whether and how much the balancer moves: {@code calculate_imbalance}. */
    public static final RuleList<BalanceRule> BALANCE =
            new RuleList<>("balance", "How much moves from the busiest group to the balancing CPU?");

    /** Keeps single tasks where they are: {@code can_migrate_task}. */
    public static final RuleList<Veto<Pull>> PULL_VETO =
            new RuleList<>("pull-veto", "Which tasks does the balancer leave where they are?");

    private FairRules() {}
}
