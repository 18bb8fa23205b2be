package org.capsim.formats.trace;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.formats.trace.TraceEvent.Context;
import org.capsim.formats.trace.TraceEvent.Origin;
import org.capsim.formats.trace.TraceEvent.State;
import org.capsim.formats.trace.TraceEvent.Step;
import org.capsim.formats.trace.TraceEvent.Task;
import org.jspecify.annotations.Nullable;

/**
 * Reads single lines of ftrace, systrace, {@code trace-cmd report} and {@code perf script}. Thread names hold spaces,
 * colons, dashes and brackets, so nothing here splits at them: the patterns hang on the numbers around a name.
 */
final class TraceParser {
    /** From the pid to the event's name: {@code -77 (70) [001] d..2. 2.532444: sched_switch:} and its variants. */
    private static final Pattern HEAD = Pattern.compile("[-/ ](?<pid>\\d{1,9}+)\\s++"
            + "(?:\\(\\s*+(?:(?<tgid>\\d{1,9}+)|-++)\\)\\s*+)?"
            + "(?:\\[(?<cpu>\\d{1,6}+)\\]\\s++(?:(?<flags>[.a-zA-Z][.\\w]{3,6}+)\\s++)?"
            + "|(?<latencyCpu>\\d{1,4}+)(?<latencyFlags>[.a-zA-Z][.\\w]{3,6}+)\\s++)"
            + "(?<seconds>\\d{1,10}+)\\.(?<fraction>\\d{1,9}+):\\s++(?:\\d++\\s++)?"
            + "(?:sched:|power:)?(?<event>\\w++):\\s*+");

    private static final String COMM = "(.{0,256}?)";
    private static final String PID = "(\\d{1,9}+)";
    private static final String PRIO = "(-?\\d{1,10}+)";
    private static final String FIELDS_OF_TASK = "@comm=" + COMM + " @pid=" + PID + " @prio=" + PRIO;
    private static final String SHORT_TASK = COMM + ":" + PID + " \\[" + PRIO + "\\]";

    private static final Pattern SWITCH = Pattern.compile(FIELDS_OF_TASK.replace("@", "prev_")
            + " prev_state=(\\S++) (?:==> )?" + FIELDS_OF_TASK.replace("@", "next_"));
    private static final Pattern SHORT_SWITCH = Pattern.compile(SHORT_TASK + " (\\S++) ==> " + SHORT_TASK);
    private static final Pattern WAKE = Pattern.compile(FIELDS_OF_TASK.replace("@", ""));
    private static final Pattern SHORT_WAKE = Pattern.compile(SHORT_TASK);
    private static final Pattern FREQUENCY = Pattern.compile("state=(\\d{1,9}+) cpu_id=(\\d{1,6}+)");

    /** LISA and devlib write each CPU's frequency as a marker, since the kernel reports only changes. */
    private static final Pattern FREQUENCY_MARKER = Pattern.compile("cpu_frequency(?:_devlib)?:\\s++" + FREQUENCY);

    /** The kernel marks a preempted thread with a bit above the states, and which bit depends on its version. */
    private static final int STATE_BITS = 0xFF;

    private static final int UNINTERRUPTIBLE = 2;
    private static final int NO_LOAD = 0x400;

    private TraceParser() {}

    /** Whether a line may hold an event of use; a quick test that spares most lines the patterns. */
    static boolean mayMatter(String line) {
        return line.contains("sched_") || line.contains("cpu_frequency");
    }

    /** Returns a line's event, or null if it has none that is of use. */
    static @Nullable TraceEvent parse(String line) {
        Matcher head = HEAD.matcher(line);
        if (!head.find()) {
            return null;
        }
        String fields = line.substring(head.end());
        return switch (head.group("event")) {
            case "sched_switch" -> contextSwitch(head, fields);
            case "sched_waking" -> wake(head, Step.WAKING, fields);
            case "sched_migrate_task" -> wake(head, Step.MIGRATION, fields);
            case "sched_wakeup" -> fields.contains(" success=0 ") ? null : wake(head, Step.WAKEUP, fields);
            case "sched_wakeup_new" -> wake(head, Step.FORK, fields);
            case "cpu_frequency", "cpu_frequency_devlib" -> frequency(head, FREQUENCY.matcher(fields));
            case "print", "tracing_mark_write", "0" -> frequency(head, FREQUENCY_MARKER.matcher(fields));
            default -> null;
        };
    }

    private static @Nullable TraceEvent contextSwitch(Matcher head, String fields) {
        Matcher found = (fields.startsWith("prev_comm=") ? SWITCH : SHORT_SWITCH).matcher(fields);
        return found.lookingAt()
                ? new TraceEvent.Switch(origin(head), task(found, 1), state(found.group(4)), task(found, 5))
                : null;
    }

    private static @Nullable TraceEvent wake(Matcher head, Step step, String fields) {
        Matcher found = (fields.startsWith("comm=") ? WAKE : SHORT_WAKE).matcher(fields);
        return found.lookingAt() ? new TraceEvent.Wake(origin(head), step, task(found, 1)) : null;
    }

    private static @Nullable TraceEvent frequency(Matcher head, Matcher found) {
        return found.find()
                ? new TraceEvent.Frequency(
                        origin(head), Integer.parseInt(found.group(2)), Integer.parseInt(found.group(1)))
                : null;
    }

    private static Task task(Matcher found, int firstGroup) {
        // Some tools print a deadline thread's -1 without its sign, as 4294967295.
        int prio = (int) Long.parseLong(found.group(firstGroup + 2));
        return new Task(found.group(firstGroup), Integer.parseInt(found.group(firstGroup + 1)), prio);
    }

    private static State state(String text) {
        if (text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            int bits = Integer.parseInt(text);
            if ((bits & STATE_BITS) == 0) {
                return State.RUNNABLE;
            }
            return (bits & (UNINTERRUPTIBLE | NO_LOAD)) == UNINTERRUPTIBLE ? State.IN_IO : State.SLEEPING;
        }
        if (text.startsWith("R")) {
            return State.RUNNABLE;
        }
        return text.startsWith("D") && !text.contains("N") ? State.IN_IO : State.SLEEPING;
    }

    private static Origin origin(Matcher head) {
        // A clock that counts from 1970 still fits, up to the year 2255.
        long seconds = Math.min(Long.parseLong(head.group("seconds")), 9_000_000_000L);
        long nanos = Long.parseLong((head.group("fraction") + "00000000").substring(0, 9));
        boolean latencyFormat = head.group("cpu") == null;
        String tgid = head.group("tgid");
        return new Origin(
                seconds * 1_000_000_000 + nanos,
                Integer.parseInt(head.group(latencyFormat ? "latencyCpu" : "cpu")),
                Integer.parseInt(head.group("pid")),
                tgid == null ? 0 : Integer.parseInt(tgid),
                context(head.group(latencyFormat ? "latencyFlags" : "flags")));
    }

    private static Context context(@Nullable String flags) {
        if (flags == null) {
            return Context.UNKNOWN;
        }
        // With PREEMPT_RT, and on some later kernels, a column for lazy preemption comes before the one for interrupts.
        return flags.substring(2, 4).chars().anyMatch(flag -> "hHszZ".indexOf(flag) >= 0)
                ? Context.INTERRUPT
                : Context.THREAD;
    }
}
