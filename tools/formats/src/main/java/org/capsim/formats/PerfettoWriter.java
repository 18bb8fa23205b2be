package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.PerfettoSchema.CpuFrequencyFtraceEvent;
import org.capsim.formats.PerfettoSchema.CpuInfo;
import org.capsim.formats.PerfettoSchema.FtraceEvent;
import org.capsim.formats.PerfettoSchema.SchedMigrateTaskFtraceEvent;
import org.capsim.formats.PerfettoSchema.SchedSwitchFtraceEvent;
import org.capsim.formats.PerfettoSchema.SchedWakingFtraceEvent;
import org.capsim.formats.PerfettoSchema.TaskNewtaskFtraceEvent;
import org.capsim.formats.PerfettoSchema.TracePacket;
import org.capsim.formats.PerfettoTracks.Track;
import org.capsim.formats.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Streams one run as a Perfetto protobuf trace: each CPU's scheduling track and frequency counter, the threads' states
 * and wakers, and tracks for utilization, over-utilization and late loops. Clock and pids are those of
 * {@link FtraceWriter}.
 */
public final class PerfettoWriter implements SimulationListener {
    private static final int CLONE_THREAD = 0x10000;
    private static final int TASK_RUNNING = 0;
    private static final int TASK_INTERRUPTIBLE = 1;
    private static final int EXIT_DEAD = 0x10;

    private final PerfettoPackets packets;
    private final PerfettoTracks tracks;
    private final Track overutilization;
    private final Track lateLoops;
    private final ProtoMessage message = new ProtoMessage();
    private final PerThread<Label> labels = new PerThread<>(this::newLabel);
    private final List<byte[]> idleNames = new ArrayList<>();
    private final List<@Nullable TaskView> running = new ArrayList<>();
    private final List<CpuSet> policies = new ArrayList<>();

    /** Writes to a stream, which needs no buffer of its own. It is flushed when the run ends, and left open. */
    public PerfettoWriter(OutputStream out) {
        packets = new PerfettoPackets(out);
        tracks = new PerfettoTracks(packets);
        overutilization = tracks.named("over-utilized");
        lateLoops = tracks.named("late loops");
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.policies().forEach(policy -> policies.add(policy.cpus().and(topology.online())));
        ProtoMessage info = new ProtoMessage();
        for (int cpu = 0; cpu < topology.cpus().size(); cpu++) {
            idleNames.add(("swapper/" + cpu).getBytes(UTF_8));
            running.add(null);
            for (FrequencyPolicy policy : topology.policies()) {
                if (policy.cpus().contains(cpu)) {
                    policy.states().forEach(state -> message.number(CpuInfo.Cpu.FREQUENCIES, state.khz()));
                }
            }
            message.number(CpuInfo.Cpu.CAPACITY, topology.cpus().get(cpu).capacity());
            info.take(CpuInfo.CPUS, message);
        }
        packets.add(0, TracePacket.CPU_INFO, info);
        if (topology.energyAware()) {
            overutilization.set(0, 0);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        message.number(TaskNewtaskFtraceEvent.PID, pid(task))
                .text(TaskNewtaskFtraceEvent.COMM, labels.of(task).name)
                .number(TaskNewtaskFtraceEvent.CLONE_FLAGS, parent == null ? 0 : CLONE_THREAD);
        int cpu = parent == null ? task.cpu() : parent.cpu();
        packets.ftrace(time, cpu, pid(parent), FtraceEvent.TASK_NEWTASK, message);
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        message.text(SchedWakingFtraceEvent.COMM, labels.of(task).name)
                .number(SchedWakingFtraceEvent.PID, pid(task))
                .number(SchedWakingFtraceEvent.PRIO, task.prio())
                .number(SchedWakingFtraceEvent.TARGET_CPU, task.cpu());
        packets.ftrace(time, wakerCpu, pid(waker), FtraceEvent.SCHED_WAKING, message);
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        running.set(cpu, next);
        message.text(SchedSwitchFtraceEvent.PREV_COMM, name(previous, cpu))
                .number(SchedSwitchFtraceEvent.PREV_PID, pid(previous))
                .number(SchedSwitchFtraceEvent.PREV_PRIO, prio(previous))
                .number(SchedSwitchFtraceEvent.PREV_STATE, state(reason))
                .text(SchedSwitchFtraceEvent.NEXT_COMM, name(next, cpu))
                .number(SchedSwitchFtraceEvent.NEXT_PID, pid(next))
                .number(SchedSwitchFtraceEvent.NEXT_PRIO, prio(next));
        packets.ftrace(time, cpu, pid(previous), FtraceEvent.SCHED_SWITCH, message);
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        message.text(SchedMigrateTaskFtraceEvent.COMM, labels.of(task).name)
                .number(SchedMigrateTaskFtraceEvent.PID, pid(task))
                .number(SchedMigrateTaskFtraceEvent.PRIO, task.prio())
                .number(SchedMigrateTaskFtraceEvent.ORIG_CPU, from)
                .number(SchedMigrateTaskFtraceEvent.DEST_CPU, to);
        packets.ftrace(time, from, pid(running.get(from)), FtraceEvent.SCHED_MIGRATE_TASK, message);
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        CpuSet cpus = policies.get(policy);
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            message.number(CpuFrequencyFtraceEvent.STATE, khz).number(CpuFrequencyFtraceEvent.CPU_ID, cpu);
            packets.ftrace(time, cpu, pid(running.get(cpu)), FtraceEvent.CPU_FREQUENCY, message);
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        if (task.specIndex() >= 0) {
            labels.of(task).utilization.set(time, task.utilization());
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (loop.slackNs() < 0) {
            lateLoops.mark(time, labels.of(task).name);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        overutilization.set(time, overutilized ? 1 : 0);
    }

    /** Ends the slices that are open, to which Perfetto would give no length. */
    @Override
    public void finished(long time) {
        for (int cpu = 0; cpu < running.size(); cpu++) {
            if (running.get(cpu) != null) {
                switched(time, cpu, running.get(cpu), SwitchReason.PREEMPTED, null);
            }
        }
        packets.flush();
    }

    private byte[] name(@Nullable TaskView task, int cpu) {
        return task == null ? idleNames.get(cpu) : labels.of(task).name;
    }

    private Label newLabel(TaskView task) {
        String name = Messages.oneLine(task.name());
        return new Label(name, tracks.named(name + " util"));
    }

    private static int pid(@Nullable TaskView task) {
        return task == null ? 0 : FtraceWriter.FIRST_PID + task.id();
    }

    private static int prio(@Nullable TaskView task) {
        return task == null ? FtraceWriter.IDLE_PRIO : task.prio();
    }

    private static int state(SwitchReason reason) {
        return switch (reason) {
            case PREEMPTED -> TASK_RUNNING;
            case BLOCKED -> TASK_INTERRUPTIBLE;
            case EXITED -> EXIT_DEAD;
        };
    }

    private static final class Label {
        final byte[] name;
        final Track utilization;

        Label(String name, Track utilization) {
            this.name = name.getBytes(UTF_8);
            this.utilization = utilization;
        }
    }
}
