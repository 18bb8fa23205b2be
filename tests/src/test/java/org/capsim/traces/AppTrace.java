package org.capsim.traces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ftrace text of an app on sm8150 that is made up from a seed. Some callbacks draw nothing, and in some frames either thread overruns, so that it goes on without a wake-up. Times are microseconds. */
final class AppTrace {
    private static final int PID = 1000;

    private record Line(long micros, String text) {}

    private final List<Line> lines = new ArrayList<>();
    private final Actor ui = new Actor("example.app", PID, 4);
    private final Actor render = new Actor("RenderThread", PID + 1, 5);
    private final Actor display = new Actor("DispSync", 500, 0);
    private int frames;

    AppTrace(long seed) {
        Random random = new Random(seed);
        long period = List.of(16_667L, 11_111L, 8_333L).get(random.nextInt(3));
        boolean marksVsyncs = random.nextBoolean();
        long usual = period / (4 + random.nextInt(8));
        for (int cpu = 0; cpu < 8; cpu++) {
            add(
                    0,
                    "<idle>",
                    0,
                    cpu,
                    "d..2",
                    "cpu_frequency: state=" + (cpu < 4 ? 1_209_600 : 1_612_800) + " cpu_id=" + cpu);
        }
        for (int beat = 1; beat <= 40; beat++) {
            long vsync = beat * period;
            if (marksVsyncs) {
                display.work(vsync, 50, null);
                display.mark(vsync + 10, "C|500|VSYNC-app|" + beat % 2);
            }
            if (ui.freeAt < vsync + period - 100) {
                callback(
                        vsync + 40,
                        marksVsyncs ? display : null,
                        length(random, usual, period),
                        beat > 1 && random.nextInt(5) == 0 ? 0 : length(random, usual, period));
            }
        }
        List.of(ui, render, display).forEach(Actor::sleep);
    }

    /** Returns how many callbacks draw. */
    int frames() {
        return frames;
    }

    Path saveIn(Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("app.txt"),
                lines.stream()
                        .sorted(Comparator.comparingLong(Line::micros))
                        .map(Line::text)
                        .collect(Collectors.joining()));
    }

    private static long length(Random random, long usual, long period) {
        return random.nextInt(12) == 0
                ? period + random.nextInt((int) period)
                : usual / 2 + random.nextInt((int) usual);
    }

    /** The UI thread waits until the render thread has taken the frame over. */
    private void callback(long vsync, @Nullable Actor waker, long uiWork, long renderWork) {
        ui.mark(ui.work(vsync, uiWork, waker) + 10, "B|1000|Choreographer#doFrame");
        if (renderWork > 0) {
            frames++;
            long takenOver = render.work(ui.freeAt - 10, renderWork, ui);
            render.mark(takenOver + 5, "B|1000|DrawFrame");
            render.mark(render.freeAt - 5, "E|1000");
            ui.work(takenOver + 100, 50, render);
        }
        ui.mark(ui.freeAt - 5, "E|1000");
    }

    private void add(long at, String name, int pid, int cpu, String flags, String event) {
        lines.add(new Line(
                at,
                String.format(
                        Locale.ROOT,
                        "%16s-%-5d (%5d) [%03d] %s %d.%06d: %s\n",
                        name,
                        pid,
                        pid == PID + 1 ? PID : pid,
                        cpu,
                        flags,
                        100 + at / 1_000_000,
                        at % 1_000_000,
                        event)));
    }

    /** A thread with a CPU to itself. */
    private final class Actor {
        private final String name;
        private final int pid;
        private final int cpu;
        private long freeAt = -1;

        Actor(String name, int pid, int cpu) {
            this.name = name;
            this.pid = pid;
            this.cpu = cpu;
        }

        /** Starts at a time or, if it is still busy then, goes straight on. Returns when it starts. */
        long work(long at, long length, @Nullable Actor waker) {
            if (at > freeAt) {
                sleep();
                String waking = "sched_waking: comm=" + name + " pid=" + pid + " prio=120 target_cpu=00" + cpu;
                if (waker == null) {
                    add(at, "<idle>", 0, cpu, "d.h2", waking);
                } else {
                    add(at, waker.name, waker.pid, waker.cpu, "d..2", waking);
                }
                add(
                        at,
                        "<idle>",
                        0,
                        cpu,
                        "d..2",
                        "sched_switch: prev_comm=swapper prev_pid=0 prev_prio=120 prev_state=R ==> next_comm=" + name
                                + " next_pid=" + pid + " next_prio=120");
            }
            long start = Math.max(at, freeAt);
            freeAt = start + length;
            return start;
        }

        void sleep() {
            if (freeAt >= 0) {
                add(
                        freeAt,
                        name,
                        pid,
                        cpu,
                        "d..2",
                        "sched_switch: prev_comm=" + name + " prev_pid=" + pid
                                + " prev_prio=120 prev_state=S ==> next_comm=swapper next_pid=0 next_prio=120");
            }
        }

        void mark(long at, String marker) {
            add(at, name, pid, cpu, "...1", "tracing_mark_write: " + marker);
        }
    }
}
