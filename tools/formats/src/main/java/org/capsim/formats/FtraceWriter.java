package org.capsim.formats;

import java.io.OutputStream;
import org.capsim.api.CpuSet;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.thermal.Zone;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.ftrace.FtraceLines;
import org.capsim.formats.internal.output.CpuStates;
import org.jspecify.annotations.Nullable;

/**
 * Streams one run as the text of Linux's ftrace: {@code sched_switch}, {@code sched_waking}, {@code sched_wakeup},
 * {@code task_newtask}, {@code sched_wakeup_new}, {@code sched_migrate_task}, {@code cpu_frequency}, {@code cpu_idle},
 * {@code thermal_temperature}, {@code sched_pelt_se} and {@code sched_overutilized}. The clock starts with the run, and a thread's pid is 1000 plus
 * its {@link TaskView#id}. Throttled cgroups and clocks that differ from what cpufreq set, for which Linux has no
 * events, are counters in {@code tracing_mark_write}.
 */
public final class FtraceWriter implements SimulationListener {
    private final CpuStates cpus = new CpuStates();
    private final FtraceLines lines;

    /** Writes to a stream, which needs no buffer of its own. It is flushed when the run ends, and left open. */
    public FtraceWriter(OutputStream out) {
        lines = new FtraceLines(out, cpus);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        cpus.start(topology);
        lines.header();
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        int cpu = parent == null ? task.cpu() : parent.cpu();
        lines.newTask(time, task, parent, cpu);
        lines.wakeUp(time, "sched_wakeup_new", task, parent, cpu);
    }

    @Override
    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        lines.wakeUp(time, "sched_waking", task, waker, wakerCpu);
    }

    /** If the waker has left its CPU meanwhile, the thread's own CPU has completed the wake-up in an interrupt. */
    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        boolean byWaker = waker == null || cpus.running(wakerCpu) == waker;
        lines.wakeUp(time, "sched_wakeup", task, byWaker ? waker : null, byWaker ? wakerCpu : task.cpu());
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        lines.cpuIdle(time, cpu, state);
    }

    @Override
    public void zoneRead(long time, int position, Zone zone) {
        lines.thermalTemperature(time, position, zone);
    }

    @Override
    public void temperatureChanged(long time, int millidegrees) {
        lines.counter(time, cpus.firstOnline(), CpuStates.TEMPERATURE_TRACK, millidegrees);
    }

    @Override
    public void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {
        lines.counter(time, cpu, CpuStates.throttleTrack(cgroup, cpu), throttled ? 1 : 0);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        lines.counter(time, cpus.firstOnline(), cpus.realClockTrack(policy), khz);
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        lines.schedSwitch(time, cpu, previous, reason, next);
        cpus.switchTo(cpu, next);
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        lines.migrateTask(time, task, from, to);
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        lines.peltSignals(time, task);
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        CpuSet members = cpus.ofPolicy(policy);
        for (int i = 0; i < members.size(); i++) {
            lines.cpuFrequency(time, members.get(0), members.get(i), khz);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        lines.overutilized(time, overutilized);
    }

    /** Ends the slices that are open, to which a viewer would give no length. */
    @Override
    public void finished(long time) {
        cpus.preemptAll(time, this);
        lines.flush();
    }
}
