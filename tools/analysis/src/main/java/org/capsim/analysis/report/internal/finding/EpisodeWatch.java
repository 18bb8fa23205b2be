package org.capsim.analysis.report.internal.finding;

import java.util.HashMap;
import java.util.Map;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.Spans;
import org.capsim.analysis.report.internal.finding.Trouble.Kind;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** Notes late loops and spans, each with the moment of the cause that cost it the most. */
public final class EpisodeWatch implements SimulationListener, Spans.Watcher {
    private final Troubles troubles;
    private final Map<String, TaskView> threads = new HashMap<>();

    public EpisodeWatch(Troubles troubles) {
        this.troubles = troubles;
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.put(task.name(), task);
    }

    public void loopWasLate(Episode loop, long latenessNs) {
        note(troubles.of(Kind.LATE, loop.thread().specIndex()), loop, latenessNs);
    }

    @Override
    public void spanEnded(String span, Episode episode) {
        note(troubles.of(Kind.SLOW_SPAN, 0, span, ""), episode, episode.length());
    }

    private void note(Trouble trouble, Episode episode, long weightNs) {
        trouble.episodes.add(episode, weightNs);
        Moment moment = weightNs > trouble.worstNs ? momentOf(episode) : trouble.worst;
        trouble.add(moment, weightNs, () -> "");
    }

    private Moment momentOf(Episode episode) {
        return episode.tally()
                .account()
                .mainCause()
                .map(part ->
                        new Moment(episode.from(), episode.to(), part.moment().toNanos(), threads.get(part.thread())))
                .orElse(new Moment(episode.from(), episode.to(), episode.thread()));
    }
}
