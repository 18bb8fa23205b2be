package org.capsim.formats.trace.internal.read.text;

import org.capsim.formats.trace.internal.event.TraceEvent;

/**
 * The thread that a line begins with: {@code app-77}, {@code app-77 (70)}, {@code app 77} or {@code app 70/77}.
 *
 * @param tgid its process, or 0 if the line does not say
 */
record ThreadColumn(int pid, int tgid) {
    private static final ThreadColumn UNKNOWN = new ThreadColumn(TraceEvent.UNKNOWN_PID, 0);
    private static final int MOST_DIGITS = 9;

    /** Reads backwards from a place in a line. */
    static ThreadColumn before(String line, int place) {
        int end = skipSpaces(line, place);
        int tgid = 0;
        if (charBefore(line, end) == ')') {
            int digits = skipDigits(line, end - 1);
            tgid = digits < end - 1 ? Integer.parseInt(line, digits, end - 1, 10) : 0;
            end = skipSpaces(line, Math.max(line.lastIndexOf('(', end), 0));
        }
        int start = skipDigits(line, end);
        if (start == end) {
            return UNKNOWN;
        }
        int pid = Integer.parseInt(line, start, end, 10);
        return switch (charBefore(line, start)) {
            case ' ' -> new ThreadColumn(pid, tgid);
            // perf prints -1 for a thread that has exited.
            case '-' ->
                pid == 1 && " /".indexOf(charBefore(line, start - 1)) >= 0 ? UNKNOWN : new ThreadColumn(pid, tgid);
            case '/' -> withProcess(line, start - 1, pid);
            default -> UNKNOWN;
        };
    }

    /** Without a number before it, the slash is part of a name such as {@code ksoftirqd/1}. */
    private static ThreadColumn withProcess(String line, int slash, int pid) {
        int start = skipDigits(line, slash);
        return start < slash && charBefore(line, start) == ' '
                ? new ThreadColumn(pid, Integer.parseInt(line, start, slash, 10))
                : UNKNOWN;
    }

    private static int skipSpaces(String line, int end) {
        int at = end;
        while (at > 0 && line.charAt(at - 1) <= ' ') {
            at--;
        }
        return at;
    }

    private static int skipDigits(String line, int end) {
        int at = end;
        while (end - at < MOST_DIGITS && charBefore(line, at) >= '0' && charBefore(line, at) <= '9') {
            at--;
        }
        return at;
    }

    private static char charBefore(String line, int place) {
        return place > 0 ? line.charAt(place - 1) : ' ';
    }
}
