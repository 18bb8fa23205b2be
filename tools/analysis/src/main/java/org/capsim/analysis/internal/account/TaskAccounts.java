package org.capsim.analysis.internal.account;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Simulation;

/** The accounts of one task, or of one of its threads: its loops, its missed deadlines, its spans and its whole life. */
public final class TaskAccounts
        implements SimulationListener, TimeSink, Loops.Watcher, Deadlines.Watcher, Spans.Watcher {
    private static final int MOST_SPANS = 100;

    public final Series loops = new Series();
    public final Series lateLoops = new Series();
    public final Series missedDeadlines = new Series();
    public final Tally life = new Tally();

    private final Map<String, Series> spans = new TreeMap<>();

    private final String task;
    private final Predicate<TaskView> follows;

    private final ThreadTimes times;
    private final BitSet seen = new BitSet();
    private Consumer<Episode> whenLate = episode -> {};

    /**
     * Follows a task or a thread.
     *
     * @throws InputException if the workload has none of the name
     */
    public TaskAccounts(Workload workload, String name) {
        TaskSpec spec = Tasks.ofTaskOrThread(workload, name);
        int position = workload.tasks().indexOf(spec);
        task = spec.name();
        follows = thread -> thread.specIndex() == position
                && (task.equals(name) || thread.name().equals(name));
        times = new ThreadTimes(dependsOnOthers(spec) || timesSpans(workload) ? thread -> true : follows);
    }

    private static boolean dependsOnOthers(TaskSpec task) {
        return Tasks.actions(task)
                .anyMatch(action -> !(action instanceof Action.Run
                        || action instanceof Action.Sleep
                        || action instanceof Action.AwaitTimer));
    }

    private static boolean timesSpans(Workload workload) {
        return workload.tasks().stream()
                .flatMap(Tasks::actions)
                .anyMatch(action -> action instanceof Action.SpanEnd || action instanceof Action.FrameEnd);
    }

    public Simulation observe(Simulation simulation) {
        times.add(this);
        return times.observe(simulation)
                .listener(new Loops(times, this))
                .listener(new Deadlines(times, this))
                .listener(new Spans(times, this))
                .listener(this);
    }

    public boolean follows(TaskView thread) {
        return follows.test(thread);
    }

    public ThreadTimes times() {
        return times;
    }

    /** Returns the spans whose critical path has led through the task, by name. */
    public Map<String, Series> spans() {
        return spans;
    }

    /** Hands each late loop and missed deadline from now on to a consumer. */
    public void whenLate(Consumer<Episode> consumer) {
        whenLate = consumer;
    }

    @Override
    public void warmedUp(long time) {
        List.of(loops, lateLoops, missedDeadlines).forEach(Series::clear);
        spans.clear();
        life.clear();
        seen.clear();
    }

    @Override
    public void spent(ActivityInterval interval) {
        if (follows(interval.thread())) {
            if (!seen.get(interval.thread().id())) {
                seen.set(interval.thread().id());
                life.count(0);
            }
            life.add(interval, interval.from(), interval.to());
        }
    }

    @Override
    public void loopEnded(long time, long slackNs, Episode loop) {
        if (follows(loop.thread())) {
            loops.add(loop, -slackNs);
            if (slackNs < 0) {
                lateLoops.add(loop, -slackNs);
                whenLate.accept(loop);
            }
        }
    }

    @Override
    public void deadlineMissed(Episode job, long latenessNs) {
        if (follows(job.thread())) {
            missedDeadlines.add(job, latenessNs);
            whenLate.accept(job);
        }
    }

    @Override
    public void spanEnded(String span, Episode episode) {
        if (episode.tally().involves(task) && (spans.size() < MOST_SPANS || spans.containsKey(span))) {
            spans.computeIfAbsent(span, unused -> new Series()).add(episode, episode.length());
        }
    }
}
