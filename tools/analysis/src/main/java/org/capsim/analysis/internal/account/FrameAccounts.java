package org.capsim.analysis.internal.account;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.RecordedProcess;

/** Accounts for each frame's time along its critical path, and holds a missed one against its app's others. All threads must be followed. */
public final class FrameAccounts implements SimulationListener {
    /** Hears of each frame. */
    public interface Watcher {
        /** A frame is over. Its path can be asked for only during the call. */
        void frameEnded(Frame frame, Episode episode, Supplier<List<Episode>> path);
    }

    private final ThreadTimes times;
    private final Watcher watcher;
    private final Map<RecordedProcess, Tally> onTime = new HashMap<>();

    public FrameAccounts(ThreadTimes times, Watcher watcher) {
        this.times = times;
        this.watcher = watcher;
    }

    @Override
    public void frameEnded(long time, TaskView task, Frame frame) {
        Episode episode = Spans.endingNow(times, task, frame.beginNs(), time);
        Tally usual = onTime.computeIfAbsent(frame.process(), unused -> new Tally());
        if (frame.isMissed()) {
            episode.tally().holdAgainst(usual);
        } else {
            usual.add(episode.tally());
        }
        watcher.frameEnded(frame, episode, () -> times.paths().legs(frame.beginNs(), time, task));
    }
}
