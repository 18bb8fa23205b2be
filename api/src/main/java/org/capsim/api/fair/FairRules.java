package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.rule.Clause;
import org.capsim.api.rule.Preference;
import org.capsim.api.rule.RankKey;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleList;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;

/**
 * The rule lists of the fair class's placement and balancing, which a {@link RuleChange} can edit. {@code capsim plugins
 * --rules} shows their rules.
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

    /** Places a task before EAS weighs any CPU. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<CpuRule> ENERGY_SHORTCUT =
            new RuleList<>("energy-shortcut", "When does EAS place a task without weighing any CPU?");

    /** Ends what EAS has weighed. {@link WakeUp#target} is the best nominee, or else the previous CPU. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<CpuRule> ENERGY_VERDICT =
            new RuleList<>("energy-verdict", "Does the task leave its previous CPU for the best nominee?");

    /** Rules out the best other group for a new task, which then stays in the {@linkplain GroupStats#local local} one. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Veto<GroupStats>> FORK_STAY = new RuleList<>(
            "fork-stay", "When does a new task stay in its own group rather than go to the best other one?");

    /** Gives {@link GroupStats#state}, which its rules so must not call: {@code group_classify}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Clause<GroupStats, GroupState>> GROUP_STATE =
            new RuleList<>("group-state", "What does a group most need? Otherwise it has room to spare.");

    /** Rules groups out before the busiest is picked. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Veto<GroupStats>> GROUP_VETO =
            new RuleList<>("group-veto", "From which groups does the balancer not pull?");

    /** Rules out the {@linkplain Imbalance#source source} of a pull: {@code sched_balance_find_src_rq}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Veto<Imbalance>> SOURCE_VETO = new RuleList<>(
            "source-veto",
            "From which CPUs of the busiest group does the balancer not pull? Of the rest it takes the one with most to give.");

    /** Gives the ground for moving the running task of the source: {@code need_active_balance}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Clause<Imbalance, Rule>> STOP_AND_MOVE = new RuleList<>(
            "stop-and-move", "When is a running task stopped and moved, after a pull has found no waiting one?");

    /** Says whether a busy CPU has an idle one balance: {@code nohz_balancer_kick}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Clause<BalancingCpu, Boolean>> CALL_FOR_HELP =
            new RuleList<>("call-for-help", "When does a busy CPU wake an idle one to balance?");

    /** Picks among a group's idle CPUs the one that balances: {@code should_we_balance}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final RuleList<Preference<BalancingCpu>> BALANCE_TURN =
            new RuleList<>("balance-turn", "Which CPU balances for its group? Otherwise the group's first does.");

    private FairRules() {}
}
