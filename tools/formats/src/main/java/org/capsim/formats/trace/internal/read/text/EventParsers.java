package org.capsim.formats.trace.internal.read.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.Markers;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TraceEvent.State;
import org.capsim.formats.trace.internal.event.TraceEvent.Step;
import org.capsim.formats.trace.internal.event.TraceEvent.Task;
import org.capsim.formats.trace.internal.read.text.Fields.Unreadable;
import org.jspecify.annotations.Nullable;

/** For each event that is of use, how its fields are read. */
final class EventParsers {
    interface Parser {
        /** Returns the event, or null if this one says nothing of use. */
        @Nullable
        TraceEvent parse(Origin origin, Fields fields) throws Unreadable;
    }

    /** How the plugins of trace-cmd and perf print a thread: {@code app:77 [120]}. */
    private static final String SHORT_TASK = "(.{0,256}?):(\\d{1,9}+) \\[(-?\\d{1,10}+)\\]";

    private static final Pattern SHORT_SWITCH = Pattern.compile(SHORT_TASK + " (\\S++) ==> " + SHORT_TASK);
    private static final Pattern SHORT_WAKE = Pattern.compile(SHORT_TASK);

    /** What trace-cmd and raw output put before the text of a marker: the function that wrote it. */
    private static final Pattern MARKER_SOURCE =
            Pattern.compile("^(?:ip=.*? buf=|(?:\\w*tracing_mark_write|0x\\w++): )");

    private EventParsers() {}

    static @Nullable Parser named(String event) {
        return switch (event) {
            case "sched_switch" -> EventParsers::contextSwitch;
            case "sched_waking" -> (origin, fields) -> wake(origin, Step.WAKING, fields);
            case "sched_migrate_task" -> (origin, fields) -> wake(origin, Step.MIGRATION, fields);
            case "sched_wakeup" ->
                (origin, fields) -> fields.has("success") && fields.integer("success") == 0
                        ? null
                        : wake(origin, Step.WAKEUP, fields);
            case "sched_wakeup_new" -> (origin, fields) -> wake(origin, Step.FORK, fields);
            case "sched_blocked_reason" -> EventParsers::blockedReason;
            case "sched_pi_setprio" -> EventParsers::inheritance;
            case "task_newtask" -> EventParsers::newTask;
            case "task_rename" -> EventParsers::rename;
            case "binder_transaction" -> EventParsers::binderCall;
            case "cgroup_attach_task" -> EventParsers::groupMove;
            case "suspend_resume" -> EventParsers::suspend;
            case "suspend_resume_minimal" -> (origin, fields) -> new TraceEvent.Suspend(origin, starts(fields));
            case "clock_set_rate" -> EventParsers::clockRate;
            case "cpu_frequency", "cpu_frequency_devlib" ->
                (origin, fields) -> new TraceEvent.Frequency(origin, fields.integer("cpu_id"), fields.integer("state"));
            case "cpu_frequency_limits" -> EventParsers::frequencyLimits;
            case "cpu_idle" ->
                (origin, fields) -> new TraceEvent.Idle(origin, fields.integer("cpu_id"), fields.integer("state"));
            case "irq_handler_entry", "ipi_entry" -> (origin, fields) -> new TraceEvent.Interrupt(origin, false, true);
            case "irq_handler_exit", "ipi_exit" -> (origin, fields) -> new TraceEvent.Interrupt(origin, false, false);
            case "softirq_entry" -> (origin, fields) -> new TraceEvent.Interrupt(origin, true, true);
            case "softirq_exit" -> (origin, fields) -> new TraceEvent.Interrupt(origin, true, false);
            case "print", "tracing_mark_write", "0" -> EventParsers::marker;
            default -> null;
        };
    }

    private static TraceEvent contextSwitch(Origin origin, Fields fields) throws Unreadable {
        if (fields.whole().startsWith("prev_comm=")) {
            Task previous = task(fields, "prev_comm", "prev_pid", "prev_prio");
            Task next = task(fields, "next_comm", "next_pid", "next_prio");
            return new TraceEvent.Switch(origin, previous, state(fields), next);
        }
        Matcher found = match(SHORT_SWITCH, fields);
        return new TraceEvent.Switch(origin, shortTask(found, 1), state(found.group(4)), shortTask(found, 5));
    }

