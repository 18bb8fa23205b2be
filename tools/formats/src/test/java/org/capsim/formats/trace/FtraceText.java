package org.capsim.formats.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes ftrace text for a scenario. Times are microseconds, and events may be given in any order. */
final class FtraceText {
    record Comm(String name, int pid, int prio) {
        Comm(String name, int pid) {
            this(name, pid, 120);
        }

        Comm atPrio(int other) {
            return new Comm(name, pid, other);
        }
    }

    static final Comm IDLE = new Comm("swapper", 0);

    private record Line(long micros, String text) {}

    private final List<Line> lines = new ArrayList<>();

    /** A timer wakes the thread, which runs at once and goes to sleep. */
    FtraceText job(Comm thread, int cpu, long start, long length) {
        return interruptWakes(thread, cpu, start).runs(thread, cpu, start, length, "S");
    }

    FtraceText runs(Comm thread, int cpu, long start, long length, String state) {
        return switches(cpu, start, IDLE, "R", thread).switches(cpu, start + length, thread, state, IDLE);
    }

    FtraceText switches(int cpu, long at, Comm from, String state, Comm to) {
        return event(
                from,
                cpu,
                "d..2.",
                at,
                "sched_switch: " + fields("prev_", from) + " prev_state=" + state + " ==> " + fields("next_", to));
    }

    FtraceText interruptWakes(Comm thread, int cpu, long at) {
        return wake(IDLE, cpu, "d.h2.", at, "sched_wakeup", thread);
    }

    FtraceText wakes(Comm waker, int cpu, long at, Comm thread) {
        return wake(waker, cpu, "d..2.", at, "sched_wakeup", thread);
    }

    FtraceText wake(Comm current, int cpu, String flags, long at, String event, Comm thread) {
        return event(current, cpu, flags, at, event + ": " + fields("", thread) + " target_cpu=000");
    }

    FtraceText frequency(int cpu, long at, int khz) {
        return event(IDLE, cpu, "d..2.", at, "cpu_frequency: state=" + khz + " cpu_id=" + cpu);
    }

    FtraceText event(Comm current, int cpu, String flags, long at, String text) {
        lines.add(new Line(
                at,
                String.format(
                        Locale.ROOT,
                        "%16s-%-5d [%03d] %s %d.%06d: %s\n",
                        current.name,
                        current.pid,
                        cpu,
                        flags,
                        100 + at / 1_000_000,
                        at % 1_000_000,
                        text)));
        return this;
    }

    String text() {
        return lines.stream()
                .sorted(Comparator.comparingLong(Line::micros))
                .map(Line::text)
                .collect(Collectors.joining());
    }

    Path saveIn(Path folder) {
        try {
            return Files.writeString(folder.resolve("trace.txt"), text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String fields(String prefix, Comm thread) {
        return prefix + "comm=" + thread.name + " " + prefix + "pid=" + thread.pid + " " + prefix + "prio="
                + thread.prio;
    }
}
