package org.capsim.analysis.internal.account;

import java.util.HashMap;
import java.util.Map;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.internal.listener.PerThread;

/** Accounts for the time of each {@code SCHED_DEADLINE} job that misses its deadline, from its release to its end. */
public final class Deadlines implements SimulationListener, TimeSink {
    /** Hears of each job that has missed its deadline. */
    public interface Watcher {
        void deadlineMissed(Episode job, long latenessNs);
    }

    private final class Progress {
        final TaskView thread;
        final JobHistory history = new JobHistory(times.paths());
        String task = "";
        long release;
        long deadline = Long.MAX_VALUE;

        Progress(TaskView thread) {
            this.thread = thread;
        }
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final Map<String, Tally> onTime = new HashMap<>();
    private final PerThread<Progress> threads = new PerThread<>(Progress::new);

    public Deadlines(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
        times.add(this);
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        if (!task.policy().equals(Policy.DEADLINE) || threads.of(task).task.isEmpty()) {
            jobEnded(time, task);
        }
    }

    @Override
    public void spent(ActivityInterval interval) {
        Progress progress = threads.of(interval.thread());
        if (progress.deadline < Long.MAX_VALUE || interval.thread().policy().equals(Policy.DEADLINE)) {
            progress.history.add(interval);
        }
    }

    @Override
    public void jobStarted(long time, TaskView task, long deadlineTime) {
        Activity activity = times.activityOf(task);
        if (activity.state() != Activity.State.GONE && task instanceof Task scheduled) {
            Progress progress = threads.of(task);
            progress.task = activity.expense().task();
            progress.deadline = deadlineTime;
            progress.release = deadlineTime - scheduled.reservation().deadlineNs();
        }
    }

    @Override
    public void jobEnded(long time, TaskView task) {
        Progress progress = threads.of(task);
        times.settle(time, task);
        if (progress.deadline < Long.MAX_VALUE) {
            Tally usual = onTime.computeIfAbsent(progress.task, unused -> new Tally());
            Episode job =
                    progress.history.endJob(task, progress.task, progress.release, progress.deadline, time, usual);
            if (time > progress.deadline) {
                watcher.deadlineMissed(job, time - progress.deadline);
            } else {
                usual.add(job.tally());
            }
        }
        progress.history.restart(time);
        progress.deadline = Long.MAX_VALUE;
    }

    @Override
    public void finished(long time) {
        threads.all().forEach(progress -> jobEnded(time, progress.thread));
    }
}
