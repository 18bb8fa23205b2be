package org.capsim.sched.cfs.internal.tree;

import java.util.Objects;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.sched.cfs.internal.timeline.Entity;
import org.capsim.sched.cfs.internal.timeline.EntityTimeline;
import org.jspecify.annotations.Nullable;

/** Picks a task by walking down the tree, and gives and charges its turn at every level from it up. */
public final class HierarchyPicker {
    public static final Option<Boolean> BATCH_PREEMPTS = Option.flag(
            "batch_preempts_idle_groups",
            true,
            "Lets a waking SCHED_BATCH or SCHED_IDLE task displace a group with cpu.idle; otherwise the tasks' own policies are compared first.");

    private final Kernel kernel;
    private final boolean policiesFirst;

    public HierarchyPicker(Kernel kernel, Settings settings) {
        policiesFirst = !settings.get(BATCH_PREEMPTS);
        this.kernel = kernel;
    }

    /** What is met on the way and cannot run, being asleep or out of quota, leaves the tree, and the walk starts again. */
    public @Nullable Task pick(CfsRunQueue root) {
        CfsRunQueue level = root;
        while (root.entities > 0) {
            Entity first = level.timeline().first();
            if (first instanceof GroupEntity group) {
                level = canRun(group) ? group.members : root;
                continue;
            }
            Task task = ((FairTask) first).task;
            if (!task.isRetained()) {
                return task;
            }
            kernel.release(task);
            level = root;
        }
        return null;
    }

    private static boolean canRun(GroupEntity group) {
        if (group.retained) {
            group.level.updateLoad(group);
            Ancestors.unqueue(group);
            Ancestors.dequeue(group.level, true, false);
            return false;
        }
        if (group.cgroup.quota != null) {
            group.cgroup.quota.enforce(group);
        }
        return !group.throttled;
    }

    /** Stops those groups of the task that has been running which are out of quota, even if it has left them empty. */
    public void enforceQuotas(FairTask entry) {
        for (GroupEntity group = entry.level.owner; group != null; group = group.level.owner) {
            if (group.cgroup.quota != null) {
                group.cgroup.quota.enforce(group);
            }
        }
    }

    public void start(FairTask entry) {
        start(entry, false);
        for (GroupEntity group = entry.level.owner; group != null; group = group.level.owner) {
            if (group.queued) {
                start(group, group.stoppedAt == kernel.now());
            }
        }
    }

    private static void start(TreeEntity member, boolean goesOn) {
        member.level.timeline().start(member, goesOn);
        member.level.updateLoad(member);
        member.level.running = member;
    }

    public void stop(FairTask entry) {
        leaveCpu(entry);
        entry.lastRan = kernel.now();
        for (GroupEntity group = entry.level.owner; group != null; group = group.level.owner) {
            leaveCpu(group);
            group.stoppedAt = group.queued ? kernel.now() : Long.MIN_VALUE;
        }
    }

    private static void leaveCpu(TreeEntity member) {
        member.level.timeline().stop(member);
        if (member.queued) {
            member.level.updateLoad(member);
        }
        member.level.running = null;
    }

    /** Accounts running time at every level, and says whether the CPU must pick again. */
    public boolean charge(FairTask entry, long nanos) {
        boolean turnEnds = entry.level.timeline().charge(entry, nanos);
        for (GroupEntity group = entry.level.owner; group != null; group = group.level.owner) {
            turnEnds |= group.level.timeline().charge(group, nanos);
            turnEnds |= group.cgroup.quota != null && group.cgroup.quota.charge(group, nanos);
        }
        return turnEnds;
    }

    /** Says whether the tick ends the turn at any level. */
    public boolean tick(FairTask entry) {
        entry.level.updateLoad(entry);
        boolean turnEnds = entry.level.timeline().tick(entry);
        for (GroupEntity group = entry.level.owner; group != null; group = group.level.owner) {
            group.refresh();
            turnEnds |= group.level.timeline().tick(group);
        }
        return turnEnds;
    }

    public void yieldCpu(FairTask entry) {
        entry.level.timeline().yieldCpu(entry);
    }

    /** Two tasks are compared where their branches meet: {@code check_preempt_wakeup_fair}. */
    public boolean preempts(FairTask task, FairTask current) {
        if (policiesFirst && current.isIdle() && !task.isIdle()) {
            current.level.timeline().displace(current);
            return true;
        }
        if (policiesFirst && !task.task.policy().equals(Policy.OTHER)) {
            return false;
        }
        TreeEntity newcomer = task;
        TreeEntity incumbent = current;
        while (newcomer.level != incumbent.level) {
            if (newcomer.level.depth() >= incumbent.level.depth()) {
                newcomer = Objects.requireNonNull(newcomer.level.owner);
            } else {
                incumbent = Objects.requireNonNull(incumbent.level.owner);
            }
        }
        EntityTimeline timeline = incumbent.level.timeline();
        if (incumbent.isIdle() && !newcomer.isIdle()) {
            timeline.displace(incumbent);
            return true;
        }
        if (incumbent.isIdle() != newcomer.isIdle() || !task.task.policy().equals(Policy.OTHER)) {
            return false;
        }
        incumbent.level.rq.chargeCurrent();
        return timeline.preempts(newcomer, incumbent);
    }
}
