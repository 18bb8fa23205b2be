package org.capsim.sched.cfs.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RunQueue;
import org.capsim.sched.cfs.internal.timeline.EntityTimeline;
import org.capsim.sched.cfs.internal.timeline.Nesting;
import org.jspecify.annotations.Nullable;

/** The entities of the root or of one cgroup on one CPU, with their timeline and their load: {@code struct cfs_rq}. */
public final class CfsRunQueue implements Nesting {
    final RunQueue rq;
    final CpuPelt pelt;

    /** The entity that stands for this level in the one above, or null at the root. */
    final @Nullable GroupEntity owner;

    /** At the root, the CPU's cgroups, each after its parent. */
    final List<GroupEntity> groups = new ArrayList<>();

    /** The cgroups directly below this level. */
    final List<GroupEntity> children = new ArrayList<>();

    long weight;
    int entities;

    @Nullable
    TreeEntity running;

    // These count the tasks of all levels from here down, but for throttled ones.
    int tasks;
    int runnableTasks;
    int idleTasks;

    @SuppressWarnings("NullAway.Init") // A plugin's timeline may need the queues, so it is made after them.
    private EntityTimeline timeline;

    /** Creates the root level of a CPU. */
    public CfsRunQueue(RunQueue rq) {
        this(rq, rq.pelt(), null);
    }

    CfsRunQueue(RunQueue rq, CpuPelt pelt, @Nullable GroupEntity owner) {
        this.rq = rq;
        this.pelt = pelt;
        this.owner = owner;
    }

    void install(EntityTimeline value) {
        timeline = value;
    }

    EntityTimeline timeline() {
        return timeline;
    }

    /** Returns the number of queued tasks, retained ones included. */
    public int tasks() {
        return tasks;
    }

    public int runnableTasks() {
        return runnableTasks;
    }

    /** Returns the number of tasks that have {@code SCHED_IDLE} or lie in a group with {@code cpu.idle}. */
    public int idleTasks() {
        return idleTasks;
    }

    void add(TreeEntity member, Arrival arrival) {
        timeline.add(member, arrival);
        member.queued = true;
        weight += member.weight();
        entities++;
    }

    void remove(TreeEntity member, Departure departure) {
        timeline.remove(member, departure);
        member.queued = false;
        weight -= member.weight();
        entities--;
    }

    /** Counts tasks here and in the levels above, and says whether that has reached the root or met a throttled group. */
    boolean count(int queued, int runnable, int idle) {
        tasks += queued;
        runnableTasks += runnable;
        idleTasks += idle;
        return owner == null
                || (!owner.throttled && owner.level.count(queued, runnable, owner.isIdle() ? queued : idle));
    }

    /** Brings a member's load and the level's up to date, and tells of a change: {@code update_load_avg}. */
    void updateLoad(TreeEntity member) {
        if (updateLoadQuietly(member)) {
            loadChanged();
        }
    }

    boolean updateLoadQuietly(TreeEntity member) {
        member.trackLoad(member == running);
        boolean changed = updateSums();
        return member.propagateLoad() || changed;
    }

    boolean updateSums() {
        return pelt.update(weight, runnableTasks, running != null);
    }

    void loadChanged() {
        if (owner == null) {
            rq.updateFrequency();
        } else {
            owner.publishLoad();
        }
    }

    /** Decays what sleeping tasks have left at every level of a CPU, and says whether the root's sums may have changed. */
    public boolean decay() {
        for (int i = groups.size() - 1; i >= 0; i--) {
            groups.get(i).decay();
        }
        return updateSums();
    }

    /** Returns what a member's load amounts to at the root. */
    long weighAtRoot(long load) {
        return owner == null ? load : owner.level.weighAtRoot(load * owner.pelt.entityLoad() / (pelt.load() + 1));
    }

    int depth() {
        return owner == null ? 0 : 1 + owner.level.depth();
    }

    @Override
    public int tasksOnCpu() {
        return owner == null ? tasks : owner.level.tasksOnCpu();
    }

    @Override
    public long shareOf(long nanos) {
        if (owner == null) {
            return nanos;
        }
        long all = owner.level.weight + (owner.queued ? 0 : owner.weight());
        return owner.level.shareOf(nanos * owner.weight() / all);
    }
}
