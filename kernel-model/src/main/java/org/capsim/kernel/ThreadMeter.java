package org.capsim.kernel;

import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** Follows one thread of the workload. */
final class ThreadMeter {
    private static final int NONE = -1;

    final String name;
    final int specIndex;

    private final BoardMeters board;
    private Tally tally;

    /** The cluster on which the thread runs, or null while it does not. */
    private @Nullable ClusterMeter cluster;

    private int lastCpu = NONE;
    private int classSlot;
    private int utilization = NONE;
    private long runningSince;
    private long utilizationSince;
    private double energyReading;
    private long wokeAt = NONE;
    private long waitingSince;
    private long jobDeadline = Long.MAX_VALUE;
    private int misfitOnCpus;
    private long misfitSince;

    ThreadMeter(long now, TaskView task, BoardMeters board) {
        waitingSince = now;
        this.board = board;
        name = task.name();
        specIndex = task.specIndex();
        tally = new Tally(board);
        classSlot = tally.slotOfClass(task.className());
    }

    void woke(long now) {
        // A thread that is woken before it has left its CPU does not wait.
        if (cluster == null) {
            wokeAt = now;
            waitingSince = now;
        }
    }

    void switchedIn(long now, int cpu) {
        addWaiting(tally, now);
        waitingSince = NONE;
        if (wokeAt != NONE) {
            tally.latency.record(now - wokeAt);
            wokeAt = NONE;
        }
        if (lastCpu != cpu && lastCpu != NONE) {
            tally.migrations++;
        }
        lastCpu = cpu;
        cluster = board.clusterOfCpu(cpu);
        cluster.busyCpusChanged(now, 1);
        beginStretch(now, cluster);
    }

    void switchedOut(long now, SwitchReason reason) {
        if (reason == SwitchReason.PREEMPTED) {
            waitingSince = now;
        } else if (reason == SwitchReason.EXITED) {
            tally.exits = 1;
            tally.lastExit = now;
        }
        if (cluster != null) {
            addStretch(tally, now, cluster);
            cluster.busyCpusChanged(now, -1);
            cluster = null;
        }
    }

    void classChanged(long now, String className) {
        int slot = tally.slotOfClass(className);
        if (slot == classSlot) {
            return;
        }
        if (cluster != null) {
            addStretch(tally, now, cluster);
            beginStretch(now, cluster);
        }
        classSlot = slot;
        utilization = NONE;
    }

    void utilizationChanged(long now, int value) {
        if (cluster != null) {
            // The signal has been climbing since its last update, so the last value alone would be too low.
            utilization = utilization == NONE ? value : (utilization + value + 1) / 2;
            addUtilization(tally, now);
            utilizationSince = now;
        }
        utilization = value;
    }

    void loopCompleted(long slackNs) {
        tally.loops++;
        if (slackNs < 0) {
            tally.lateLoops++;
            tally.worstLatenessNs = Math.max(tally.worstLatenessNs, -slackNs);
        }
    }

    void jobStarted(long deadline) {
        jobDeadline = deadline;
    }

    void jobEnded(long now) {
        tally.jobs++;
        tally.missedDeadlines += now > jobDeadline ? 1 : 0;
        jobDeadline = Long.MAX_VALUE;
    }

    /** Counts the CPUs that call the thread a misfit: its new CPU may speak before its old one does. */
    void misfitChanged(long now, int change) {
        addMisfit(tally, now);
        misfitSince = now;
        misfitOnCpus += change;
    }

    /** Forgets the sums so far, and the wake-up that may be under way. */
    void restart(long now) {
        Tally fresh = new Tally(board);
        classSlot = fresh.slotOfClass(tally.classIn(classSlot));
        fresh.exits = tally.exits;
        fresh.lastExit = tally.lastExit;
        tally = fresh;
        wokeAt = NONE;
        misfitSince = now;
        waitingSince = waitingSince == NONE ? NONE : now;
        if (cluster != null) {
            beginStretch(now, cluster);
        }
    }

    /** Returns the sums up to now in a copy, so that looking at a run does not change how its sums are rounded. */
    Tally snapshot(long now) {
        Tally copy = new Tally(board);
        copy.add(tally);
        addMisfit(copy, now);
        addWaiting(copy, now);
        if (now > jobDeadline) {
            copy.jobs++;
            copy.missedDeadlines++;
        }
        if (cluster != null) {
            addStretch(copy, now, cluster);
        }
        return copy;
    }

    private void beginStretch(long now, ClusterMeter on) {
        runningSince = now;
        utilizationSince = now;
        energyReading = on.energyReading(now);
    }

    private void addStretch(Tally sums, long now, ClusterMeter on) {
        long span = now - runningSince;
        sums.timeOnTier[board.capacities.of(lastCpu)] += span;
        sums.timeAtSpeed[board.speeds.of(lastCpu)] += span;
        sums.ranInClass(classSlot, span);
        sums.femtojoules += on.energyReading(now) - energyReading;
        addUtilization(sums, now);
    }

    private void addUtilization(Tally sums, long now) {
        if (utilization != NONE) {
            long span = now - utilizationSince;
            sums.utilizationTimesTime += (double) (span * utilization);
            sums.timeWithUtilization += span;
        }
    }

    private void addMisfit(Tally sums, long now) {
        if (misfitOnCpus > 0) {
            sums.misfitNs += now - misfitSince;
        }
    }

    private void addWaiting(Tally sums, long now) {
        if (waitingSince != NONE) {
            sums.waitingNs += now - waitingSince;
        }
    }
}
