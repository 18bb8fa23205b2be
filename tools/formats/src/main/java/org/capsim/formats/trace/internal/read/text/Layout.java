package org.capsim.formats.trace.internal.read.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.TraceEvent.Context;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which tools print what comes before an event's name. Thread names hold spaces, colons, dashes and
 * brackets, so nothing here splits at them: each pattern starts at the CPU, and the thread is read backwards from there.
 */
enum Layout {
    /** ftrace, systrace, trace-cmd and perf: {@code app-77 (70) [001] d..2. 2.532444:}. */
    STANDARD("\\[" + Part.CPU + "\\]\\s++(?:" + Part.FLAGS + "\\s++)?" + Part.PERF_COLUMNS + Part.SECONDS + ":"),

    /** {@code trace-cmd report -l}: {@code app-77 1d..2. 2.532444:}. */
    LATENCY("\\s" + Part.CPU + Part.FLAGS + "\\s++" + Part.SECONDS + ":"),

    /** {@code trace-cmd report -l -R}: {@code app-77 1-0x9 2.532444:}. */
    RAW_LATENCY("\\s" + Part.CPU + "-0x(?<flags>\\p{XDigit}{1,2}+)\\s++" + Part.SECONDS + ":") {
        @Override
        Context context(String flags) {
            return Context.ofFlags(Integer.parseInt(flags, 16));
        }
    },

    /** ftrace's option {@code latency-format}: {@code app-77 1d..2. 532444us+:}. */
    MICROSECONDS("\\s" + Part.CPU + Part.FLAGS + "\\s++(?<time>\\d{1,15}+)us[ +!#*@$]?:") {
        @Override
        long nanos(String time) {
            return Long.parseLong(time) * 1000;
        }
    },

    /** That with {@code verbose}: {@code app 77 1 9 00000002 0000002a [26a45c] 532.444ms (+0.004ms):}. */
    VERBOSE("\\s" + Part.CPU
            + " (?<flags>\\d{1,3}+) \\p{XDigit}{8} \\p{XDigit}{8,16}+ \\[(?<time>\\p{XDigit}{1,13}+)\\]"
            + " [\\d.]++ms \\(\\+[\\d.]++ms\\):") {
        @Override
        long nanos(String time) {
            return Long.parseLong(time, 16) * 1000;
        }

        @Override
        Context context(String flags) {
            return Context.ofFlags(Integer.parseInt(flags));
        }
    },

    /** {@code perf script -L}: {@code app 77 1 2.532444:}. */
    PERF_LATENCY("(?<=[\\s/]-?\\d{1,9})\\s++" + Part.CPU + "(?<flags>)\\s++" + Part.SECONDS + ":"),

    /** The function graph with {@code funcgraph-abstime}, in which an event is a comment. */
    FUNCTION_GRAPH("^\\s*+" + Part.SECONDS + " \\|\\s++" + Part.CPU + "(?<flags>)\\).*/\\*");

    private static final class Part {
        static final String CPU = "(?<cpu>\\d{1,6}+)";
        static final String FLAGS = "(?<flags>[.a-zA-Z][.\\w]{3,6}+)";
        static final String SECONDS = "(?<time>\\d{1,10}+\\.\\d{1,9}+)";

        /** The fields {@code misc} and {@code tod}. */
        static final String PERF_COLUMNS = "(?:[KUHGg]{1,3}+\\s++)?(?:[\\d-]{10} [\\d:.]{8,18}+\\s++)?";

        /** trace-cmd's {@code --ts-diff}, then perf's period and the event's group. */
        static final String TAIL = "\\s*+(?:\\(\\+\\d++\\)\\s*+)?(?:\\d++\\s++)?(?:\\w++:)?$";
    }

    /** A clock that counts from 1970 still fits, up to the year 2255. */
    private static final long MOST_SECONDS = 9_000_000_000L;

    private final Pattern pattern;

    Layout(String columns) {
        pattern = Pattern.compile(columns + Part.TAIL);
    }

    /** Reads a line up to the name of its event, or returns null if it is not in this layout. */
    final @Nullable Origin origin(String line, int end) {
        Matcher found = pattern.matcher(line).region(0, end);
        if (!found.find()) {
            return null;
        }
        ThreadColumn thread = ThreadColumn.before(line, found.start());
        String flags = found.group("flags");
        return new Origin(
                nanos(found.group("time")),
                Integer.parseInt(found.group("cpu")),
                thread.pid(),
                thread.tgid(),
                flags == null || flags.isEmpty() ? Context.UNKNOWN : context(flags));
    }

    long nanos(String time) {
        int point = time.indexOf('.');
        long fraction = Long.parseLong(time, point + 1, time.length(), 10);
        for (int digits = time.length() - point - 1; digits < 9; digits++) {
            fraction *= 10;
        }
        return Math.min(Long.parseLong(time, 0, point, 10), MOST_SECONDS) * 1_000_000_000 + fraction;
    }

    Context context(String flags) {
        // With PREEMPT_RT, and on some later kernels, a column for lazy preemption comes before the one for interrupts.
        if (isInterrupt(flags.charAt(2)) || isInterrupt(flags.charAt(3))) {
            return Context.INTERRUPT;
        }
        // Wake-ups happen with interrupts off. Flags that deny it are made up, as by Perfetto's converter.
        return flags.charAt(0) == '.' ? Context.UNKNOWN : Context.THREAD;
    }

    private static boolean isInterrupt(char flag) {
        return "hHszZ".indexOf(flag) >= 0;
    }
}
