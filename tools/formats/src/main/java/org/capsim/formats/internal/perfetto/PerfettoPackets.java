package org.capsim.formats.internal.perfetto;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEventBundle;
import org.capsim.formats.internal.perfetto.PerfettoSchema.Trace;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;

/** Wraps events into the packets of a Perfetto trace, and sends them off in batches. */
public final class PerfettoPackets {
    private static final int BATCH_BYTES = 1 << 16;
    private static final int SEQUENCE = 1;

    private final OutputStream out;
    private final MessageBuffer trace = new MessageBuffer();
    private final MessageBuffer packet = new MessageBuffer();
    private final MessageBuffer event = new MessageBuffer();
    private final List<MessageBuffer> bundles = new ArrayList<>();
    private int bundledBytes;
    private long lastStamp = -1;

    public PerfettoPackets(OutputStream out) {
        this.out = out;
    }

    /**
     * Adds a kernel event. Perfetto orders the events of different CPUs by time alone, so those of one instant are set
     * a nanosecond apart: a thread would otherwise seem to run before it woke.
     */
    void ftrace(long time, int cpu, int pid, int field, MessageBuffer content) {
        lastStamp = Math.max(time, lastStamp + 1);
        event.number(FtraceEvent.TIMESTAMP, lastStamp).number(FtraceEvent.PID, pid);
        bundledBytes += event.take(field, content).size();
        while (bundles.size() <= cpu) {
            bundles.add(new MessageBuffer());
        }
        bundles.get(cpu).take(FtraceEventBundle.EVENT, event);
        flushIfFull();
    }

    void add(long time, int field, MessageBuffer content) {
        packet.number(TracePacket.TIMESTAMP, time);
        seal(field, content);
        flushIfFull();
    }

    public void flush() {
        for (int cpu = 0; cpu < bundles.size(); cpu++) {
            if (bundles.get(cpu).size() > 0) {
                seal(TracePacket.FTRACE_EVENTS, bundles.get(cpu).number(FtraceEventBundle.CPU, cpu));
            }
        }
        bundledBytes = 0;
        trace.drainTo(out);
    }

    private void seal(int field, MessageBuffer content) {
        packet.number(TracePacket.TRUSTED_PACKET_SEQUENCE_ID, SEQUENCE).take(field, content);
        trace.take(Trace.PACKET, packet);
    }

    private void flushIfFull() {
        if (bundledBytes + trace.size() >= BATCH_BYTES) {
            flush();
        }
    }
}
