package org.capsim.formats.internal.rtapp;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.output.LineBuffer;
import org.capsim.formats.io.FileNames;
import org.capsim.formats.io.OutputFiles;
import org.capsim.internal.listener.PerThread;

/** rt-app's log files: one for each thread, with a row for each loop. */
public final class RtAppLogs {
    private static final String HEADER = "#idx     perf      run   period           start             end"
            + "          rel_st      slack c_duration   c_period     wu_lat\n";

    /** The rows of all threads together are held up to this size, so that many threads still mean few writes. */
    private static final int BUFFER_BYTES = 4 << 20;

    /** A {@code runtime} event looks at the clock after each piece of work of this length. */
    private static final int SPIN_CHUNK_US = 32;

    private final OutputFiles files;
    private final Path folder;
    private final PerThread<Log> logs = new PerThread<>(this::newLog);
    private final List<List<Configured>> phasesOfTask = new ArrayList<>();
    private String basename = "";
    private int buffered;

    public RtAppLogs(OutputFiles files, Path folder) {
        this.files = files;
        this.folder = folder;
    }

    public void start(Workload workload) {
        basename = workload.logging().basename();
        int calibration = workload.logging().nanosPerIteration();
        workload.tasks()
                .forEach(task -> phasesOfTask.add(task.phases().stream()
                        .map(phase -> Configured.of(phase, calibration))
                        .toList()));
    }

    /** Starts a thread's log, so that it exists even if no loop ends. */
    public void open(TaskView task) {
        logs.of(task);
    }

    public void addRow(long time, TaskView task, LoopView loop) {
        Configured phase = phasesOfTask.get(task.specIndex()).get(loop.phase());
        long start = loop.startNs() / 1000;
        long end = time / 1000;
        LineBuffer rows = logs.of(task).rows;
        int before = rows.size();
        rows.put(task.threadNumber(), 4, ' ');
        column(rows, phase.perf, 8);
        column(rows, loop.runNs() / 1000, 8);
        column(rows, end - start, 8);
        column(rows, start, 15);
        column(rows, end, 15);
        column(rows, start, 15);
        // Rounded down, so that a loop that is late by less than a microsecond still shows as late.
        column(rows, Math.floorDiv(loop.slackNs(), 1000), 10);
        column(rows, phase.durationUs, 10);
        column(rows, phase.periodUs, 10);
        column(rows, loop.wakeUpLatencyNs() / 1000, 10);
        buffered += rows.put("\n").size() - before;
        if (buffered >= BUFFER_BYTES) {
            drain();
        }
    }

    private static void column(LineBuffer rows, long value, int width) {
        rows.put(" ").put(value, width, ' ');
    }

    private Log newLog(TaskView task) {
        Path file = folder.resolve(FileNames.safe(basename + "-" + task.name()) + ".log");
        return new Log(files.stream(file), new LineBuffer().put(HEADER));
    }

    public void drain() {
        for (Log log : logs.all()) {
            if (log.rows.size() > 0) {
                log.rows.drainTo(log.file);
                log.rows.shrink();
            }
        }
        buffered = 0;
    }

    private record Log(OutputStream file, LineBuffer rows) {}

    /** The columns that are the same for every loop of a phase. */
    private record Configured(long perf, long durationUs, long periodUs) {
        static Configured of(Phase phase, int calibration) {
            long perf = 0;
            long duration = 0;
            long period = 0;
            for (Action action : phase.actions()) {
                if (action instanceof Action.Run run) {
                    perf += run.nanos() / 1000 / calibration;
                    duration += run.nanos();
                } else if (action instanceof Action.Spin spin) {
                    perf += (spin.nanos() / 1000 / SPIN_CHUNK_US + 1) * (SPIN_CHUNK_US / calibration);
                    duration += spin.nanos();
                } else if (action instanceof Action.AwaitTimer timer) {
                    period += timer.periodNs();
                }
            }
            return new Configured(perf, duration / 1000, period / 1000);
        }
    }
}
