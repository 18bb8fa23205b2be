package org.capsim.analysis.internal.account;

import java.util.BitSet;
import java.util.function.Supplier;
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
        /**
         * A loop is over. Its account is worked out only if it is asked for.
         *
         * @param slackNs negative if the loop was late
         */
        void loopEnded(long time, TaskView thread, long slackNs, Supplier<Episode> episode);
    }

    private static final class Progress {
        JobHistory open = new JobHistory(0);
        boolean missedATimer;

        /** The period by which the present loop will be judged. */
        @Nullable
        Supplier<Episode> judged;
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final PerThread<Progress> threads = new PerThread<>(thread -> new Progress());
    private final BitSet timed = new BitSet();

    public Loops(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
        times.add(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (int i = 0; i < workload.tasks().size(); i++) {
            timed.set(i, Tasks.hasTimer(workload.tasks().get(i)));
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.of(task).open = new JobHistory(time);
    }

    @Override
    public void spent(ActivityInterval interval) {
        int task = interval.thread().specIndex();
        if (task >= 0 && timed.get(task)) {
            threads.of(interval.thread()).open.add(interval);
        }
    }

    @Override
    public void timerReached(long time, TaskView task, long periodNs, long dueTime, boolean regular) {
        Activity activity = times.activityOf(task);
        if (activity.state() == Activity.State.GONE) {
            return;
        }
        times.settle(time, task);
        Progress progress = threads.of(task);
        JobHistory history = progress.open;
        progress.open = new JobHistory(time);
        // Of several timers in a loop, the last that was missed tells most.
        if (regular && (dueTime < time || !progress.missedATimer)) {
            progress.missedATimer = dueTime < time;
            progress.judged = () -> history.job(task, activity.expense().task(), dueTime - periodNs, dueTime, time);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        Progress progress = threads.of(task);
        Supplier<Episode> judged = progress.judged;
        progress.judged = null;
        progress.missedATimer = false;
        if (judged != null) {
            watcher.loopEnded(time, task, loop.slackNs(), judged);
        }
    }
}
