package org.capsim.formats.trace.internal.read.perfetto;

import java.io.IOException;
import org.capsim.formats.internal.perfetto.PerfettoSchema.BinderTransactionFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CgroupAttachTaskFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.ClockSetRateFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuFrequencyFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuFrequencyLimitsFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CpuIdleFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.PrintFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedBlockedReasonFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedPiSetprioFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedSwitchFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SchedWakingFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SuspendResumeFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.SuspendResumeMinimalFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TaskNewtaskFtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TaskRenameFtraceEvent;
import org.capsim.formats.trace.internal.event.Markers;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Context;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TraceEvent.State;
import org.capsim.formats.trace.internal.event.TraceEvent.Step;
import org.capsim.formats.trace.internal.event.TraceEvent.Task;
import org.jspecify.annotations.Nullable;

/** Decodes the kernel's events in their plain form, a message for each. */
final class FtraceEvents {
    private FtraceEvents() {}

    /** Returns the event, or null if it is of no use. */
    static @Nullable TraceEvent decode(Message event, int cpu) throws IOException {
        Origin origin = new Origin(
                event.number(FtraceEvent.TIMESTAMP),
                cpu,
                event.integer(FtraceEvent.PID),
                0,
                Context.ofFlags(event.number(FtraceEvent.COMMON_FLAGS)));
        int kind = event.kind();
        Message fields = event.message(kind);
        return switch (kind) {
            case FtraceEvent.SCHED_SWITCH -> contextSwitch(origin, fields);
            case FtraceEvent.SCHED_WAKING -> wake(origin, Step.WAKING, fields);
            case FtraceEvent.SCHED_MIGRATE_TASK -> wake(origin, Step.MIGRATION, fields);
            case FtraceEvent.SCHED_WAKEUP -> wake(origin, Step.WAKEUP, fields);
            case FtraceEvent.SCHED_WAKEUP_NEW -> wake(origin, Step.FORK, fields);
            case FtraceEvent.SCHED_BLOCKED_REASON -> blockedReason(origin, fields);
            case FtraceEvent.SCHED_PI_SETPRIO -> inheritance(origin, fields);
            case FtraceEvent.TASK_NEWTASK -> newTask(origin, fields);
            case FtraceEvent.TASK_RENAME -> rename(origin, fields);
            case FtraceEvent.BINDER_TRANSACTION -> binderCall(origin, fields);
            case FtraceEvent.CGROUP_ATTACH_TASK -> groupMove(origin, fields);
            case FtraceEvent.CLOCK_SET_RATE ->
                TraceEvent.Clamp.ofClock(
                        origin,
                        fields.text(ClockSetRateFtraceEvent.NAME),
                        fields.number(ClockSetRateFtraceEvent.STATE));
            case FtraceEvent.SUSPEND_RESUME ->
                TraceEvent.Suspend.ofAction(
                        origin,
                        fields.text(SuspendResumeFtraceEvent.ACTION),
                        fields.number(SuspendResumeFtraceEvent.START) != 0);
            case FtraceEvent.SUSPEND_RESUME_MINIMAL ->
                new TraceEvent.Suspend(origin, fields.number(SuspendResumeMinimalFtraceEvent.START) != 0);
            case FtraceEvent.CPU_FREQUENCY -> frequency(origin, fields);
            case FtraceEvent.CPU_FREQUENCY_LIMITS -> frequencyLimits(origin, fields);
            case FtraceEvent.CPU_IDLE -> idle(origin, fields);
            case FtraceEvent.IRQ_HANDLER_ENTRY, FtraceEvent.IPI_ENTRY -> new TraceEvent.Interrupt(origin, false, true);
            case FtraceEvent.IRQ_HANDLER_EXIT, FtraceEvent.IPI_EXIT -> new TraceEvent.Interrupt(origin, false, false);
            case FtraceEvent.SOFTIRQ_ENTRY -> new TraceEvent.Interrupt(origin, true, true);
            case FtraceEvent.SOFTIRQ_EXIT -> new TraceEvent.Interrupt(origin, true, false);
            case FtraceEvent.PRINT -> Markers.parse(origin, fields.text(PrintFtraceEvent.BUF));
            default -> null;
        };
    }

