package org.capsim.analysis.report;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import org.apiguardian.api.API;
import org.capsim.analysis.report.internal.recording.RecordedSlices;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.formats.trace.Reconstruction;

/** What happened in a trace, for a {@link HtmlReport} to draw beside its replay. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class RecordedRun {
    final RecordedSlices slices;
    final List<Frame> frames;

    /** Takes what it needs from a trace, which was recorded on the board. */
    public RecordedRun(Reconstruction trace, Topology board) {
        slices = new RecordedSlices(board, trace.imported().length().toNanos());
        frames = trace.frames();
        trace.play(new Reconstruction.Observer() {
            @Override
            public void ran(int task, int cpu, long fromNs, long toNs, int khz) {
                slices.add(task, cpu, fromNs, toNs, khz);
            }

            @Override
            public void waited(int task, long nanos) {}

            @Override
            public void spanEnded(String span, long nanos) {}
        });
    }
}
