package org.capsim.sched.cfs.internal.tree;

import org.capsim.api.sched.ClassPlace;

/** Takes the group out of the tree with all its tasks, as Linux does before 6.18: {@code throttle_cfs_rq}. */
final class QueueThrottle implements Throttle {
    private final ClassPlace place;
    private final boolean countsEmptyQueues;

    QueueThrottle(ClassPlace place, boolean countsEmptyQueues) {
        this.place = place;
        this.countsEmptyQueues = countsEmptyQueues;
    }

    @Override
    public void stop(GroupEntity group) {
        group.pelt.setThrottled(true);
        if (group.queued) {
            group.level.updateLoad(group);
            Ancestors.unqueue(group);
            Ancestors.dequeue(group.level, false, false);
        }
        countAbove(group, -1);
        group.throttled = true;
        group.reportThrottled(countsEmptyQueues || group.members.entities > 0);
    }

    @Override
    public void resume(GroupEntity group) {
        group.throttled = false;
        group.pelt.setThrottled(false);
        if (group.members.entities > 0) {
            Ancestors.queue(group);
            Ancestors.enqueue(group.level);
            countAbove(group, 1);
        }
    }

    private void countAbove(GroupEntity group, int sign) {
        CfsRunQueue members = group.members;
        int idle = group.isIdle() ? members.tasks : members.idleTasks;
        if (group.level.count(sign * members.tasks, sign * members.runnableTasks, sign * idle)) {
            place.adjustRunnable(members.rq, sign * members.tasks);
        }
    }
}
