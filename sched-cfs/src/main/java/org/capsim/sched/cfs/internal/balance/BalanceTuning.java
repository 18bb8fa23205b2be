package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;

/** The options of the balancer, read once for a run. */
record BalanceTuning(
        long migrationCostNs,
        int mostTasksLookedAt,
        boolean skipsLightTasks,
        boolean favouredAreHot,
        boolean drawsNewIdle,
        boolean misfitsSetPace,
        boolean siblingsByCore,
        boolean lastWinsTie,
        boolean failuresRelaxUtilization,
        boolean prefersEligible,
        boolean alwaysSparesBigger,
        long halfLifeNs) {
    private static final Option<Long> MIGRATION_COST = Option.number(
                    "sched_migration_cost_ns",
                    500_000,
                    0,
                    1_000_000_000,
                    "For how long after it ran a task's cache counts as warm, which makes the balancer leave it.")
            .inLinux("/sys/kernel/debug/sched/migration_cost_ns");
    private static final Option<Long> NR_MIGRATE = Option.number(
                    "sched_nr_migrate", 32, 1, 100_000, "The most tasks that the balancer looks at on one CPU.")
            .inLinux("/sys/kernel/debug/sched/nr_migrate");
    private static final Option<Boolean> LB_MIN = Option.flag(
                    "LB_MIN", false, "Leaves tasks with a load below 16 where they are, until balancing has failed.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> CACHE_HOT_BUDDY = Option.flag(
                    "CACHE_HOT_BUDDY", true, "Counts the cache of a task that is marked to run next as warm.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> NI_RANDOM = Option.flag(
                    "NI_RANDOM",
                    true,
                    "Lets a CPU that runs out of work try a domain only about as often as that has paid off.")
            .inLinux("/sys/kernel/debug/sched/features");
    private static final Option<Boolean> MISFITS_SET_PACE = Option.flag(
            "misfit_paces_balancing",
            false,
            "Counts a fruitless pull of a misfit like any other failure, which makes later balancing bolder or rarer.");
    private static final Option<String> SIBLINGS = Option.choice(
            "sibling_balancing",
            List.of("per-core", "per-group"),
            "Whether an idle CPU evens out the tasks for each core between groups with room, or any CPU the tasks for each group.");
    private static final Option<String> TIE = Option.choice(
            "busiest_tie",
            List.of("first", "last"),
            "Which of two groups with equal misfits or equal priorities the balancer helps.");

    private static final Option<Boolean> RELAX_UTILIZATION = Option.flag(
            "failures_relax_utilization",
            true,
            "Lets failed attempts raise the size of task that the balancer accepts when it moves utilization, as they do when it moves load.");
    private static final Option<Boolean> ELIGIBLE = Option.flag(
            "pull_prefers_eligible",
            false,
            "Keeps the balancer from moving a task that has had more than its share to a busy CPU, until balancing has failed.");
    private static final Option<String> SPARED = Option.choice(
            "bigger_cpus_spared",
            List.of("always", "among-equals"),
            "Whether a smaller CPU never pulls from bigger ones that cope, or passes them over only for a group that is as needy.");

    static final List<Option<?>> OPTIONS = List.of(
            MIGRATION_COST,
            NR_MIGRATE,
            LB_MIN,
            CACHE_HOT_BUDDY,
            NI_RANDOM,
            MISFITS_SET_PACE,
            SIBLINGS,
            TIE,
            RELAX_UTILIZATION,
            ELIGIBLE,
            SPARED);

    static BalanceTuning of(Settings settings) {
        return new BalanceTuning(
                settings.get(MIGRATION_COST),
                settings.get(NR_MIGRATE).intValue(),
                settings.get(LB_MIN),
                settings.get(CACHE_HOT_BUDDY),
                settings.get(NI_RANDOM),
                settings.get(MISFITS_SET_PACE),
                settings.get(SIBLINGS).equals("per-core"),
                settings.get(TIE).equals("last"),
                settings.get(RELAX_UTILIZATION),
                settings.get(ELIGIBLE),
                settings.get(SPARED).equals("always"),
                settings.get(Tunables.PELT_HALFLIFE) * 1_000_000);
    }
}
