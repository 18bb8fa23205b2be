package org.capsim.sched.cfs.internal.tree;

import java.util.Objects;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;

/** Puts tasks into the tree and takes them out, and keeps the load of every level in step. */
public final class FairTree {
    private final Cgroups cgroups;

    public FairTree(Cgroups cgroups) {
        this.cgroups = cgroups;
    }

    /** Moves a task that is in no queue to the cgroup that it now has. */
    public void regroup(FairTask entry) {
        Cgroup group = cgroups.named(entry.task.cgroup());
        if (group != entry.cgroup) {
            boolean attached = entry.pelt.isAttached();
            if (attached) {
                detachLoad(entry);
            }
            entry.cgroup = group;
            if (attached) {
                attachLoad(entry);
            }
        }
    }

    /** Makes a task that is in no queue belong to its cgroup's level on its present CPU. */
    public void settle(FairTask entry) {
        if (!entry.pelt.isAttached()) {
            entry.level = cgroups.levelOf(entry.cgroup, entry.task.cpu());
            entry.pelt.trackIn(entry.level.pelt);
        }
    }

    /** Queues a task that has settled, and says whether it counts on its CPU, which a throttled one does not. */
    public boolean enqueue(FairTask entry, Arrival arrival) {
        CfsRunQueue level = entry.level;
        entry.pelt.reweigh();
        attachHere(entry);
        entry.adopt(entry.task);
        level.add(entry, arrival);
        entry.runnable = !entry.task.isRetained();
        Ancestors.enqueue(level);
        return level.count(1, entry.runnable ? 1 : 0, entry.isIdle() ? 1 : 0);
    }

    /** Takes a task out, and says whether it had counted on its CPU. */
    public boolean dequeue(FairTask entry, Departure departure) {
        CfsRunQueue level = entry.level;
        if (departure == Departure.MIGRATION) {
            detachHere(entry);
        } else {
            level.updateLoad(entry);
        }
        level.remove(entry, departure);
        Ancestors.dequeue(level, true, departure == Departure.SLEEP || departure == Departure.RELEASE);
        int runnable = entry.runnable ? 1 : 0;
        entry.runnable = false;
        return level.count(-1, -runnable, entry.isIdle() ? -1 : 0);
    }

    /** Keeps a task that goes to sleep queued if its timeline says so. */
    public boolean retains(FairTask entry) {
        if (!entry.level.timeline().retains(entry)) {
            return false;
        }
        setRunnable(entry, false);
        return true;
    }

    public void wakeInPlace(FairTask entry) {
        entry.level.timeline().add(entry, Arrival.WAKE_UP_IN_PLACE);
        setRunnable(entry, true);
    }

    private static void setRunnable(FairTask entry, boolean runnable) {
        entry.level.updateLoad(entry);
        Ancestors.refresh(entry.level);
        entry.runnable = runnable;
        entry.level.count(0, runnable ? 1 : -1, 0);
    }

    /** Adds the load of a task that is in no queue to its level and those above. */
    public void attachLoad(FairTask entry) {
        settle(entry);
        attachHere(entry);
        Ancestors.refresh(entry.level);
    }

    public void detachLoad(FairTask entry) {
        detachHere(entry);
        Ancestors.refresh(entry.level);
    }

    private static void attachHere(FairTask entry) {
        if (entry.pelt.isAttached()) {
            entry.level.updateLoad(entry);
        } else {
            entry.level.updateLoadQuietly(entry);
            entry.pelt.attach();
            entry.level.loadChanged();
        }
    }

    private static void detachHere(FairTask entry) {
        entry.level.updateLoadQuietly(entry);
        entry.pelt.detach();
        entry.level.loadChanged();
    }

    /** Parks the running task if that is how its group is throttled, and says whether it has. */
    public boolean parkIfOutOfQuota(FairTask entry) {
        return cgroups.throttle instanceof TaskThrottle byTask && byTask.parkIfOutOfQuota(entry);
    }

    /** Forgets a task that leaves its CPU's queue while it is parked, and says whether it was. */
    public boolean leaveParking(FairTask entry, Departure departure) {
        if (!entry.parked) {
            return false;
        }
        entry.parked = false;
        Objects.requireNonNull(entry.level.owner).parked.remove(entry);
        if (departure == Departure.MIGRATION) {
            detachLoad(entry);
        }
        return true;
    }
}
