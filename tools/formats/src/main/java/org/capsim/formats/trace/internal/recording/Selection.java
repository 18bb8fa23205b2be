package org.capsim.formats.trace.internal.recording;

import java.util.List;

/**
 * The part of a trace that is wanted. Times count from the trace's first event.
 *
 * @param wanted names of threads or processes with {@code *} for any text, pids or process ids; if empty, every thread
 * @param unwanted the same, for threads to leave out
 */
public record Selection(long fromNs, long toNs, List<String> wanted, List<String> unwanted) {
    public boolean includes(TracedThread thread) {
        return (wanted.isEmpty() || matchesAny(wanted, thread)) && !matchesAny(unwanted, thread);
    }

    public static boolean matches(String pattern, TracedThread thread) {
        return matchesName(pattern, thread.name())
                || (!thread.processName.isEmpty() && matchesName(pattern, thread.processName))
                || pattern.equals(Integer.toString(thread.pid()))
                || (thread.tgid() > 0 && pattern.equals(Integer.toString(thread.tgid())));
    }

    private static boolean matchesAny(List<String> patterns, TracedThread thread) {
        return patterns.stream().anyMatch(pattern -> matches(pattern, thread));
    }

    private static boolean matchesName(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1 || !name.startsWith(parts[0])) {
            return name.equals(pattern);
        }
        int at = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            int found = name.indexOf(parts[i], at);
            if (found < 0) {
                return false;
            }
            at = found + parts[i].length();
        }
        return name.substring(at).endsWith(parts[parts.length - 1]);
    }
}
