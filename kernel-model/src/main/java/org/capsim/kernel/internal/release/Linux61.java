package org.capsim.kernel.internal.release;

import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;

/** Linux 6.1, with the fixes of its stable series up to 6.1.195. */
final class Linux61 implements KernelVariant {
    @Override
    public void describe(KernelChoices kernel) {
        // Sharing a CPU
        kernel.use("next-task", "cfs");
        kernel.set("rt_protection", "throttling");
        kernel.set("grub_share", "unscaled");
        kernel.set("group_load_interval_ns", "0");

        // Utilization and frequency
        kernel.set("headroom_order", "after-clamps");
        kernel.set("dl_bandwidth_use", "added");
        kernel.set("runnable_boost", "0");
        kernel.set("uclamp_counted", "before-enqueue");
        kernel.set("util_est_sampled", "after-dequeue");
        kernel.set("util_est_holds_while_waiting", "0");
        kernel.set("transition_delay_rule", "1000x");

        // Idle states
        kernel.set("menu_weighs_latency", "1");
        kernel.set("teo_starts_from", "timer");

        // Capacity and energy
        kernel.set("cpufreq_pressure", "0");
        kernel.set("hw_pressure_in_fit", "instant");
        kernel.set("eas_complexity_limit", "2048");
        kernel.set("energy_cost_basis", "frequency");

        // Placement and balancing
        kernel.set("misfit_needs_bigger_cpu", "0");
        kernel.set("misfit_paces_balancing", "1");
        kernel.set("cluster_aware_wakeup", "0");
        kernel.set("sibling_balancing", "per-group");
        kernel.set("busiest_tie", "last");
        kernel.use("smt-balancing", "busy-threads");

        // x86
        kernel.set("x86_hybrid_capacity", "0");
        kernel.set("x86_hybrid_clusters", "0");
        kernel.set("itmt_ranks_threads", "1");
    }
}
