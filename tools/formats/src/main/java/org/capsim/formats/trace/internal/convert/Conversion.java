package org.capsim.formats.trace.internal.convert;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.trace.internal.infer.Affinities;
import org.capsim.formats.trace.internal.infer.Groups;
import org.capsim.formats.trace.internal.infer.ReportedClamps;
import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** What is the same for all threads of one import, and the way from each of them to its task. */
public final class Conversion {
    /** A phase takes some hundred bytes to hold and to run, so beyond this many jobs a loop takes several. */
    private static final int MOST_LOOPS = 400_000;

    /**
     * What a replay adds by itself, and so is taken off the work.
     *
     * @param interruptPercent the share of each CPU that interrupts take
     */
    public record Overheads(long perLoopNs, long perSwitchNs, int interruptPercent) {}

    /**
     * What the work is kept to.
     *
     * @param keepsWakeUpTimes whether no slice may start before it did; work that ran early would meet other clocks
     */
    public record Constraints(Affinities affinities, Groups groups, ReportedClamps clamps, boolean keepsWakeUpTimes) {}

    final SelectedThreads selected;
    final Speeds speeds;
    final Chains chains;
    final Frames frames;
    final Constraints constraints;
    final Overheads overheads;
    final Assumptions assumptions;
    final Dependencies dependencies;
    final Processes processes;
    final long zeroNs;

    final int jobsPerLoop;
    final Map<Action, Action> sharedActions = new HashMap<>();

    public Conversion(
            Recording recording,
            SelectedThreads selected,
            Speeds speeds,
            Chains chains,
            Frames frames,
            Constraints constraints,
            Overheads overheads,
            Assumptions assumptions) {
        this.selected = selected;
        this.speeds = speeds;
        this.chains = chains;
        this.frames = frames;
        this.constraints = constraints;
        this.overheads = overheads;
        this.assumptions = assumptions;
        dependencies = new Dependencies(recording.jobs(), selected);
        processes = new Processes(recording);
        zeroNs = selected.startNs();
        jobsPerLoop = 1
                + selected.threads().stream()
                                .mapToInt(thread -> thread.jobs().size())
                                .sum()
                        / MOST_LOOPS;
        if (jobsPerLoop > 1) {
            assumptions.add(
                    "in a trace this long, a loop holds " + jobsPerLoop + " jobs, and is late only if its last one is");
        }
    }

    /** Returns the task that does again what a thread did. */
    public TaskSpec task(TracedThread thread, WakeUpPattern pattern) {
        return new TaskWriter(thread, pattern, this).task();
    }

    /** Returns what a job does besides working, in order. */
    List<TimedAction> timedActions(Job job) {
        List<TimedAction> timedActions = new ArrayList<>();
        dependencies.addTimedActions(job, overheads.perSwitchNs() == 0, timedActions);
        chains.addTimedActions(job, timedActions);
        timedActions.addAll(frames.in(job));
        timedActions.sort(Comparator.comparingLong(TimedAction::timeNs));
        return timedActions;
    }
}
