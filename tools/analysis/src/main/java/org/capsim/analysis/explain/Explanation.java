package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.TaskResult;

/**
 * Why one task ran where it did and at that frequency, in the words of the code that decided. It is made from an
 * experiment's first run, in memory that does not grow with the duration.
 */
public final class Explanation {
    private static final int MOST_TURNING_POINTS = 4;
    private static final int MOST_THREADS = 4;
    private static final Duration LOOK_AHEAD = Duration.ofSeconds(1);

    private final String task;
    private final Result result;
    private final List<Reason> reasons;
    private final List<Step> steps;
    private final String text;

    private Explanation(String task, Result result, List<Reason> reasons, List<Step> steps, String text) {
        this.task = task;
        this.result = result;
        this.reasons = reasons;
        this.steps = List.copyOf(steps);
        this.text = text;
    }

    /**
     * Explains a whole run.
     *
     * @param task the name of a task, or of one of its threads
     * @throws InputException if no such thread runs
     */
    public static Explanation of(Experiment experiment, String task) {
        Tracker tracker = tracker(experiment, task);
        Result result = start(experiment, tracker).finish();
        TaskResult figures = figures(task, result);
        ReasonBook book = tracker.bookAt(result.duration().toNanos());
        List<Reason> reasons = book.reasons();
        List<Step> steps = book.turningPoints(MOST_TURNING_POINTS);
        String text = new ExplanationText(figures, result).wholeRun(reasons, steps, tracker.worstLoopStart());
        return new Explanation(task, result, reasons, steps, text);
    }

    /**
     * Explains one moment of a run.
     *
     * @param task the name of a task, or of one of its threads
     * @throws InputException if the run is over by then, or no such thread has started
     */
    public static Explanation at(Experiment experiment, String task, Duration time) {
        Tracker tracker = tracker(experiment, task);
        Run run = start(experiment, tracker);
        boolean goesOn = run.runUntil(time);
        if (run.now().compareTo(time) < 0) {
            throw new InputException(
                    "the run ends at " + Format.moment(run.now().toNanos()) + ", before "
                            + Format.moment(time.toNanos()) + "; ask about an earlier time, or give a longer duration");
        }
        Result result = run.result();
        TaskResult figures = figures(task, result);
        List<Reason> reasons = tracker.bookAt(time.toNanos()).reasons();
        List<String> situation = tracker.situation(MOST_THREADS);
        List<Step> before = tracker.stepsInForce(MOST_THREADS);

        Duration horizon = time.plus(LOOK_AHEAD);
        while (goesOn && tracker.nextPlacement().isEmpty() && run.now().compareTo(horizon) < 0) {
            goesOn = run.step();
        }
        List<Step> after = tracker.nextPlacement().stream().toList();
        List<Step> steps = new ArrayList<>(before);
        steps.addAll(after);
        String text = new ExplanationText(figures, result).moment(situation, before, after);
        return new Explanation(task, result, reasons, steps, text);
    }

    /** Returns the figures of the run, up to its end or to the moment. */
    public Result result() {
        return result;
    }

    /** Returns the decisions that concern the task, summed up, with those behind the most CPU time first. */
    public List<Reason> reasons() {
        return reasons;
    }

    /**
     * Returns single decisions in order of time. For a moment, they are those that led to it, and the next placement.
     * For a whole run, they are turning points: the first time that a rule took the task to another cluster, held it
     * back, or took over the frequency.
     */
    public List<Step> steps() {
        return steps;
    }

    /** Returns the explanation for people. */
    public String text() {
        return text;
    }

    /** Returns the reasons and the steps as a JSON object with a {@code schemaVersion}. */
    public String json() {
        return ExplanationJson.render(task, result, reasons, steps);
    }

    private static Tracker tracker(Experiment experiment, String name) {
        TaskSpec spec = Tasks.ofTaskOrThread(experiment.workload(), name);
        return new Tracker(
                experiment.workload(),
                experiment.workload().tasks().indexOf(spec),
                spec.name().equals(name) ? Optional.empty() : Optional.of(name));
    }

    private static Run start(Experiment experiment, Tracker tracker) {
        return experiment.simulation(0).listener(tracker).explain(tracker).start(experiment.workload());
    }

    private static TaskResult figures(String name, Result result) {
        return result.findTask(name).orElseThrow(() -> {
            String spec = Tasks.ofTaskOrThread(result.workload(), name).name();
            return new InputException("no thread called " + Printable.quoted(name) + " has started by "
                    + Format.moment(result.duration().toNanos()) + "; "
                    + result.threads().stream()
                            .filter(thread -> thread.task().equals(spec))
                            .findFirst()
                            .map(thread -> "the task's first thread is " + Printable.quoted(thread.name()))
                            .orElse("name another task, or a later time"));
        });
    }
}
