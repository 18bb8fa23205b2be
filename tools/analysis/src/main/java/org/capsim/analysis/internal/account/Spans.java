package org.capsim.analysis.internal.account;

import java.util.ArrayDeque;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for each span's time along its critical path. From the span's end it goes back through the thread's past,
 * and wherever that thread was blocked it goes on with the thread that woke it. All threads must be followed.
 */
public final class Spans implements SimulationListener, TimeSink {
    /** Hears of each span. */
    public interface Watcher {
        void spanEnded(String span, Episode episode);
    }

    /** The past that is kept, over all threads. What a span reaches back to beyond it is {@link Use#UNKNOWN}. */
    private static final int MOST_INTERVALS = 100_000;

    private static final class Past {
        final ArrayDeque<ActivityInterval> intervals = new ArrayDeque<>();
        long forkedAt;

        @Nullable
        TaskView parent;
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final PerThread<Past> pasts = new PerThread<>(thread -> new Past());
    private final ArrayDeque<Past> byAge = new ArrayDeque<>();
    private Optional<Names> names = Optional.empty();

    public Spans(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
    }

    /** Whether a workload times any span. */
    static boolean occurIn(Workload workload) {
        return workload.tasks().stream().flatMap(Tasks::actions).anyMatch(Action.SpanEnd.class::isInstance);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        if (occurIn(workload)) {
            names = Optional.of(new Names(workload));
            times.add(this);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        Past past = pasts.of(task);
        past.forkedAt = time;
        past.parent = parent;
        settleIfRunning(time, parent);
    }

    @Override
    public void spent(ActivityInterval interval) {
        Past past = pasts.of(interval.thread());
        past.intervals.add(interval);
        byAge.add(past);
        if (byAge.size() > MOST_INTERVALS) {
            byAge.remove().intervals.remove();
        }
    }

    /** The waker may run on without a break until after the span, and its time up to here must be known by then. */
    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        settleIfRunning(time, waker);
    }

    private void settleIfRunning(long time, @Nullable TaskView thread) {
        if (thread != null && names.isPresent() && times.activityOf(thread).state() != Activity.State.BLOCKED) {
            times.settle(time, thread);
        }
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        times.settle(time, task);
        Tally tally = new Tally();
        tally.count(0);
        for (Link link = new Link(task, time); link.time() > beginTime; ) {
            link = goBack(link, beginTime, tally);
        }
        watcher.spanEnded(span, new Episode(task, beginTime, time, tally));
    }

    /** A point on the critical path. */
    private record Link(TaskView thread, long time) {}

    /** Adds a thread's time before a point, and returns the point at which another thread set it going. */
    private Link goBack(Link link, long beginTime, Tally tally) {
        Past past = pasts.of(link.thread());
        long reached = link.time();
        for (var older = past.intervals.descendingIterator(); older.hasNext() && reached > beginTime; ) {
            ActivityInterval interval = older.next();
            if (interval.from() >= reached) {
                continue;
            }
            TaskView waker = interval.waker();
            if (waker != null && waker.specIndex() >= 0 && interval.to() == reached) {
                return new Link(waker, reached);
            }
            tally.add(interval, beginTime, reached);
            reached = interval.from();
        }
        if (reached > beginTime && reached == past.forkedAt && past.parent != null) {
            return new Link(past.parent, reached);
        }
        String task = names.orElseThrow().taskOf(link.thread());
        tally.add(new Expense(Use.UNKNOWN, task, "", Optional.empty()), beginTime, reached, link.thread());
        return new Link(link.thread(), beginTime);
    }
}
