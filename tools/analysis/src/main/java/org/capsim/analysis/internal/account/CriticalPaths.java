package org.capsim.analysis.internal.account;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
 * Says where the time before a point went. It goes back through a thread's past, and wherever that thread was blocked it goes on
 * with the thread that woke it. All threads must be followed.
 */
public final class CriticalPaths implements SimulationListener, TimeSink {
    /** The past that is kept, over all threads. What a path reaches back to beyond it is {@link Use#UNKNOWN}. */
    private static final int MOST_INTERVALS = 100_000;

    private static final class Past {
        final ArrayDeque<ActivityInterval> intervals = new ArrayDeque<>();
        long forkedAt;

        @Nullable
        TaskView parent;
    }

    /** A point on the critical path. */
    private record Link(TaskView thread, long time) {}

    private final PerThread<Past> pasts = new PerThread<>(thread -> new Past());
    private final ArrayDeque<Past> byAge = new ArrayDeque<>();
    private Optional<Names> names = Optional.empty();

    /** Where threads neither wake each other nor mark spans, nobody asks for a path, and the past need not be kept. */
    private boolean hasPaths = true;

    @Override
    public void started(Topology topology, Workload workload) {
        names = Optional.of(new Names(workload));
        hasPaths = !workload.tasks().stream().flatMap(Tasks::actions).allMatch(CriticalPaths::isSolitary);
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        Past past = pasts.of(task);
        past.forkedAt = time;
        past.parent = parent;
    }

    @Override
    public void spent(ActivityInterval interval) {
        if (!hasPaths) {
            return;
        }
        Past past = pasts.of(interval.thread());
        past.intervals.add(interval);
        byAge.add(past);
        if (byAge.size() > MOST_INTERVALS) {
            byAge.remove().intervals.remove();
        }
    }

    /** Returns the time of the path that ends in a thread, whose own time must be settled up to then. */
    public Tally between(long from, long to, TaskView last) {
        Tally tally = new Tally();
        for (Link link = new Link(last, to); link.time() > from; ) {
            link = goBack(link, from, tally);
        }
        return tally;
    }

    /** Returns the same path in order of time, with an episode for each thread in turn. */
    public List<Episode> legs(long from, long to, TaskView last) {
        List<Episode> legs = new ArrayList<>();
        for (Link link = new Link(last, to); link.time() > from; ) {
            Tally tally = new Tally();
            tally.count(0);
            Link earlier = goBack(link, from, tally);
            if (earlier.time() < link.time()) {
                legs.add(new Episode(link.thread(), earlier.time(), link.time(), tally));
            }
            link = earlier;
        }
        Collections.reverse(legs);
        return legs;
    }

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

    private static boolean isSolitary(Action action) {
        return action instanceof Action.Run
                || action instanceof Action.Spin
                || action instanceof Action.Sleep
                || action instanceof Action.AwaitTimer;
    }
}
