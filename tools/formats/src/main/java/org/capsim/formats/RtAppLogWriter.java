package org.capsim.formats;

import java.nio.file.Path;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.rtapp.RtAppLogs;
import org.capsim.formats.io.OutputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Streams rt-app's logs of one run: a file {@code BASENAME-THREAD.log} for each thread of the workload, with a row for
 * each loop. Times are microseconds from the start of the run, as in {@link FtraceWriter}'s trace.
 */
public final class RtAppLogWriter implements SimulationListener {
    private final RtAppLogs logs;

    /** Adds the logs to a set of files, which the caller commits after the run. */
    public RtAppLogWriter(OutputFiles files, Path folder) {
        logs = new RtAppLogs(files, folder);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        logs.start(workload);
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        if (task.specIndex() >= 0) {
            logs.open(task);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (task.specIndex() >= 0) {
            logs.addRow(time, task, loop);
        }
    }

    @Override
    public void finished(long time) {
        logs.drain();
    }
}
