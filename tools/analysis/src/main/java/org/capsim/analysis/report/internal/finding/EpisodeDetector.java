package org.capsim.analysis.report.internal.finding;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.internal.account.Deadlines;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.Spans;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Frame;
import org.jspecify.annotations.Nullable;

/** Notes missed deadlines, late loops and spans, each with the moment of the cause that cost it the most. */
public final class EpisodeDetector implements SimulationListener, Deadlines.Watcher, Spans.Watcher {
    private final FindingCollector collector;
    private final Map<String, TaskView> threads = new HashMap<>();

    public EpisodeDetector(FindingCollector collector) {
        this.collector = collector;
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.put(task.name(), task);
    }

    @Override
    public void deadlineMissed(Episode job, long latenessNs) {
        noteLate(collector.of(Kind.MISSED, job.thread().specIndex()), job, latenessNs);
    }

    public void loopWasLate(Episode loop, long latenessNs) {
        noteLate(collector.of(Kind.LATE, loop.thread().specIndex()), loop, latenessNs);
    }

    public void frameEnded(Frame frame, Episode episode) {
        if (frame.isMissed() && frame.ofMainApp()) {
            noteLate(collector.of(Kind.FRAMES, 0), episode, frame.endNs() - frame.dueNs());
        }
    }

    /** The finding leads to the loop that has lost the most to the main cause of them all. */
    private void noteLate(FindingStats stats, Episode loop, long latenessNs) {
        stats.episodes.add(loop, latenessNs);
        stats.add(new Moment(loop.from(), loop.to(), loop.thread()), latenessNs, () -> "");
        stats.leadTo(() -> stats.episodes
                .sum()
                .account()
                .mainCause()
                .map(TimeAccount.Part::expense)
                .flatMap(expense -> stats.episodes.exampleOf(expense).flatMap(example -> momentOf(example, expense))));
    }

    /** The finding leads to the main cause of the slowest span. */
    @Override
    public void spanEnded(String span, Episode episode) {
        FindingStats stats = collector.of(Kind.SLOW_SPAN, 0, span, "");
        stats.episodes.add(episode, episode.length());
        stats.add(new Moment(episode.from(), episode.to(), episode.thread()), episode.length(), () -> "");
        stats.leadTo(() -> stats.episodes
                .worst()
                .flatMap(
                        worst -> worst.tally().account().mainCause().flatMap(part -> momentOf(worst, part.expense()))));
    }

    private Optional<Moment> momentOf(Episode episode, Expense cause) {
        return episode.tally().account().parts().stream()
                .filter(part -> part.expense().equals(cause))
                .findFirst()
                .map(part ->
                        new Moment(episode.from(), episode.to(), part.moment().toNanos(), threads.get(part.thread())));
    }
}
