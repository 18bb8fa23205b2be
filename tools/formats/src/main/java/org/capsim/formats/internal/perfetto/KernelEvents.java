package org.capsim.formats.internal.perfetto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.capsim.formats.internal.output.TraceIds.cloneFlags;
import static org.capsim.formats.internal.output.TraceIds.pid;
import static org.capsim.formats.internal.output.TraceIds.prio;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.output.CpuStates;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuFrequencyFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuIdleFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuInfo;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedMigrateTaskFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedSwitchFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedWakingFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TaskNewtaskFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.internal.text.Messages;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/** Encodes the kernel's events as Perfetto's recorder does. */
public final class KernelEvents {
    private static final int TASK_RUNNING = 0;
    private static final int TASK_INTERRUPTIBLE = 1;
    private static final int TASK_UNINTERRUPTIBLE = 2;
    private static final int EXIT_DEAD = 0x10;

    private final PerfettoPackets packets;
    private final CpuStates cpus;
    private final MessageBuffer message = new MessageBuffer();
    private final PerThread<byte[]> names =
            new PerThread<>(task -> Messages.oneLine(task.name()).getBytes(UTF_8));
    private final List<byte[]> idleNames = new ArrayList<>();

    public KernelEvents(PerfettoPackets packets, CpuStates cpus) {
        this.packets = packets;
        this.cpus = cpus;
    }

    public void cpuInfo(Topology topology) {
        MessageBuffer info = new MessageBuffer();
        for (int cpu = 0; cpu < topology.cpus().size(); cpu++) {
            idleNames.add(("swapper/" + cpu).getBytes(UTF_8));
            for (FrequencyPolicy policy : topology.policies()) {
                if (policy.cpus().contains(cpu)) {
                    policy.states().forEach(state -> message.number(CpuInfo.Cpu.FREQUENCIES, state.khz()));
                }
            }
            message.number(CpuInfo.Cpu.CAPACITY, topology.cpus().get(cpu).capacity());
            info.take(CpuInfo.CPUS, message);
        }
        packets.add(0, TracePacket.CPU_INFO, info);
    }

    public void newTask(long time, TaskView task, @Nullable TaskView parent) {
        message.number(TaskNewtaskFtraceEvent.PID, pid(task))
                .text(TaskNewtaskFtraceEvent.COMM, name(task))
                .number(TaskNewtaskFtraceEvent.CLONE_FLAGS, cloneFlags(task));
        int cpu = parent == null ? task.cpu() : parent.cpu();
        packets.ftrace(time, cpu, pid(parent), FtraceEvent.TASK_NEWTASK, message);
    }

    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        message.text(SchedWakingFtraceEvent.COMM, name(task))
                .number(SchedWakingFtraceEvent.PID, pid(task))
                .number(SchedWakingFtraceEvent.PRIO, task.prio())
                .number(SchedWakingFtraceEvent.TARGET_CPU, task.cpu());
        packets.ftrace(time, wakerCpu, pid(waker), FtraceEvent.SCHED_WAKING, message);
    }

    public void schedSwitch(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        message.text(SchedSwitchFtraceEvent.PREV_COMM, name(previous, cpu))
                .number(SchedSwitchFtraceEvent.PREV_PID, pid(previous))
                .number(SchedSwitchFtraceEvent.PREV_PRIO, prio(previous))
                .number(SchedSwitchFtraceEvent.PREV_STATE, state(reason, previous))
                .text(SchedSwitchFtraceEvent.NEXT_COMM, name(next, cpu))
                .number(SchedSwitchFtraceEvent.NEXT_PID, pid(next))
                .number(SchedSwitchFtraceEvent.NEXT_PRIO, prio(next));
        packets.ftrace(time, cpu, pid(previous), FtraceEvent.SCHED_SWITCH, message);
    }

    public void migrateTask(long time, TaskView task, int from, int to) {
        message.text(SchedMigrateTaskFtraceEvent.COMM, name(task))
                .number(SchedMigrateTaskFtraceEvent.PID, pid(task))
                .number(SchedMigrateTaskFtraceEvent.PRIO, task.prio())
                .number(SchedMigrateTaskFtraceEvent.ORIG_CPU, from)
                .number(SchedMigrateTaskFtraceEvent.DEST_CPU, to);
        packets.ftrace(time, from, pid(cpus.running(from)), FtraceEvent.SCHED_MIGRATE_TASK, message);
    }

    public void cpuFrequency(long time, int cpu, int khz) {
        message.number(CpuFrequencyFtraceEvent.STATE, khz).number(CpuFrequencyFtraceEvent.CPU_ID, cpu);
        packets.ftrace(time, cpu, pid(cpus.running(cpu)), FtraceEvent.CPU_FREQUENCY, message);
    }

    public void cpuIdle(long time, int cpu, int state) {
        message.number(CpuIdleFtraceEvent.STATE, Integer.toUnsignedLong(state)).number(CpuIdleFtraceEvent.CPU_ID, cpu);
        packets.ftrace(time, cpu, pid(null), FtraceEvent.CPU_IDLE, message);
    }

    /** Returns a thread's name in UTF-8. */
    public byte[] name(TaskView task) {
        return names.of(task);
    }

    private byte[] name(@Nullable TaskView task, int cpu) {
        return task == null ? idleNames.get(cpu) : name(task);
    }

    private static int state(SwitchReason reason, @Nullable TaskView task) {
        return switch (reason) {
            case PREEMPTED -> TASK_RUNNING;
            case BLOCKED -> task != null && task.isWaitingForIo() ? TASK_UNINTERRUPTIBLE : TASK_INTERRUPTIBLE;
            case EXITED -> EXIT_DEAD;
        };
    }
}
