package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.plugin.Figures;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;

/** After each window, keeps as many CPUs of each cluster in use as there was work for: {@code core_ctl_check}. */
final class CoreControl implements SimulationListener, SchedulerHooks, WindowLoad.Observer {
    static final PluginMetric PAUSED = new PluginMetric(
            "core_ctl.paused",
            PluginMetric.Unit.NUMBER,
            PluginMetric.Better.NEITHER,
            "The mean number of CPUs that WALT's core_ctl kept out of use.");

    /** A mean number of tasks is rounded up from 0.85. */
    private static final double ROUNDING = 0.15;

    private final Kernel kernel;
    private final WindowLoad load;
    private final WaltFit fit;
    private final Boosts boosts;
    private final List<ClusterControl> controls;

    // By CPU, since the last window: the time of each runnable task, that of each misfit, and the most tasks at once.
    private final long[] taskNs;
    private final long[] misfitNs;
    private final int[] mostTasks;
    private final long[] countedUntil;
    private long windowStart;
    private long pausedNs;
    private long measuredNs;

    @Inject
    CoreControl(Kernel kernel, WindowLoad load, WaltFit fit, Boosts boosts, Figures figures) {
        this.kernel = kernel;
        this.load = load;
        this.fit = fit;
        this.boosts = boosts;
        int cpus = kernel.topology().cpus().size();
        taskNs = new long[cpus];
        misfitNs = new long[cpus];
        mostTasks = new int[cpus];
        countedUntil = new long[cpus];
        controls = IntStream.range(0, load.clusters.count())
                .mapToObj(cluster -> new ClusterControl(kernel, load, cluster))
                .toList();
        kernel.addHooks(this);
        load.addObserver(this);
        figures.measure(PAUSED, () -> (double) pausedNs / measuredNs);
        figures.afterWarmUp(() -> {
            pausedNs = 0;
            measuredNs = 0;
        });
    }

    @Override
    public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
        count(rq);
    }

    @Override
    public void dequeuing(RunQueue rq, Task task, Departure departure) {
        count(rq);
    }

    private void count(RunQueue rq) {
        int cpu = rq.cpu();
        long nanos = kernel.now() - countedUntil[cpu];
        Task running = rq.current();
        countedUntil[cpu] = kernel.now();
        taskNs[cpu] += nanos * rq.runnable();
        misfitNs[cpu] += running != null && !fit.fits(running, cpu) ? nanos : 0;
        mostTasks[cpu] = Math.max(mostTasks[cpu], rq.runnable());
    }

    @Override
    public void windowEnded() {
        long length = kernel.now() - windowStart;
        if (length == 0) {
            return;
        }
        for (int cpu = 0; cpu < taskNs.length; cpu++) {
            count(kernel.runQueue(cpu));
        }
        pausedNs += length * kernel.pausedCpus().size();
        measuredNs += length;
        for (int cluster = 0; cluster < controls.size(); cluster++) {
            int tasks = mean(misfitNs, cluster - 1, length);
            for (int bigger = cluster; bigger < controls.size(); bigger++) {
                tasks += mean(taskNs, bigger, length);
            }
            int overflow = cluster == 0 || !controls.get(cluster - 1).isWhole()
                    ? 0
                    : Math.max(
                            0,
                            mean(taskNs, cluster - 1, length)
                                    + mean(misfitNs, cluster - 2, length)
                                    - load.clusters.cpus(cluster - 1).size());
            int longestQueue = load.clusters.cpus(cluster).stream()
                    .map(cpu -> mostTasks[cpu])
                    .max()
                    .orElse(0);
            controls.get(cluster).adjust(boosts.isFull() ? Integer.MAX_VALUE : tasks, overflow, longestQueue);
        }
        Arrays.fill(taskNs, 0);
        Arrays.fill(misfitNs, 0);
        Arrays.fill(mostTasks, 0);
        windowStart = kernel.now();
    }

    /** Each CPU's mean is rounded before they are added. */
    private int mean(long[] nanos, int cluster, long length) {
        return cluster < 0
                ? 0
                : load.clusters.cpus(cluster).stream()
                        .map(cpu -> (int) ((double) nanos[cpu] / length + ROUNDING))
                        .sum();
    }
}
