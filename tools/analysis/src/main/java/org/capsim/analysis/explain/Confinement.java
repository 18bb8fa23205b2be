package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.account.Activity;
import org.capsim.analysis.internal.account.ActivityInterval;
import org.capsim.analysis.internal.account.TimeSink;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.Settings;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;

/**
 * Adds up for how long a task filled a small CPU that its affinity or its uclamp.max kept it on. No decision tells of
 * that: the scheduler sees no cause to move such a task, or no CPU to move it to.
 */
final class Confinement implements SimulationListener, TimeSink {
    private final Predicate<TaskView> follows;
    private long fullPercent;
    private final Map<Constraint, Long> nanos = new LinkedHashMap<>();
    private List<CpuTopology> cpus = List.of();

    Confinement(Predicate<TaskView> follows) {
        this.follows = follows;
    }

    @Override
    public void configured(Settings settings) {
        fullPercent = 100 - settings.get(Tunables.FIT_MARGIN);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        cpus = topology.cpus();
    }

    @Override
    public void warmedUp(long time) {
        nanos.clear();
    }

    @Override
    public void spent(ActivityInterval interval) {
        TaskView thread = interval.thread();
        if (!follows.test(thread)
                || 100L * thread.utilization()
                        < fullPercent * cpus.get(interval.activity().cpu()).capacity()) {
            return;
        }
        for (Activity.Share share : interval.activity().shares()) {
            if (share.expense().use() == Use.SMALL_CPU) {
                share.expense()
                        .constraint()
                        .ifPresent(cause -> nanos.merge(cause, interval.to() - interval.from(), Long::sum));
            }
        }
    }

    /** Returns a sentence for each constraint. */
    List<String> sentences(Duration cpuTime) {
        List<String> sentences = new ArrayList<>();
        nanos.forEach((cause, time) -> sentences.add("For " + Format.share((double) time / (double) cpuTime.toNanos())
                + " of its CPU time it filled a small CPU, and was kept there by " + Wording.of(cause) + "."));
        return sentences;
    }
}
