package org.capsim.sched.cfs.internal.state;

import java.util.Objects;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.fair.GroupState;
import org.capsim.api.fair.GroupStats;
import org.jspecify.annotations.Nullable;

/** The sums over one group's CPUs, as one CPU has taken them for one decision. It is reused. */
public final class GroupLoad implements GroupStats {
    private Group group;
    private Domain domain;
    private int position;
    private long load;
    private long utilization;
    private long runnableShare;
    private int tasks;
    private int fairTasks;
    private int idleCpus;
    private long misfitLoad;
    private final GroupStates states;
    private final GroupLoad local;
    /** Null until it is asked for, as most groups are ruled out on other grounds. */
    private @Nullable GroupState state;

    /** The group of the idle CPU that looks for work here, or null if none does. */
    private @Nullable GroupLoad seeker;

    private int seekingCpu;

    /** Creates the sums of a group other than the local one or, with null, of that. */
    @SuppressWarnings("NullAway.Init") // It is reset before each use.
    public GroupLoad(GroupStates states, @Nullable GroupLoad local) {
        this.local = local == null ? this : local;
        this.states = states;
    }

    public void reset(Domain within, int place) {
        domain = within;
        position = place;
        group = within.group(place);
        load = 0;
        utilization = 0;
        runnableShare = 0;
        tasks = 0;
        fairTasks = 0;
        idleCpus = 0;
        state = null;
        misfitLoad = 0;
        seeker = null;
    }

    /** Adds a CPU, and says whether it is idle. */
    public boolean add(FairQueue queue) {
        load += queue.pelt.load();
        utilization += queue.utilization();
        runnableShare += queue.pelt.runnable();
        fairTasks += queue.toBalance();
        tasks += queue.rq.runnable();
        boolean idle = queue.rq.isIdle();
        idleCpus += idle ? 1 : 0;
        return idle;
    }

    public void noteMisfit(long taskLoad) {
        misfitLoad = Math.max(misfitLoad, taskLoad);
    }

    /** An idle CPU of another group looks for work. */
    public void noteSeeker(GroupLoad itsGroup, int cpu) {
        seeker = fairTasks > 0 ? itsGroup : null;
        seekingCpu = cpu;
    }

    /** Whether an idle CPU looks for work and there are fair tasks here. */
    public boolean isSought() {
        return seeker != null;
    }

    public GroupLoad seeker() {
        return Objects.requireNonNull(seeker);
    }

    public int seekingCpu() {
        return seekingCpu;
    }

    /** Returns by how much the utilization, with the domain's margin, exceeds the capacity, in hundredths. */
    long excess() {
        return utilization * domain.imbalancePercent - group.capacity * 100;
    }

    boolean tasksWait() {
        return runnableShare * 100 > group.capacity * domain.imbalancePercent;
    }

    public Group group() {
        return group;
    }

    public Domain domain() {
        return domain;
    }

    public long load() {
        return load;
    }

    public int busyCpus() {
        return group.queues.length - idleCpus;
    }

    @Override
    public CpuSet cpus() {
        return group.cpus;
    }

    @Override
    public int position() {
        return position;
    }

    @Override
    public int cores() {
        return group.cores;
    }

    @Override
    public boolean isCore() {
        return group.isCore;
    }

    @Override
    public boolean prefersSibling() {
        return group.prefersSibling;
    }

    @Override
    public int priority() {
        return group.priority;
    }

    @Override
    public long capacity() {
        return group.capacity;
    }

    @Override
    public int maxCapacity() {
        return group.maxCapacity;
    }

    @Override
    public GroupState state() {
        if (state == null) {
            state = states.of(this);
        }
        return state;
    }

    @Override
    public long averageLoad() {
        return load * Capacity.SCALE / group.capacity;
    }

    @Override
    public long utilization() {
        return utilization;
    }

    @Override
    public int tasks() {
        return tasks;
    }

    @Override
    public int fairTasks() {
        return fairTasks;
    }

    @Override
    public int idleCpus() {
        return idleCpus;
    }

    @Override
    public long misfitLoad() {
        return misfitLoad;
    }

    @Override
    public GroupStats local() {
        return local;
    }
}
