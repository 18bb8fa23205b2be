package org.capsim.analysis.internal.account;

import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;

/** Accounts for each span's time along its critical path. All threads must be followed. */
public final class Spans implements SimulationListener {
    /** Hears of each span. */
    public interface Watcher {
        void spanEnded(String span, Episode episode);
    }

    private final ThreadTimes times;
    private final Watcher watcher;

    public Spans(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        watcher.spanEnded(span, endingNow(times, task, beginTime, time));
    }

    /** Returns the account of something that a thread is just ending. */
    public static Episode endingNow(ThreadTimes times, TaskView task, long beginTime, long now) {
        times.settle(now, task);
        Tally tally = times.paths().between(beginTime, now, task);
        tally.count(0);
        return new Episode(task, beginTime, now, tally);
    }
}