    private static TraceEvent wake(Origin origin, Step step, Fields fields) throws Unreadable {
        Task task = fields.whole().startsWith("comm=")
                ? task(fields, "comm", "pid", "prio")
                : shortTask(match(SHORT_WAKE, fields), 1);
        return new TraceEvent.Wake(origin, step, task);
    }

    private static @Nullable TraceEvent blockedReason(Origin origin, Fields fields) throws Unreadable {
        return fields.integer(fields.either("iowait", "io_wait")) == 0
                ? null
                : new TraceEvent.IoWait(origin, fields.integer("pid"));
    }

    private static TraceEvent inheritance(Origin origin, Fields fields) throws Unreadable {
        return new TraceEvent.Inheritance(
                origin, fields.integer("pid"), fields.integer("oldprio"), fields.integer("newprio"));
    }

    private static TraceEvent newTask(Origin origin, Fields fields) throws Unreadable {
        return new TraceEvent.NewTask(
                origin, fields.integer("pid"), fields.text("comm", "clone_flags"), fields.number("clone_flags", 16));
    }

    /** Since Linux 6.14 the event has no pid, and is about the thread on the CPU. */
    private static TraceEvent rename(Origin origin, Fields fields) throws Unreadable {
        int pid = fields.has("pid") ? fields.integer("pid") : origin.pid();
        return new TraceEvent.Rename(origin, pid, fields.text("newcomm", "oom_score_adj"));
    }

    private static TraceEvent binderCall(Origin origin, Fields fields) throws Unreadable {
        int target = fields.integer(fields.either("dest_thread", "to_thread"));
        return new TraceEvent.BinderCall(origin, target, fields.integer("reply") != 0, fields.integer("flags"));
    }

    private static TraceEvent groupMove(Origin origin, Fields fields) throws Unreadable {
        return new TraceEvent.GroupMove(
                origin, fields.integer("pid"), fields.integer("dst_root"), fields.word("dst_path"));
    }

    private static @Nullable TraceEvent clockRate(Origin origin, Fields fields) throws Unreadable {
        String clock = fields.has("name") ? fields.word("name") : fields.whole().split(" ", 2)[0];
        return TraceEvent.Clamp.ofClock(origin, clock, fields.number("state", 10));
    }

    /** Reads {@code machine_suspend[3] begin}, or the raw fields. */
    private static @Nullable TraceEvent suspend(Origin origin, Fields fields) throws Unreadable {
        String action =
                fields.has("action") ? fields.word("action") : fields.whole().split("\\[", 2)[0];
        return TraceEvent.Suspend.ofAction(origin, action, starts(fields));
    }

    private static boolean starts(Fields fields) throws Unreadable {
        return fields.has("start")
                ? fields.integer("start") != 0
                : fields.whole().contains("begin") || fields.whole().equals("suspend");
    }

    private static TraceEvent frequencyLimits(Origin origin, Fields fields) throws Unreadable {
        int min = fields.integer(fields.either("min", "min_freq"));
        int max = fields.integer(fields.either("max", "max_freq"));
        return new TraceEvent.FrequencyLimits(origin, fields.integer("cpu_id"), min, max);
    }

    private static @Nullable TraceEvent marker(Origin origin, Fields fields) {
        return Markers.parse(origin, MARKER_SOURCE.matcher(fields.whole()).replaceFirst(""));
    }

    private static Task task(Fields fields, String comm, String pid, String prio) throws Unreadable {
        return new Task(fields.text(comm, pid), fields.integer(pid), fields.integer(prio));
    }

    private static Task shortTask(Matcher found, int firstGroup) {
        int prio = (int) Long.parseLong(found.group(firstGroup + 2));
        return new Task(found.group(firstGroup), Integer.parseInt(found.group(firstGroup + 1)), prio);
    }

    private static Matcher match(Pattern pattern, Fields fields) throws Unreadable {
        Matcher found = pattern.matcher(fields.whole());
        if (!found.lookingAt()) {
            throw new Unreadable();
        }
        return found;
    }

    private static State state(Fields fields) throws Unreadable {
        String state = fields.word("prev_state");
        boolean isNumber = !state.isEmpty() && Character.isDigit(state.charAt(0));
        return isNumber ? State.ofBits(fields.number("prev_state", 10)) : state(state);
    }

    private static State state(String letters) {
        if (letters.startsWith("R")) {
            return State.RUNNABLE;
        }
        return letters.startsWith("D") && !letters.contains("N") ? State.UNINTERRUPTIBLE : State.SLEEPING;
    }
}
