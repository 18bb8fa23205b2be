package org.capsim.sched.cfs.internal.state;

import java.util.Set;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;

/** The sums over one group's CPUs, and the state that follows from them. It is reused: {@code struct sg_lb_stats}. */
public final class GroupLoad {
    public Group group;
    public long load;
    public long utilization;
    public long runnableShare;
    public int tasks;
    public int fairTasks;
    public int idleCpus;
    public long misfitLoad;
    public GroupState state = GroupState.HAS_SPARE;

    public GroupLoad(Group group) {
        this.group = group;
    }

    /** Returns an instance to be {@linkplain #reset} before use. */
    public static GroupLoad blank() {
        return new GroupLoad(new Group(CpuSet.EMPTY, new FairQueue[0], 0, Set.of(), 0));
    }

    public void reset(Group next) {
        group = next;
        load = 0;
        utilization = 0;
        runnableShare = 0;
        tasks = 0;
        fairTasks = 0;
        idleCpus = 0;
        misfitLoad = 0;
    }

    /** Adds a CPU, and says whether it is idle. */
    public boolean add(FairQueue queue) {
        load += queue.pelt.load();
        utilization += queue.utilization();
        runnableShare += queue.pelt.runnable();
        fairTasks += queue.queued();
        tasks += queue.rq.runnable();
        boolean idle = queue.rq.isIdle();
        idleCpus += idle ? 1 : 0;
        return idle;
    }

    /** After {@code group_classify}. */
    public void classify(Domain domain, boolean outranked, boolean smtCrowded) {
        int cpus = group.queues.length;
        long demand = utilization * domain.imbalancePercent - group.capacity * 100;
        boolean tasksWait = runnableShare * 100 > group.capacity * domain.imbalancePercent;
        if (tasks > cpus && (demand > 0 || tasksWait)) {
            state = GroupState.OVERLOADED;
        } else if (group.blockedByAffinity) {
            state = GroupState.BLOCKED_BY_AFFINITY;
        } else if (outranked) {
            state = GroupState.OUTRANKED;
        } else if (smtCrowded) {
            state = GroupState.SMT_CROWDED;
        } else if (misfitLoad > 0) {
            state = GroupState.MISFIT;
        } else {
            state = tasks >= cpus && (demand >= 0 || tasksWait) ? GroupState.FULLY_BUSY : GroupState.HAS_SPARE;
        }
    }

    /** Returns the load for each 1024 of capacity. */
    public long averageLoad() {
        return load * Capacity.SCALE / group.capacity;
    }
}
