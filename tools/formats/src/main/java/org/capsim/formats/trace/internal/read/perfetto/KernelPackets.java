package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEventBundle;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceStats;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.trace.internal.event.TracedSystem;

/** Puts one machine's bundles of kernel events aside, and works out where events are missing between them. */
final class KernelPackets {
    private static final int MOST_SEQUENCES = 10_000;

    /** What one writer has sent. It writes the bundles of all CPUs in turn, so a packet that is lost may be any CPU's. */
    private static final class Sequence {
        final BitSet cpus = new BitSet();
        final BitSet interrupted = new BitSet();
    }

    private final BundleStore bundles;
    private final TracedSystem system;
    private final Map<Integer, Sequence> sequences = new HashMap<>();
    private final BitSet cpus = new BitSet();
    private long firstOverruns = -1;
    private boolean overran;
    private boolean lossIsPlaced;

    KernelPackets(BundleStore bundles, TracedSystem system) {
        this.bundles = bundles;
        this.system = system;
    }

    /** Takes any packet, and returns the size of the kernel's events in it. */
    int read(Message packet) throws IOException {
        int id = packet.integer(TracePacket.TRUSTED_PACKET_SEQUENCE_ID);
        Sequence sequence = sequences.get(id);
        // A sequence's first packet has the flag too, but no CPU is known to it by then.
        if (sequence != null && packet.number(TracePacket.PREVIOUS_PACKET_DROPPED) != 0) {
            sequence.interrupted.or(sequence.cpus);
        }
        if (packet.has(TracePacket.FTRACE_STATS)) {
            countOverruns(packet.message(TracePacket.FTRACE_STATS));
        }
        if (!packet.has(TracePacket.FTRACE_EVENTS)) {
            return 0;
        }
        if (sequence == null && sequences.size() == MOST_SEQUENCES) {
            throw new InvalidProtocolBufferException("no recorder has so many writers");
        }
        return add(packet.bytes(TracePacket.FTRACE_EVENTS), sequences.computeIfAbsent(id, unused -> new Sequence()));
    }

    /** Returns the CPUs that have lost events after their last bundle. */
    BitSet cutShort() {
        BitSet all = new BitSet();
        sequences.values().forEach(sequence -> all.or(sequence.interrupted));
        return all;
    }

    /** Whether the kernel has counted lost events, and no bundle says where. */
    boolean hasUnplacedLoss() {
        return overran && !lossIsPlaced;
    }

    private int add(ByteString bytes, Sequence sequence) throws IOException {
        Message bundle = Message.parse(bytes);
        int cpu = Bundle.cpuOf(bundle);
        if (!cpus.get(cpu)) {
            cpus.set(cpu);
            noteStart(bundle);
        }
        if (bundle.number(FtraceEventBundle.LOST_EVENTS) != 0) {
            sequence.interrupted.set(cpu);
            lossIsPlaced = true;
        }
        OptionalLong start = Bundle.startNs(bundle);
        if (start.isPresent()) {
            bundles.add(start.getAsLong(), cpu, sequence.interrupted.get(cpu), bytes);
            sequence.cpus.set(cpu);
            sequence.interrupted.clear(cpu);
        }
        // The recorder skips the rest of a page that it cannot parse.
        if (bundle.has(FtraceEventBundle.ERROR)) {
            sequence.interrupted.set(cpu);
        }
        return start.isPresent() ? bytes.size() : 0;
    }

    /** A CPU's first bundle names the end of the one before it, if there was one that has been overwritten. */
    private void noteStart(Message bundle) {
        long previousEndNs = Math.max(
                bundle.number(FtraceEventBundle.PREVIOUS_BUNDLE_END_TIMESTAMP),
                bundle.number(FtraceEventBundle.LAST_READ_EVENT_TIMESTAMP));
        system.completeFromNs = Math.max(system.completeFromNs, previousEndNs);
        if (bundle.has(FtraceEventBundle.BOOT_TIMESTAMP) && bundle.has(FtraceEventBundle.FTRACE_TIMESTAMP)) {
            system.bootOffsetNs =
                    bundle.number(FtraceEventBundle.BOOT_TIMESTAMP) - bundle.number(FtraceEventBundle.FTRACE_TIMESTAMP);
        }
    }

    private void countOverruns(Message stats) throws IOException {
        List<ByteString> ofCpus = stats.all(FtraceStats.CPU_STATS);
        long overruns = 0;
        for (ByteString bytes : ofCpus) {
            Message cpu = Message.parse(bytes);
            overruns += cpu.number(FtraceStats.FtraceCpuStats.OVERRUN)
                    + cpu.number(FtraceStats.FtraceCpuStats.COMMIT_OVERRUN)
                    + cpu.number(FtraceStats.FtraceCpuStats.DROPPED_EVENTS);
        }
        if (firstOverruns < 0 && !ofCpus.isEmpty()) {
            firstOverruns = overruns;
        }
        overran |= !ofCpus.isEmpty() && overruns > firstOverruns;
    }
}
