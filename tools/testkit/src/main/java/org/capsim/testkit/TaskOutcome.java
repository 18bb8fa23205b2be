package org.capsim.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.kernel.TaskResult;

/** Assertions on one task of a {@link Scenario}. Each throws an {@link AssertionError}, or returns this for the next. */
public final class TaskOutcome {
    private final TaskResult figures;
    private final List<Slice> slices;
    private final List<String> rules;
    private final long windowNs;

    TaskOutcome(TaskResult figures, List<Slice> slices, List<String> rules, long windowNs) {
        this.figures = figures;
        this.slices = slices;
        this.rules = rules;
        this.windowNs = windowNs;
    }

    /** The task ran, and on no other CPUs than these. */
    public TaskOutcome ranOnlyOn(int... cpus) {
        CpuSet used = CpuSet.of(slices.stream().mapToInt(Slice::cpu).toArray());
        assertTrue(
                !used.isEmpty() && CpuSet.of(cpus).containsAll(used),
                figures.name() + " should run only on CPUs " + CpuSet.of(cpus) + ", but ran on [" + used + "]");
        return this;
    }

    /** The task had about this share of one CPU's time, from 0 to 1 for each of its threads. */
    public TaskOutcome hadCpuShare(double share, double tolerance) {
        double actual = (double) slices.stream().mapToLong(Slice::nanos).sum() / windowNs;
        assertEquals(share, actual, tolerance, "the share of a CPU that " + figures.name() + " had");
        return this;
    }

    /** A rule of this name placed, moved or throttled the task, or set a frequency for it. */
    public TaskOutcome wasDecidedBy(String rule) {
        assertTrue(rules.contains(rule), "rule '" + rule + "' is not among those for " + figures.name() + ": " + rules);
        return this;
    }

    /** Over the whole run, the task had most of its CPU time in this class. */
    public TaskOutcome ranInClass(String name) {
        assertEquals(name, figures.className(), "the class of " + figures.name());
        return this;
    }

    /** Over the whole run, the task's threads together finished this many loops. */
    public TaskOutcome finishedLoops(long loops) {
        assertEquals(loops, figures.loops(), "the loops that " + figures.name() + " finished");
        return this;
    }

    /** Over the whole run, the task finished loops, and none of them after its timer. */
    public TaskOutcome wasNeverLate() {
        assertTrue(
                figures.loops() > 0 && figures.lateLoops() == 0,
                figures.name() + " was late in " + figures.lateLoops() + " of " + figures.loops() + " loops");
        return this;
    }
}
