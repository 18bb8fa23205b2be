package org.capsim.formats.internal.ftrace;

import static org.capsim.formats.internal.output.TraceIds.cloneFlags;
import static org.capsim.formats.internal.output.TraceIds.pid;
import static org.capsim.formats.internal.output.TraceIds.prio;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.thermal.Zone;
import org.capsim.formats.internal.output.CpuStates;
import org.capsim.formats.internal.output.LineBuffer;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/** Prints the kernel's events as tracefs does, and sends the lines off in batches. */
public final class FtraceLines {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String IN_TASK = "] d..2. ";
    private static final String IN_INTERRUPT = "] d.h2. ";

    private final OutputStream out;
    private final LineBuffer lines = new LineBuffer();
    private final CpuStates cpus;
    private final PerThread<Label> labels = new PerThread<>(Label::of);
    private final List<Label> idle = new ArrayList<>();

    public FtraceLines(OutputStream out, CpuStates cpus) {
        this.out = out;
        this.cpus = cpus;
    }

    public void header() {
        for (int cpu = 0; cpu < cpus.count(); cpu++) {
            idle.add(Label.idle(cpu));
        }
        lines.put("# tracer: nop\n#\n# simulated by capsim   #P:").put(idle.size());
        lines.put("\n#\n#           TASK-PID     CPU#  |||||  TIMESTAMP  FUNCTION\n");
        lines.put("#              | |         |   |||||     |         |\n");
    }

    public void newTask(long time, TaskView task, @Nullable TaskView parent, int cpu) {
        begin(parent, cpu, IN_TASK, time).put("task_newtask: pid=").put(pid(task));
        lines.put(" comm=").put(labels.of(task).comm);
        lines.put(" clone_flags=").put(Integer.toHexString(cloneFlags(task))).put(" oom_score_adj=0\n");
    }

    /** Prints one of the events of a wake-up. Without a waker, it happens in an interrupt. */
    public void wakeUp(long time, String event, TaskView task, @Nullable TaskView waker, int cpu) {
        if (waker == null) {
            begin(cpus.running(cpu), cpu, IN_INTERRUPT, time);
        } else {
            begin(waker, cpu, IN_TASK, time);
        }
        describe(event, task).put(" target_cpu=").put(task.cpu(), 3, '0').put("\n");
    }

    public void schedSwitch(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        begin(previous, cpu, IN_TASK, time).put("sched_switch: prev_comm=").put(label(previous, cpu).comm);
        lines.put(" prev_pid=").put(pid(previous)).put(" prev_prio=").put(prio(previous));
        lines.put(" prev_state=")
                .put(state(reason, previous))
                .put(" ==> next_comm=")
                .put(label(next, cpu).comm);
        lines.put(" next_pid=")
                .put(pid(next))
                .put(" next_prio=")
                .put(prio(next))
                .put("\n");
    }

    public void migrateTask(long time, TaskView task, int from, int to) {
        begin(cpus.running(from), from, IN_INTERRUPT, time);
        describe("sched_migrate_task", task).put(" orig_cpu=").put(from);
        lines.put(" dest_cpu=").put(to).put("\n");
    }

    public void peltSignals(long time, TaskView task) {
        begin(task.cpu(), time).put("sched_pelt_se: pid=").put(pid(task));
        lines.put(" util=").put(task.utilization());
        lines.put(" util_est=").put(task.estimatedUtilization()).put("\n");
    }

    /** Prints a CPU's new frequency, as reported by the CPU that changed it. */
    public void cpuFrequency(long time, int reporter, int cpu, int khz) {
        begin(reporter, time).put("cpu_frequency: state=").put(khz);
        lines.put(" cpu_id=").put(cpu).put("\n");
    }

    public void cpuIdle(long time, int cpu, int state) {
        begin(cpu, time)
                .put("cpu_idle: state=")
                .put(Integer.toUnsignedLong(state))
                .put(" cpu_id=")
                .put(cpu)
                .put("\n");
    }

    /** Prints a counter in the form of Android's atrace, whose fields a bar separates. */
    public void counter(long time, int cpu, String name, int value) {
        begin(cpu, time)
                .put("tracing_mark_write: C|0|")
                .put(name.replace('|', '_').getBytes(StandardCharsets.UTF_8))
                .put("|")
                .put(value)
                .put("\n");
    }

    public void thermalTemperature(long time, int id, Zone zone) {
        begin(cpus.firstOnline(), time)
                .put("thermal_temperature: thermal_zone=")
                .put(zone.description().name().replaceAll("[^\\w.-]", "_"));
        lines.put(" id=")
                .put(id)
                .put(" temp_prev=")
                .put(Integer.toString(zone.previousTemperature()))
                .put(" temp=")
                .put(Integer.toString(zone.temperature()))
                .put("\n");
    }

    public void overutilized(long time, boolean overutilized) {
        begin(cpus.firstOnline(), time).put("sched_overutilized: overutilized=").put(overutilized ? "1\n" : "0\n");
    }

    public void flush() {
        lines.drainTo(out);
    }

    private LineBuffer begin(int cpu, long time) {
        return begin(cpus.running(cpu), cpu, IN_TASK, time);
    }

    private LineBuffer begin(@Nullable TaskView current, int cpu, String flags, long time) {
        if (lines.size() >= BUFFER_BYTES) {
            flush();
        }
        long micros = time / 1000;
        lines.put(label(current, cpu).lineStart).put(cpu, 3, '0').put(flags).put(micros / 1_000_000, 5, ' ');
        return lines.put(".").put(micros % 1_000_000, 6, '0').put(": ");
    }

    private LineBuffer describe(String event, TaskView task) {
        lines.put(event).put(": comm=").put(labels.of(task).comm).put(" pid=").put(pid(task));
        return lines.put(" prio=").put(task.prio());
    }

    private Label label(@Nullable TaskView task, int cpu) {
        return task == null ? idle.get(cpu) : labels.of(task);
    }

    private static String state(SwitchReason reason, @Nullable TaskView task) {
        return switch (reason) {
            case PREEMPTED -> "R";
            case BLOCKED -> task != null && task.isWaitingForIo() ? "D" : "S";
            case EXITED -> "X";
        };
    }
}
