package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.BitSet;
import org.capsim.analysis.account.Expense;
import java.util.List;
import org.capsim.api.event.LoopView;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import org.capsim.internal.listener.PerThread;
import org.capsim.api.event.SimulationListener;
import java.util.function.Supplier;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.event.TaskView;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.topology.Topology;
import org.capsim.analysis.account.Use;
import org.capsim.api.workload.Workload;
/**
 * Accounts for each loop's time, from the beginning of its period until the thread reaches its timer. That is the
 * period and the lateness, whether the timer comes before the work or after it.
 */
public final class Loops implements SimulationListener, TimeSink {
    /** Hears of each loop that has a timer. */
    public interface Watcher {
        /**
         * A loop is over. Its account is worked out only if it is asked for, which must be during the call.
         *
         * @param slackNs negative if the loop was late
         */
        void loopEnded(long time, TaskView thread, long slackNs, Supplier<Episode> episode);
    }

    /**
     * When a period began is known only at its end, so the first stretches are kept as they are, to be cut to it. Those
     * that follow are added up at once, which bounds the memory.
     */
    private static final int MOST_STRETCHES = 64;

    private static final class Job {
        final long since;
        final List<Stretch> early = new ArrayList<>();
        long periodNs;
        long dueTime;
        long end;

        @Nullable
        Tally rest;

        Job(long since) {
            this.since = since;
        }
    }

    private static final class Progress {
        Job open = new Job(0);

        /** The job by which the present loop will be judged. */
        @Nullable
        Job done;
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final PerThread<Progress> threads = new PerThread<>(thread -> new Progress());
    private List<TaskSpec> tasks = List.of();
    private final BitSet timed = new BitSet();

    public Loops(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
        times.add(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        tasks = workload.tasks();
        for (int i = 0; i < tasks.size(); i++) {
            timed.set(i, Tasks.hasTimer(tasks.get(i)));
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.of(task).open = new Job(time);
    }

    @Override
    public void spent(Stretch stretch) {
        int task = stretch.thread().specIndex();
        if (task < 0 || !timed.get(task)) {
            return;
        }
        Job job = threads.of(stretch.thread()).open;
        if (job.early.size() < MOST_STRETCHES) {
            job.early.add(stretch);
        } else {
            job.rest = job.rest == null ? new Tally() : job.rest;
            job.rest.add(stretch, stretch.from(), stretch.to());
        }
    }

    @Override
    public void timerReached(long time, TaskView task, long periodNs, long dueTime, boolean regular) {
        if (times.activityOf(task).state() == Activity.State.GONE) {
            return;
        }
        times.settle(time, task);
        Progress progress = threads.of(task);
        Job job = progress.open;
        progress.open = new Job(time);
        job.periodNs = periodNs;
        job.dueTime = dueTime;
        job.end = time;
        // Of several timers in a loop, the last that was missed tells most.
        boolean outweighed = progress.done != null && progress.done.dueTime < progress.done.end && dueTime >= time;
        if (regular && !outweighed) {
            progress.done = job;
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        Progress progress = threads.of(task);
        Job job = progress.done;
        progress.done = null;
        if (job != null) {
            watcher.loopEnded(time, task, loop.slackNs(), () -> episode(task, job));
        }
    }

    private Episode episode(TaskView thread, Job job) {
        long keptUntil = job.early.isEmpty() ? job.end : job.early.get(job.early.size() - 1).to();
        long from = Math.min(job.dueTime - job.periodNs, keptUntil);
        Tally tally = new Tally();
        tally.count(job.dueTime - from);
        Expense backlog = new Expense(Use.BACKLOG, tasks.get(thread.specIndex()).name(), "", Optional.empty());
        tally.add(backlog, from, job.since, thread);
        job.early.forEach(stretch -> tally.add(stretch, from, job.end));
        if (job.rest != null) {
            tally.add(job.rest);
        }
        return new Episode(thread, from, job.end, tally);
    }
}
