package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;

/** A task moves up at one share of a capacity, and down only at a lower one: {@code task_fits_max}. */
final class WaltFit implements CapacityFit {
    private static final Option<Long> UP = Sysctls.number(
                    "sched_upmigrate",
                    95,
                    1,
                    100,
                    "The percent of a CPU from which a task there is too big for it under WALT.")
            .per(Option.Scope.CLOCK);
    private static final Option<Long> DOWN = Sysctls.number(
                    "sched_downmigrate",
                    85,
                    1,
                    100,
                    "The percent of a CPU that a task on a bigger one must fall below to come back. It is taken to be sched_upmigrate at most.")
            .per(Option.Scope.CLOCK);
    static final List<Option<?>> OPTIONS = List.of(UP, DOWN);

    private final Kernel kernel;
    private final WindowLoad load;
    private final Boosts boosts;
    private final Clusters clusters;
    private final int[] upPercent;
    private final int[] downPercent;

    @Inject
    WaltFit(Kernel kernel, WindowLoad load, Boosts boosts) {
        this.kernel = kernel;
        this.load = load;
        this.boosts = boosts;
        clusters = load.clusters;
        upPercent = new int[clusters.count()];
        downPercent = new int[clusters.count()];
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            Settings own = kernel.settingsOf(clusters.cpus(cluster).get(0));
            upPercent[cluster] = own.get(UP).intValue();
            // The kernel refuses the one above the other, so whoever lowers the first must lower both.
            downPercent[cluster] = Math.min(own.get(DOWN).intValue(), upPercent[cluster]);
        }
    }

    /** Returns a task's size with its boost and its clamps. */
    int sizeOf(Task task) {
        return Math.min(
                Math.max(Boosts.withMargin(load.demand(task), Boosts.percentOf(task)), task.clampMin()),
                task.clampMax());
    }

    /** Returns the first cluster that a task fits. */
    int firstFitting(Task task) {
        int cluster = 0;
        while (!fitsCluster(task, cluster)) {
            cluster++;
        }
        return cluster;
    }

    private boolean fitsCluster(Task task, int cluster) {
        return clusters.capacity(cluster) == clusters.capacity(clusters.count() - 1)
                || ((cluster > 0 || boosts.lifterOf(task) == null) && holds(sizeOf(task), task, cluster));
    }

    private boolean holds(int size, Task task, int cluster) {
        int present = clusters.of(task.cpu());
        return size * 100
                < clusters.capacity(cluster) * (present > cluster ? downPercent[cluster] : upPercent[present]);
    }

    /** Returns what keeps a task out of a cluster that it does not fit. */
    Cause whyNot(Task task, int cluster) {
        String lifter = cluster == 0 ? boosts.lifterOf(task) : null;
        if (!holds(load.demand(task), task, cluster)) {
            return new Cause(Cause.Kind.UTILIZATION, task, "", load.demand(task));
        }
        if (lifter == null && sizeOf(task) == task.clampMin()) {
            return Cause.clampMinOf(task);
        }
        return new Cause(Cause.Kind.OTHER, task, lifter == null ? "schedtune.boost" : lifter, 0);
    }

    @Override
    public boolean fits(Task task, int cpu) {
        return fitsCluster(task, clusters.of(cpu));
    }

    @Override
    public boolean isOverutilized(int cpu) {
        return exceeds(
                load.utilization(kernel.runQueue(cpu)),
                cpu,
                kernel.runQueue(cpu).capacity());
    }

    /** Whether a utilization would leave too little of some capacity of a CPU free. */
    boolean exceeds(int utilization, int cpu, long capacity) {
        return utilization * 100L > capacity * upPercent[clusters.of(cpu)];
    }
}
