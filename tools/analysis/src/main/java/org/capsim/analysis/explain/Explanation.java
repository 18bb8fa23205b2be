package org.capsim.analysis.explain;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.InputException;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;

/**
 * Why one task ran where it did, at that frequency and for that long, or what bound one cluster's clock, in the words of
 * the code that decided. It is made from an experiment's first run, in memory that does not grow with the duration.
 */
public final class Explanation {
    private final Optional<String> task;
    private final OptionalInt cpu;
    private final Facts facts;

    private Explanation(Optional<String> task, OptionalInt cpu, Facts facts) {
        this.task = task;
        this.cpu = cpu;
        this.facts = facts;
    }

    /**
     * Explains a whole run.
     *
     * @param task the name of a task, or of one of its threads
     * @throws InputException if no such thread runs
     */
    public static Explanation of(Experiment experiment, String task) {
        String name = Tasks.single(experiment.workload(), task);
        return new Explanation(Optional.of(name), OptionalInt.empty(), new TaskAnalysis(experiment, name).wholeRun());
    }

    /**
     * Explains one moment of a run.
     *
     * @param task the name of a task, or of one of its threads
     * @throws InputException if the run is over by then, or no such thread has started
     */
    public static Explanation at(Experiment experiment, String task, Duration time) {
        String name = Tasks.single(experiment.workload(), task);
        return new Explanation(Optional.of(name), OptionalInt.empty(), new TaskAnalysis(experiment, name).at(time));
    }

    /**
     * Explains the clock of a CPU's cluster over a whole run. Its reasons share out the workload's CPU time there.
     *
     * @throws InputException if the board has no such CPU online
     */
    public static Explanation ofCpu(Experiment experiment, int cpu) {
        return new Explanation(Optional.empty(), OptionalInt.of(cpu), new CpuAnalysis(experiment, cpu).wholeRun());
    }

    /**
     * Explains the clock of a CPU's cluster at one moment.
     *
     * @throws InputException if the board has no such CPU online, or the run is over by then
     */
    public static Explanation ofCpuAt(Experiment experiment, int cpu, Duration time) {
        return new Explanation(Optional.empty(), OptionalInt.of(cpu), new CpuAnalysis(experiment, cpu).at(time));
    }

    /**
     * Explains the frames of a recorded app, and follows the one that was latest for its deadline.
     *
     * @param process the app's name, its id or that of one of its threads, or a pattern with {@code *}
     * @throws InputException if no such process draws a frame
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Explanation ofProcess(Experiment experiment, String process) {
        return new Explanation(Optional.empty(), OptionalInt.empty(), FrameAnalysis.ofProcess(experiment, process));
    }

    /**
     * Explains one frame of a recorded app.
     *
     * @throws InputException if no frame has the number
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Explanation ofFrame(Experiment experiment, int number) {
        return new Explanation(Optional.empty(), OptionalInt.empty(), FrameAnalysis.ofFrame(experiment, number));
    }

    /** Returns the threads that the frame, or the process's worst, depended on in turn; nothing for a task or a CPU. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<Leg> criticalPath() {
        return facts.criticalPath();
    }

    /** Returns the figures of the run, up to its end or to the moment. */
    public Result result() {
        return facts.result();
    }

    /** Returns the decisions that concern the task or the cluster, summed up, with those behind the most CPU time first. */
    public List<Reason> reasons() {
        return facts.reasons();
    }

    /**
     * Returns single decisions in order of time. For a moment, they are those in force, and the task's next placement.
     * For a whole run, they are turning points: the first time that a rule took the task to another cluster, held it
     * back, or took over the frequency.
     */
    public List<Step> steps() {
        return facts.steps();
    }

    /** Returns where the task's time went, with what was late first. For a moment, it is the late loop that holds it. */
    public List<Breakdown> breakdowns() {
        return facts.breakdowns();
    }

    /** Returns the answer and what it rests on, in a screenful. If one key could remove the cause of lateness, that is tried first. */
    public String text() {
        return facts.text().apply(Detail.BRIEF);
    }

    /** Returns the same with every table, the turning points and their numbers. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public String detailedText() {
        return facts.text().apply(Detail.FULL);
    }

    /** Returns the reasons, the steps and the breakdowns as a JSON object with a {@code schemaVersion}. */
    public String json() {
        return ExplanationJson.render(task, cpu, facts);
    }

    /** Takes a run to a moment, and says whether it goes on. */
    static boolean runUntil(Run run, Duration time) {
        boolean goesOn = run.runUntil(time);
        if (run.now().compareTo(time) < 0) {
            throw new InputException(
                    "the run ends at " + Format.moment(run.now().toNanos()) + ", before "
                            + Format.moment(time.toNanos()) + "; ask about an earlier time, or give a longer duration");
        }
        return goesOn;
    }
}
