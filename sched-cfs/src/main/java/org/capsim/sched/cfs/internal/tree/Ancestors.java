package org.capsim.sched.cfs.internal.tree;

import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;

/** What the groups above a level must do when its members come and go. Each walk ends at a throttled group. */
final class Ancestors {
    private Ancestors() {}

    /** A level has got a member, so each group above it must be queued. */
    static void enqueue(CfsRunQueue level) {
        for (GroupEntity group = level.owner; group != null; group = group.level.owner) {
            group.freezeLoad(false);
            Quota quota = group.cgroup.quota;
            if (quota != null && group.members.entities == 1 && group.members.running == null) {
                quota.admit(group);
            }
            if (group.throttled) {
                group.reportThrottled(true);
                return;
            }
            queue(group);
        }
    }

    static void queue(GroupEntity group) {
        group.refresh();
        if (!group.queued) {
            group.level.add(group, Arrival.WAKE_UP);
        } else if (group.retained) {
            group.level.timeline().add(group, Arrival.WAKE_UP_IN_PLACE);
            group.retained = false;
        }
    }

    /**
     * A level has lost a member, so each group that is now empty leaves in turn.
     *
     * @param mayRetain whether a group that has had more than its share may stay queued
     * @param slept whether the member went to sleep, in which case the rest of its group should finish the turn
     */
    static void dequeue(CfsRunQueue level, boolean mayRetain, boolean slept) {
        for (GroupEntity group = level.owner; group != null; group = group.level.owner) {
            boolean empty = group.members.entities == 0;
            group.freezeLoadIfEmpty();
            if (empty && group.cgroup.quota != null) {
                group.cgroup.quota.takeBack(group);
            }
            if (group.throttled) {
                return;
            }
            group.refresh();
            if (empty && mayRetain && group.level.timeline().retains(group)) {
                group.retained = true;
                refresh(group.level);
                return;
            }
            if (!empty) {
                for (GroupEntity above = group;
                        slept && above != null && above.queued && !above.isIdle();
                        above = above.level.owner) {
                    above.level.timeline().favour(above);
                }
                refresh(group.level);
                return;
            }
            unqueue(group);
        }
    }

    static void unqueue(GroupEntity group) {
        group.level.remove(group, group.retained ? Departure.RELEASE : Departure.SLEEP);
        group.retained = false;
        group.stoppedAt = Long.MIN_VALUE;
    }

    /** Brings the load and the weight of each group above a level up to date. */
    static void refresh(CfsRunQueue level) {
        for (GroupEntity group = level.owner; group != null && !group.throttled; group = group.level.owner) {
            group.refresh();
        }
    }
}
