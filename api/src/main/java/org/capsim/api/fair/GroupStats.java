package org.capsim.api.fair;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.CpuSet;

/**
 * The sums over the CPUs that a sched domain treats as one: {@code struct sg_lb_stats}. The object is reused. It is
 * capsim's to implement, and may gain methods.
 */
public interface GroupStats {
    /** Returns the CPUs. */
    CpuSet cpus();

    /** Returns the group's place in the domain's ring, in which the deciding CPU's own group is 0. */
    int position();

    /** Returns the number of cores. */
    int cores();

    /** Whether the group is one SMT core. */
    boolean isCore();

    /** Whether tasks should be spread out of the group even while it has room: {@code SD_PREFER_SIBLING}. */
    boolean prefersSibling();

    /** Returns the highest packing priority among the CPUs. */
    int priority();

    /** Returns the summed capacity that is left for fair tasks. */
    long capacity();

    /** Returns the capacity of the biggest CPU. */
    int maxCapacity();

    /** Returns what the group most needs. */
    GroupState state();

    /** Returns the load for each 1024 of capacity. */
    long averageLoad();

    /** Returns the summed utilization. */
    long utilization();

    /** Returns the number of runnable tasks of all classes. */
    int tasks();

    /** Returns the number of queued fair tasks. */
    int fairTasks();

    /** Returns the number of idle CPUs. */
    int idleCpus();

    /** Returns the load of the heaviest task that is too big for its CPU, or 0. */
    long misfitLoad();

    /** Returns the sums of the deciding CPU's own group. Only a veto may ask, as they may be taken last. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default GroupStats local() {
        throw new UnsupportedOperationException("only capsim's own sums know the local group");
    }
}
