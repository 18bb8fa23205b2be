package org.capsim.analysis.report.internal.page;

import java.util.List;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.analysis.report.internal.recording.FrameRecorder;
import org.capsim.api.workload.Frame;

/**
 * The recording that a page shows beside its run.
 *
 * @param figures the tables of recorded and replayed figures, as text
 */
public record RecordedSide(Layer layer, TimeGrid grid, List<Frame> frames, String figures) {
    public int bytes() {
        return layer.store.bytes() + layer.meanBytes().length + 30 * Math.min(frames.size(), FrameRecorder.MOST_FRAMES);
    }
}
