package org.capsim.formats;

import java.io.OutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.thermal.Zone;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.output.CpuStates;
import org.capsim.formats.internal.perfetto.KernelEvents;
import org.capsim.formats.internal.perfetto.PerfettoPackets;
import org.capsim.formats.internal.perfetto.PerfettoTracks;
import org.capsim.formats.internal.perfetto.PerfettoTracks.Track;
import org.capsim.formats.internal.text.Messages;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/**
 * Streams one run as a Perfetto protobuf trace: each CPU's scheduling track, frequency and idle state, the threads' states
 * and wakers, and tracks for utilization, over-utilization, late loops, throttled cgroups and capped clocks. Clock and
 * pids are those of {@link FtraceWriter}.
 */
public final class PerfettoWriter implements SimulationListener {
    private final CpuStates cpus = new CpuStates();
    private final PerfettoPackets packets;
    private final KernelEvents kernel;
    private final PerfettoTracks tracks;
    private final Map<String, Track> counters = new HashMap<>();
    private final Track overutilization;
    private final Track lateLoops;
    private final PerThread<Track> utilization;

    /** The threads whose present wake-up has been written. */
    private final BitSet announced = new BitSet();

    /** Writes to a stream, which needs no buffer of its own. It is flushed when the run ends, and left open. */
    public PerfettoWriter(OutputStream out) {
        packets = new PerfettoPackets(out);
        kernel = new KernelEvents(packets, cpus);
        tracks = new PerfettoTracks(packets);
        overutilization = tracks.named("over-utilized");
        lateLoops = tracks.named("late loops");
        utilization = new PerThread<>(task -> tracks.named(Messages.oneLine(task.name()) + " util"));
    }

    @Override
    public void started(Topology topology, Workload workload) {
        cpus.start(topology);
        kernel.cpuInfo(topology);
        if (topology.energyAware()) {
            overutilization.set(0, 0);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        kernel.newTask(time, task, parent);
    }

    @Override
    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        announced.set(task.id());
        kernel.waking(time, task, waker, wakerCpu);
    }

    /** A listener that wraps this one may pass on only this half of a wake-up. */
    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        if (!announced.get(task.id())) {
            kernel.waking(time, task, waker, wakerCpu);
        }
        announced.clear(task.id());
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        kernel.schedSwitch(time, cpu, previous, reason, next);
        cpus.switchTo(cpu, next);
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        kernel.migrateTask(time, task, from, to);
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        CpuSet members = cpus.ofPolicy(policy);
        for (int i = 0; i < members.size(); i++) {
            kernel.cpuFrequency(time, members.get(i), khz);
        }
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        kernel.cpuIdle(time, cpu, state);
    }

    @Override
    public void temperatureChanged(long time, int millidegrees) {
        counters.computeIfAbsent(CpuStates.TEMPERATURE_TRACK, tracks::named).set(time, millidegrees);
    }

    @Override
    public void zoneRead(long time, int position, Zone zone) {
        counters.computeIfAbsent(Messages.oneLine(zone.description().name()) + " Temperature", tracks::named)
                .set(time, zone.temperature());
    }

    @Override
    public void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {
        counters.computeIfAbsent(CpuStates.throttleTrack(cgroup, cpu), tracks::named)
                .set(time, throttled ? 1 : 0);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        counters.computeIfAbsent(cpus.realClockTrack(policy), tracks::named).set(time, khz);
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        if (task.specIndex() >= 0) {
            utilization.of(task).set(time, task.utilization());
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (loop.slackNs() < 0) {
            lateLoops.mark(time, kernel.name(task));
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        overutilization.set(time, overutilized ? 1 : 0);
    }

    /** Ends the slices that are open, to which Perfetto would give no length. */
    @Override
    public void finished(long time) {
        cpus.preemptAll(time, this);
        packets.flush();
    }
}
