package org.capsim.kernel.internal.release;

import static org.capsim.kernel.internal.release.RuleHistory.decision;
import static org.capsim.kernel.internal.release.RuleHistory.option;

import java.util.List;

/** The version in which each rule came. Every built-in kernel is composed from this table, and no other code knows a version. docs/reference/kernels.md lists the sources that it was checked against. */
final class VersionTable {
    /** Stands for the release of a fix that stable series have, but that is newer than any mainline source that was read. */
    private static final String LATER = "99.0";

    static final List<RuleHistory> RULES = List.of(
            // Sharing a CPU
            decision("next-task").was("cfs").from("6.6", "eevdf"),
            option("DELAY_DEQUEUE").from("6.6", "0").from("6.12", "1"),
            option("PLACE_REL_DEADLINE").from("6.6", "0").from("6.12", "1"),
            option("PREEMPT_SHORT").from("6.6", "0").from("6.12", "1"),
            option("custom_slices").from("6.6", "0").from("6.12", "1"),
            option("PICK_BUDDY").from("6.6", "0").from("6.14", "1", "6.12", "6.13"),
            option("normalized_base_slice_ns").from("6.6", "750000").from("6.15", "700000", "6.12"),
            option("slice_protection").from("6.6", "own-slice").from("6.17", "shortest-slice"),
            option("yield_forfeits_slice").from("6.6", "0").from("6.19", "1", "6.12", "6.18"),
            option("batch_preempts_idle_groups").was("0").from("6.12", "1", "6.6"),
            option("rt_protection").was("throttling").from("6.12", "fair-server"),
            option("grub_share").was("unscaled").from("6.5", "of-limit"),
            // Cgroups
            option("cpuset_keeps_affinity").was("0").from("6.2", "1"),
            option("group_load_interval_ns").was("0").from("6.7", "1000000"),
            option("quota_throttles").was("queue").from("6.6", "occupied-queue").from("6.18", "tasks"),
            // Utilization and frequency
            option("runnable_boost").was("0").from("6.5", "1"),
            option("runnable_boost_moves").from("6.5", "utilization").from(LATER, "runnable", "6.12"),
            option("headroom_order").was("after-clamps").from("6.8", "before-clamps"),
            option("dl_bandwidth_use").was("added").from("6.8", "floor"),
            option("util_est_holds_while_waiting").was("0").from("6.8", "1"),
            option("fork_util_weight").was("fine").from("6.10", "scaled"),
            option("util_est_sampled").was("after-dequeue").from("6.12", "before-dequeue"),
            option("util_est_holds_above_capacity").was("1").from("6.16", "0"),
            option("uclamp_counted")
                    .was("before-enqueue")
                    .from("6.12", "after-enqueue")
                    .from("6.16", "before-enqueue"),
            option("transition_delay_rule").was("1000x").from("6.12", "1.5x"),
            // Idle states
            option("menu_weighs_latency").was("1").from("6.13", "0", "6.12"),
            option("menu_outliers").was("longest").from("6.15", "farthest"),
            option("teo_starts_from").was("timer").from("6.6", "deepest"),
            option("teo_counts_ticks").was("1").from("6.14", "0"),
            // Capacity and energy
            option("skip_inefficient_frequencies").was("0").from("5.16", "1"),
            option("eas_complexity_limit").was("2048").from("6.7", "0"),
            option("energy_cost_basis").was("frequency").from("6.9", "performance"),
            option("cpufreq_pressure").was("0").from("6.10", "1"),
            option("hw_pressure_in_fit").was("instant").from("6.10", "average"),
            // Heat
            option("thermal_hysteresis").was("0").from("6.10", "1"),
            option("step_wise_release")
                    .was("step-by-step")
                    .from("6.10", "to-lowest")
                    .from(LATER, "at-once", "6.12"),
            option("step_wise_eases_above_trip").was("0").from("6.18", "1", "6.12"),
            option("power_allocator_frees_idle").was("0").from("6.14", "1", "6.13"),
            // Placement and balancing
            option("sched_cluster").was("0").from("5.16", "auto"),
            option("SIS_UTIL").was("0").from("6.0", "1", "5.15"),
            decision("smt-balancing").was("busy-threads").from("6.5", "idle-cores"),
            option("sibling_balancing").was("per-group").from("6.6", "per-core"),
            option("cluster_aware_wakeup").was("0").from("6.7", "1"),
            option("failures_relax_utilization").was("0").from("6.8", "1", "5.10", "5.15", "6.1"),
            option("busiest_tie").was("last").from("6.9", "first"),
            option("misfit_needs_bigger_cpu").was("0").from("6.10", "1"),
            option("misfit_paces_balancing").was("1").from("6.10", "0"),
            option("balancer_sees_delayed").was("1").from("6.14", "0"),
            option("pull_prefers_eligible").was("0").from("6.14", "1"),
            option("NI_RANDOM").was("0").from("6.19", "1", "6.1", "6.12", "6.18"),
            option("bigger_cpus_spared").was("among-equals").from(LATER, "always", "6.1", "6.12"),
            // x86
            option("itmt_ranks_threads").was("1").from("6.5", "0"),
            option("x86_hybrid_clusters").was("0").from("6.6", "1"),
            option("x86_hybrid_capacity").was("0").from("6.12", "1"));

    /** What the series from one up to before another do differently, and no option models. */
    record Gap(String from, String until, String what) {
        boolean concerns(Series series) {
            return !series.isBefore(Series.of(from)) && series.isBefore(Series.of(until));
        }
    }

    static final List<Gap> GAPS = List.of(
            new Gap("5.10", "5.15", "the idle scan's limit by cost"),
            new Gap("5.10", "5.12", "power_allocator's load from idle time"),
            new Gap("5.10", "5.14", "the first teo governor"),
            new Gap("5.10", "6.0", "the older decay of a migrating task's load"),
            new Gap("5.10", "6.1", "the simpler fit check for uclamp.min"),
            new Gap("6.2", "6.3", "the simpler fit check for uclamp.min"),
            new Gap("6.3", "6.11", "teo's regard for utilization"),
            new Gap("6.9", "6.12", "the 2 ms bound on the default rate limit"),
            new Gap("6.13", LATER, "lazy preemption"),
            new Gap("6.16", LATER, "EAS on Intel's hybrid parts"),
            new Gap("6.19", LATER, "all changes after 6.18"));

    private VersionTable() {}
}
