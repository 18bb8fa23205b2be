package org.capsim.formats.internal.perfetto;

import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TrackDescriptor;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TrackEvent;

/** Tracks for what Perfetto knows no kernel event for. They lie in one group, and appear with their first event. */
public final class PerfettoTracks {
    private static final long GROUP = 1;

    private final PerfettoPackets packets;
    private final MessageBuffer message = new MessageBuffer();
    private long lastUuid;

    public PerfettoTracks(PerfettoPackets packets) {
        this.packets = packets;
    }

    /** A track takes either values or marks. */
    public final class Track {
        private final String name;
        private long uuid;
        private long value = Long.MIN_VALUE;

        private Track(String name) {
            this.name = name;
        }

        public void set(long time, long newValue) {
            if (newValue != value) {
                value = newValue;
                begin(time, TrackEvent.Type.COUNTER).number(TrackEvent.COUNTER_VALUE, value);
                packets.add(time, TracePacket.TRACK_EVENT, message);
            }
        }

        public void mark(long time, byte[] label) {
            begin(time, TrackEvent.Type.INSTANT).text(TrackEvent.NAME, label);
            packets.add(time, TracePacket.TRACK_EVENT, message);
        }

        private MessageBuffer begin(long time, int type) {
            if (uuid == 0) {
                uuid = describe(time, name, type == TrackEvent.Type.COUNTER);
            }
            return message.number(TrackEvent.TYPE, type).number(TrackEvent.TRACK_UUID, uuid);
        }
    }

    public Track named(String name) {
        return new Track(name);
    }

    private long describe(long time, String name, boolean counter) {
        if (lastUuid == 0) {
            lastUuid = GROUP;
            message.number(TrackDescriptor.UUID, GROUP).text(TrackDescriptor.NAME, "capsim");
            packets.add(time, TracePacket.TRACK_DESCRIPTOR, message);
        }
        message.number(TrackDescriptor.UUID, ++lastUuid)
                .text(TrackDescriptor.NAME, name)
                .number(TrackDescriptor.PARENT_UUID, GROUP);
        if (counter) {
            message.take(TrackDescriptor.COUNTER, new MessageBuffer());
        }
        packets.add(time, TracePacket.TRACK_DESCRIPTOR, message);
        return lastUuid;
    }
}
