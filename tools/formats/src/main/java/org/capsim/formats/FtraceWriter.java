package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Streams one run as the text of Linux's ftrace: {@code sched_switch}, {@code sched_wakeup}, {@code sched_wakeup_new},
 * {@code sched_migrate_task}, {@code cpu_frequency}, {@code sched_pelt_se} and {@code sched_overutilized}. The clock
 * starts with the run, and a thread's pid is 1000 plus its {@link TaskView#id}.
 */
public final class FtraceWriter implements SimulationListener {
    static final int FIRST_PID = 1000;
    static final int IDLE_PRIO = 120;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final String IN_TASK = "] d..2. ";
    private static final String IN_INTERRUPT = "] d.h2. ";

    private final OutputStream out;
    private final LineBuffer lines = new LineBuffer();
    private final PerThread<Label> labels = new PerThread<>(FtraceWriter::newLabel);
    private final List<Label> idle = new ArrayList<>();
    private final List<Label> running = new ArrayList<>();
    private final List<CpuSet> policies = new ArrayList<>();
    private int firstCpu;

    /** Writes to a stream, which needs no buffer of its own. It is flushed when the run ends, and left open. */
    public FtraceWriter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (int cpu = 0; cpu < topology.cpus().size(); cpu++) {
            idle.add(new Label("<idle>", "swapper/" + cpu, 0));
        }
        running.addAll(idle);
        topology.policies().forEach(policy -> policies.add(policy.cpus().and(topology.online())));
        firstCpu = topology.online().get(0);
        lines.put("# tracer: nop\n#\n# simulated by capsim   #P:").put(idle.size());
        lines.put("\n#\n#           TASK-PID     CPU#  |||||  TIMESTAMP  FUNCTION\n");
        lines.put("#              | |         |   |||||     |         |\n");
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        wakeUp(time, "sched_wakeup_new: comm=", task, parent, parent == null ? task.cpu() : parent.cpu());
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        wakeUp(time, "sched_wakeup: comm=", task, waker, wakerCpu);
    }

    private void wakeUp(long time, String event, TaskView task, @Nullable TaskView waker, int cpu) {
        if (waker == null) {
            begin(running.get(cpu), cpu, IN_INTERRUPT, time);
        } else {
            begin(labels.of(waker), cpu, IN_TASK, time);
        }
        describe(event, task).put(" target_cpu=").put(task.cpu(), 3, '0').put("\n");
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        Label from = previous == null ? idle.get(cpu) : labels.of(previous);
        Label to = next == null ? idle.get(cpu) : labels.of(next);
        running.set(cpu, to);
        begin(from, cpu, IN_TASK, time).put("sched_switch: prev_comm=").put(from.comm);
        lines.put(" prev_pid=").put(from.pid).put(" prev_prio=").put(previous == null ? IDLE_PRIO : previous.prio());
        lines.put(" prev_state=").put(state(reason)).put(" ==> next_comm=").put(to.comm);
        lines.put(" next_pid=").put(to.pid).put(" next_prio=").put(next == null ? IDLE_PRIO : next.prio());
        lines.put("\n");
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        begin(running.get(from), from, IN_INTERRUPT, time);
        describe("sched_migrate_task: comm=", task).put(" orig_cpu=").put(from);
        lines.put(" dest_cpu=").put(to).put("\n");
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        begin(task.cpu(), time).put("sched_pelt_se: pid=").put(labels.of(task).pid);
        lines.put(" util=").put(task.utilization());
        lines.put(" util_est=").put(task.estimatedUtilization()).put("\n");
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        CpuSet cpus = policies.get(policy);
        for (int i = 0; i < cpus.size(); i++) {
            begin(cpus.get(0), time).put("cpu_frequency: state=").put(khz);
            lines.put(" cpu_id=").put(cpus.get(i)).put("\n");
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        begin(firstCpu, time).put("sched_overutilized: overutilized=").put(overutilized ? "1\n" : "0\n");
    }

    @Override
    public void finished(long time) {
        lines.drainTo(out);
    }

    private LineBuffer begin(int cpu, long time) {
        return begin(running.get(cpu), cpu, IN_TASK, time);
    }

    private LineBuffer begin(Label current, int cpu, String flags, long time) {
        if (lines.size() >= BUFFER_BYTES) {
            lines.drainTo(out);
        }
        long micros = time / 1000;
        lines.put(current.lineStart).put(cpu, 3, '0').put(flags).put(micros / 1_000_000, 5, ' ');
        return lines.put(".").put(micros % 1_000_000, 6, '0').put(": ");
    }

    private LineBuffer describe(String event, TaskView task) {
        Label label = labels.of(task);
        lines.put(event).put(label.comm).put(" pid=").put(label.pid);
        return lines.put(" prio=").put(task.prio());
    }

    private static Label newLabel(TaskView task) {
        String comm = asText(task.name());
        return new Label(comm, comm, FIRST_PID + task.id());
    }

    /** Spells out the characters with which a name could pass for a line, a comment, a field, a CPU or markup. */
    private static String asText(String name) {
        return Messages.oneLine(name)
                .replace("#", "\\x23")
                .replace("=", "\\x3d")
                .replace("[", "\\x5b")
                .replace("<", "\\x3c");
    }

    private static String state(SwitchReason reason) {
        return switch (reason) {
            case PREEMPTED -> "R";
            case BLOCKED -> "S";
            case EXITED -> "X";
        };
    }

    /** What lines say of a thread, encoded once. */
    private static final class Label {
        final byte[] lineStart;
        final byte[] comm;
        final int pid;

        Label(String shown, String comm, int pid) {
            String number = Integer.toString(pid);
            String start = " ".repeat(Math.max(0, 16 - shown.length())) + shown + "-" + number
                    + " ".repeat(Math.max(0, 7 - number.length())) + " [";
            this.lineStart = start.getBytes(UTF_8);
            this.comm = comm.getBytes(UTF_8);
            this.pid = pid;
        }
    }
}
