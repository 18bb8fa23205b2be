package org.capsim.analysis.internal.account;

import java.util.HashMap;
import java.util.Map;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for each loop's time, from the beginning of its period until the thread reaches its timer. That is the
 * period and the lateness, whether the timer comes before the work or after it.
 */
public final class Loops implements SimulationListener, TimeSink {
    /** Hears of each loop that has a timer. */
    public interface Watcher {
        /** A loop is over. Its slack is negative if it was late. */
        void loopEnded(long time, long slackNs, Episode loop);
    }

    private final class Progress {
        final JobHistory history = new JobHistory(times.paths());
        boolean missedATimer;

        /** The period by which the present loop will be judged. */
        @Nullable
        Episode judged;
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final PerThread<Progress> threads = new PerThread<>(thread -> new Progress());

    /** By task, the loops that were on time. Only a task with a timer has an entry. */
    private final Map<Integer, Tally> onTime = new HashMap<>();

    public Loops(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
        times.add(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (int i = 0; i < workload.tasks().size(); i++) {
            if (Tasks.hasTimer(workload.tasks().get(i))) {
                onTime.put(i, new Tally());
            }
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.of(task).history.restart(time);
    }

    @Override
    public void spent(ActivityInterval interval) {
        if (onTime.containsKey(interval.thread().specIndex())) {
            threads.of(interval.thread()).history.add(interval);
        }
    }

    @Override
    public void timerReached(long time, TaskView task, long periodNs, long dueTime, boolean regular) {
        Activity activity = times.activityOf(task);
        Tally usual = onTime.get(task.specIndex());
        if (activity.state() == Activity.State.GONE || usual == null) {
            return;
        }
        times.settle(time, task);
        Progress progress = threads.of(task);
        Episode period =
                progress.history.endJob(task, activity.expense().task(), dueTime - periodNs, dueTime, time, usual);
        // Of several timers in a loop, the last that was missed tells most.
        if (regular && (dueTime < time || !progress.missedATimer)) {
            progress.missedATimer = dueTime < time;
            progress.judged = period;
        }
        if (regular && dueTime >= time) {
            usual.add(period.tally());
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        Progress progress = threads.of(task);
        Episode judged = progress.judged;
        progress.judged = null;
        progress.missedATimer = false;
        if (judged != null) {
            watcher.loopEnded(time, loop.slackNs(), judged);
        }
    }
}