    private static TraceEvent contextSwitch(Origin origin, Message fields) {
        return new TraceEvent.Switch(
                origin,
                task(
                        fields,
                        SchedSwitchFtraceEvent.PREV_COMM,
                        SchedSwitchFtraceEvent.PREV_PID,
                        SchedSwitchFtraceEvent.PREV_PRIO),
                State.ofBits(fields.number(SchedSwitchFtraceEvent.PREV_STATE)),
                task(
                        fields,
                        SchedSwitchFtraceEvent.NEXT_COMM,
                        SchedSwitchFtraceEvent.NEXT_PID,
                        SchedSwitchFtraceEvent.NEXT_PRIO));
    }

    /** The messages of all steps begin with the same three fields. */
    private static TraceEvent wake(Origin origin, Step step, Message fields) {
        return new TraceEvent.Wake(
                origin,
                step,
                task(fields, SchedWakingFtraceEvent.COMM, SchedWakingFtraceEvent.PID, SchedWakingFtraceEvent.PRIO));
    }

    private static @Nullable TraceEvent blockedReason(Origin origin, Message fields) {
        return fields.number(SchedBlockedReasonFtraceEvent.IO_WAIT) == 0
                ? null
                : new TraceEvent.IoWait(origin, fields.integer(SchedBlockedReasonFtraceEvent.PID));
    }

    private static TraceEvent inheritance(Origin origin, Message fields) {
        return new TraceEvent.Inheritance(
                origin,
                fields.integer(SchedPiSetprioFtraceEvent.PID),
                fields.integer(SchedPiSetprioFtraceEvent.OLDPRIO),
                fields.integer(SchedPiSetprioFtraceEvent.NEWPRIO));
    }

    private static TraceEvent newTask(Origin origin, Message fields) {
        return new TraceEvent.NewTask(
                origin,
                fields.integer(TaskNewtaskFtraceEvent.PID),
                fields.text(TaskNewtaskFtraceEvent.COMM),
                fields.number(TaskNewtaskFtraceEvent.CLONE_FLAGS));
    }

    private static TraceEvent rename(Origin origin, Message fields) {
        int pid = fields.has(TaskRenameFtraceEvent.PID) ? fields.integer(TaskRenameFtraceEvent.PID) : origin.pid();
        return new TraceEvent.Rename(origin, pid, fields.text(TaskRenameFtraceEvent.NEWCOMM));
    }

    private static TraceEvent binderCall(Origin origin, Message fields) {
        return new TraceEvent.BinderCall(
                origin,
                fields.integer(BinderTransactionFtraceEvent.TO_THREAD),
                fields.number(BinderTransactionFtraceEvent.REPLY) != 0,
                fields.number(BinderTransactionFtraceEvent.FLAGS));
    }

    /** Older kernels give only the group's name. */
    private static TraceEvent groupMove(Origin origin, Message fields) {
        String path = fields.has(CgroupAttachTaskFtraceEvent.DST_PATH)
                ? fields.text(CgroupAttachTaskFtraceEvent.DST_PATH)
                : "/" + fields.text(CgroupAttachTaskFtraceEvent.CNAME);
        return new TraceEvent.GroupMove(
                origin,
                fields.integer(CgroupAttachTaskFtraceEvent.PID),
                fields.integer(CgroupAttachTaskFtraceEvent.DST_ROOT),
                path);
    }

    private static TraceEvent frequency(Origin origin, Message fields) {
        return new TraceEvent.Frequency(
                origin, fields.integer(CpuFrequencyFtraceEvent.CPU_ID), fields.integer(CpuFrequencyFtraceEvent.STATE));
    }

    private static TraceEvent frequencyLimits(Origin origin, Message fields) {
        return new TraceEvent.FrequencyLimits(
                origin,
                fields.integer(CpuFrequencyLimitsFtraceEvent.CPU_ID),
                fields.integer(CpuFrequencyLimitsFtraceEvent.MIN_FREQ),
                fields.integer(CpuFrequencyLimitsFtraceEvent.MAX_FREQ));
    }

    private static TraceEvent idle(Origin origin, Message fields) {
        return new TraceEvent.Idle(
                origin, fields.integer(CpuIdleFtraceEvent.CPU_ID), fields.integer(CpuIdleFtraceEvent.STATE));
    }

    private static Task task(Message fields, int comm, int pid, int prio) {
        return new Task(fields.text(comm), fields.integer(pid), fields.integer(prio));
    }
}
