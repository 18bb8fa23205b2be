package org.capsim.sched.cfs.internal.tree;

import java.util.function.Consumer;

/**
 * Leaves the group in the tree. Each of its tasks still gets the CPU in its turn, and is parked on its way back to user
 * space, as in Linux 6.18: {@code throttle_cfs_rq_work}.
 */
public final class TaskThrottle implements Throttle {
    /** What the fair class does to take a task out of its queues as if it slept, and to put it back as if it woke. */
    public interface Parking {
        void park(FairTask entry);

        void unpark(FairTask entry);
    }

    private final Parking parking;

    TaskThrottle(Parking parking) {
        this.parking = parking;
    }

    @Override
    public void stop(GroupEntity group) {
        forEachBelow(group, GroupEntity::freezeLoadIfEmpty);
    }

    /** Parks the running task if its group is out of quota, and says whether it has. */
    boolean parkIfOutOfQuota(FairTask entry) {
        GroupEntity own = entry.level.owner;
        if (own == null || !entry.queued || !entry.runnable || !own.cgroup.isThrottledOn(entry.task.cpu())) {
            return false;
        }
        parking.park(entry);
        entry.parked = true;
        own.parked.add(entry);
        for (GroupEntity group = own; group != null; group = group.level.owner) {
            group.reportThrottled(group.outOfQuota);
        }
        return true;
    }

    @Override
    public void resume(GroupEntity group) {
        forEachBelow(group, below -> {
            if (below.cgroup.isThrottledOn(below.level.rq.cpu())) {
                return;
            }
            below.freezeLoad(false);
            // The last to be parked is the first to come back.
            while (!below.parked.isEmpty()) {
                FairTask entry = below.parked.removeLast();
                entry.parked = false;
                parking.unpark(entry);
            }
        });
    }

    private static void forEachBelow(GroupEntity group, Consumer<GroupEntity> action) {
        action.accept(group);
        for (int i = 0; i < group.members.children.size(); i++) {
            forEachBelow(group.members.children.get(i), action);
        }
    }
}
