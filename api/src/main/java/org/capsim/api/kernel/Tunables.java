package org.capsim.api.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;

/** The options that more than one part of a kernel must agree on. The kernel model declares them. */
public final class Tunables {
    /** The margin of {@code fits_capacity}. */
    public static final Option<Long> FIT_MARGIN = Option.number(
                    "fit_margin_percent",
                    20,
                    0,
                    99,
                    "The share of a CPU that must stay free for a utilization to fit: in placement, misfit and over-utilization.")
            .inLinux("fits_capacity()");

    /** The factor of {@code map_util_perf}. */
    public static final Option<Long> DVFS_HEADROOM = Option.number(
                    "dvfs_headroom_percent",
                    25,
                    0,
                    1000,
                    "How much faster than the utilization needs schedutil runs, and EAS expects it to.")
            .inLinux("map_util_perf()");

    /** {@code LOAD_AVG_PERIOD}. */
    public static final Option<Long> PELT_HALFLIFE = Option.number(
                    "pelt_halflife_ms",
                    32,
                    1,
                    256,
                    "The time after which the past counts half in load and utilization.")
            .inLinux("LOAD_AVG_PERIOD");

    /** Whether the runnable share counts as utilization where speed is chosen: {@code cpu_util_cfs_boost}. */
    public static final Option<Boolean> RUNNABLE_BOOST = Option.flag(
            "runnable_boost",
            true,
            "Counts the time that tasks wait for each other as demand: in schedutil, EAS and the balancer.");

    /** How reserved bandwidth enters {@code effective_cpu_util}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final Option<String> DL_BANDWIDTH = Option.choice(
            "dl_bandwidth_use",
            List.of("floor", "added"),
            "Whether reserved deadline bandwidth is the least speed, or is added in place of the deadline tasks' utilization.");

    /** How {@code em_compute_costs} and {@code em_cpu_energy} round. */
    public static final Option<String> ENERGY_COST_BASIS = Option.choice(
            "energy_cost_basis",
            List.of("performance", "frequency"),
            "What the energy model divides power by. With performance the costs are rounded, and with frequency each estimate is; either can reorder close ones.");

    /** What keeps real-time tasks from starving fair ones. */
    public static final Option<String> RT_PROTECTION = Option.choice(
            "rt_protection",
            List.of("fair-server", "throttling"),
            "What keeps real-time tasks from starving fair ones: a deadline server, or a stop after sched_rt_runtime_us.");

    /** The sysctl of that name. */
    public static final Option<Long> RT_RUNTIME = Option.number(
                    "sched_rt_runtime_us",
                    950_000,
                    -1,
                    Integer.MAX_VALUE,
                    "The part of sched_rt_period_us that deadline tasks may reserve, and real-time ones may use under throttling; -1 lifts both limits.")
            .inLinux("/proc/sys/kernel/sched_rt_runtime_us");

    /** The sysctl of that name. */
    public static final Option<Long> RT_PERIOD = Option.number(
                    "sched_rt_period_us", 1_000_000, 1, Integer.MAX_VALUE, "What sched_rt_runtime_us is a part of.")
            .inLinux("/proc/sys/kernel/sched_rt_period_us");

    /** The time that no thread gets, although one counts as running. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final Option<Long> IRQ_LOAD =
            Option.number("irq_load_percent", 0, 0, 99, "The share of every CPU's time that interrupts take.");

    /** The boot parameter of that name. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final Option<CpuSet> ISOLATED = Option.cpus(
                    "isolcpus", "The CPUs that nothing balances, and that run only the tasks that ask for them.")
            .inLinux("isolcpus=");

    private Tunables() {}
}
