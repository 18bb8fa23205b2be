package org.capsim.formats.trace.internal.read.perfetto;

import java.io.IOException;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FrameTimelineEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FrameTimelineEvent.Slice;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.trace.internal.event.FrameTimeline;

/** Reads what SurfaceFlinger says of the apps' frames. Its own frames, which put those together, are passed over. */
final class FrameTimelinePackets {
    private FrameTimelinePackets() {}

    static void read(Message packet, FrameTimeline timeline) throws IOException {
        Message event = packet.message(TracePacket.FRAME_TIMELINE_EVENT);
        long time = packet.number(TracePacket.TIMESTAMP);
        if (event.has(FrameTimelineEvent.EXPECTED_SURFACE_FRAME_START)) {
            timeline.expect(start(event.message(FrameTimelineEvent.EXPECTED_SURFACE_FRAME_START), time));
        } else if (event.has(FrameTimelineEvent.ACTUAL_SURFACE_FRAME_START)) {
            timeline.start(start(event.message(FrameTimelineEvent.ACTUAL_SURFACE_FRAME_START), time));
        } else if (event.has(FrameTimelineEvent.FRAME_END)) {
            timeline.end(event.message(FrameTimelineEvent.FRAME_END).number(Slice.COOKIE), time);
        }
    }

    private static FrameTimeline.Start start(Message slice, long timeNs) {
        return new FrameTimeline.Start(
                slice.number(Slice.COOKIE),
                slice.integer(Slice.PID),
                slice.number(Slice.TOKEN),
                slice.integer(Slice.JANK_TYPE),
                timeNs);
    }
}
