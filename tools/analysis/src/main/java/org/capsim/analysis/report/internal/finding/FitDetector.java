package org.capsim.analysis.report.internal.finding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.report.internal.finding.FindingStats.Kind;
import org.capsim.api.event.Cause;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Looks out for work that does not fit: misfits, threads above their uclamp.max, and over-utilization. */
public final class FitDetector implements SimulationListener {
    /** Something that has begun, and will be noted when it ends. */
    private record Spell(Kind kind, long since, @Nullable TaskView thread, String remark) {}

    private final FindingCollector collector;
    private final Map<Integer, Spell> misfitsByCpu = new LinkedHashMap<>();
    private final Map<Integer, Spell> clampedByThread = new LinkedHashMap<>();
    private List<CpuTopology> cpus = List.of();
    private @Nullable Spell overutilized;

    public FitDetector(FindingCollector collector) {
        this.collector = collector;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        cpus = topology.cpus();
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        end(time, overutilized);
        overutilized = value ? new Spell(Kind.OVERUTILIZED, time, null, "") : null;
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        end(time, misfitsByCpu.remove(cpu));
        if (task != null) {
            int capacity = cpus.get(cpu).capacity();
            Cause clamp = Cause.clampMinOf(task);
            String below = task.clampMin() > capacity ? ", which is below " + Wording.of(Names.exactly(clamp)) : "";
            misfitsByCpu.put(
                    cpu, new Spell(Kind.MISFIT, time, task, "CPU " + cpu + ", of capacity " + capacity + below));
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        if (task.utilization() <= task.clampMax()) {
            end(time, clampedByThread.isEmpty() ? null : clampedByThread.remove(task.id()));
        } else if (!clampedByThread.containsKey(task.id())) {
            String origin = task.clampMaxOrigin().isEmpty() ? "" : " (from " + task.clampMaxOrigin() + ")";
            clampedByThread.put(task.id(), new Spell(Kind.CLAMPED, time, task, task.clampMax() + origin));
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        if (previous != null && reason != SwitchReason.PREEMPTED) {
            end(time, clampedByThread.remove(previous.id()));
        }
    }

    @Override
    public void finished(long time) {
        end(time, overutilized);
        misfitsByCpu.values().forEach(spell -> end(time, spell));
        clampedByThread.values().forEach(spell -> end(time, spell));
    }

    private void end(long time, @Nullable Spell spell) {
        if (spell != null && time > spell.since()) {
            TaskView thread = spell.thread();
            collector
                    .of(spell.kind(), thread == null ? 0 : thread.specIndex())
                    .add(
                            new Moment(spell.since(), time, thread),
                            time - Math.max(spell.since(), collector.start()),
                            spell::remark);
        }
    }
}
