package org.capsim.sched.walt.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;

/** Works out how many CPUs one cluster needs. More are taken into use at once, and fewer only after a delay: {@code eval_need}. */
final class ClusterControl {
    private static final Option<Long> LEAST = tunable(
            "min_cpus",
            -1,
            "The fewest CPUs that core_ctl keeps in use; -1 takes all of the little cluster, two of the next, and none of the others.");
    private static final Option<Long> BUSY =
            tunable("busy_up_thres", 60, "The percent of its capacity from which core_ctl counts a CPU as busy.");
    private static final Option<Long> CALM =
            tunable("busy_down_thres", 30, "The percent below which it stops doing so.");
    private static final Option<Long> DELAY = tunable(
            "offline_delay_ms",
            100,
            "For how long a CPU must not have been needed before core_ctl takes it out of use.");
    private static final Option<Long> CROWD = tunable(
            "task_thres",
            -1,
            "The number of tasks from which core_ctl uses a whole cluster; -1 takes its number of CPUs.");
    static final List<Option<?>> OPTIONS = List.of(LEAST, BUSY, CALM, DELAY, CROWD);

    /** A queue that has been longer than this calls for another CPU. */
    private static final int LONG_QUEUE = 4;

    private final Kernel kernel;
    private final WindowLoad load;
    private final int least;
    private final long busyPercent;
    private final long calmPercent;
    private final long delayNs;
    private final long crowd;
    private final boolean assists;
    /** The CPUs, with the one that has been left alone longest first. */
    private final List<Integer> order;

    private final BitSet busy = new BitSet();
    private final BitSet paused = new BitSet();
    private int lastNeed;
    private long neededAt;

    ClusterControl(Kernel kernel, WindowLoad load, int cluster) {
        this.kernel = kernel;
        this.load = load;
        CpuSet cpus = load.clusters.cpus(cluster);
        Settings own = kernel.settingsOf(cpus.get(0));
        order = new ArrayList<>(cpus.stream().boxed().toList());
        least = (int) Math.min(
                own.get(LEAST) >= 0 ? own.get(LEAST) : cluster == 0 ? cpus.size() : cluster == 1 ? 2 : 0, cpus.size());
        crowd = own.get(CROWD) >= 0 ? own.get(CROWD) : cpus.size();
        busyPercent = own.get(BUSY);
        calmPercent = own.get(CALM);
        delayNs = own.get(DELAY) * 1_000_000;
        assists = cluster > 1;
        lastNeed = cpus.size();
    }

    private static Option<Long> tunable(String name, long value, String description) {
        return Option.number("core_ctl." + name, value, Math.min(value, 0), 100_000, description)
                .per(Option.Scope.CLOCK)
                .inLinux("cpuN/core_ctl/" + name);
    }

    boolean isWhole() {
        return paused.isEmpty();
    }

    /**
     * Pauses or resumes CPUs.
     *
     * @param tasks the tasks of this and the bigger clusters, and the misfits of the one below
     * @param overflow by how many the tasks of the cluster below exceed its CPUs
     */
    void adjust(int tasks, int overflow, int longestQueue) {
        for (int cpu : order) {
            int percent =
                    100 * load.lastWindow(cpu, false) / kernel.runQueue(cpu).capacity();
            busy.set(cpu, percent >= busyPercent || (busy.get(cpu) && percent >= calmPercent));
        }
        int need = busy.cardinality() + (assists ? overflow : 0);
        need += (tasks > need ? 1 : 0) + (longestQueue > LONG_QUEUE ? 1 : 0);
        need = tasks >= crowd ? order.size() : Math.max(least, Math.min(need, order.size()));
        if (need == inUse() && need == lastNeed) {
            neededAt = kernel.now();
        } else if (need > inUse() || kernel.now() - neededAt >= delayNs) {
            neededAt = kernel.now();
            lastNeed = need;
            bringTo(need);
        }
    }

    private int inUse() {
        return order.size() - paused.cardinality();
    }

    private void bringTo(int need) {
        for (Integer cpu : List.copyOf(order)) {
            boolean resumes = need > inUse() && paused.get(cpu);
            if (resumes || (need < inUse() && !paused.get(cpu) && !busy.get(cpu))) {
                paused.set(cpu, !resumes);
                order.remove(cpu);
                order.add(cpu);
                if (resumes) {
                    kernel.resume(cpu);
                } else {
                    kernel.pause(cpu, "core_ctl");
                }
            }
        }
    }
}
