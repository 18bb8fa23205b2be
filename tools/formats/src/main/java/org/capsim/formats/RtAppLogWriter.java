package org.capsim.formats;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.FileNames;
import org.capsim.formats.io.OutputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Streams rt-app's logs of one run: a file {@code BASENAME-THREAD.log} for each thread of the workload, with a row for
 * each loop. Times are microseconds from the start of the run, as in {@link FtraceWriter}'s trace.
 */
public final class RtAppLogWriter implements SimulationListener {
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

    /** Adds the logs to a set of files, which the caller commits after the run. */
    public RtAppLogWriter(OutputFiles files, Path folder) {
        this.files = files;
        this.folder = folder;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        basename = workload.logging().basename();
        int calibration = workload.logging().nanosPerIteration();
        workload.tasks()
                .forEach(task -> phasesOfTask.add(task.phases().stream()
                        .map(phase -> Configured.of(phase, calibration))
                        .toList()));
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        if (task.specIndex() >= 0) {
            logs.of(task);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (task.specIndex() < 0) {
            return;
        }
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

    @Override
    public void finished(long time) {
        drain();
    }

    private static void column(LineBuffer rows, long value, int width) {
        rows.put(" ").put(value, width, ' ');
    }

    private Log newLog(TaskView task) {
        Path file = folder.resolve(FileNames.safe(basename + "-" + task.name()) + ".log");
        return new Log(files.stream(file), new LineBuffer().put(HEADER));
    }

    private void drain() {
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
