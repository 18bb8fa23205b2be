package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.capsim.formats.internal.perfetto.PerfettoSchema.Trace;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.trace.internal.event.TracedSystem;

/** The first pass: notes what the packets say of the machine, and puts the bundles of kernel events aside. */
final class Packets {
    /** Perfetto's recorder keeps its packets far below this. */
    private static final int LARGEST_PACKET = 16 << 20;

    private static final int PACKET_TAG = Trace.PACKET << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;

    private final BundleStore bundles;
    private final SystemPackets system;
    private long count;
    private int damaged;
    private boolean usesZstd;
    private boolean unpacking;

    Packets(BundleStore bundles, TracedSystem system) {
        this.bundles = bundles;
        this.system = new SystemPackets(system);
    }

    /** Returns false if the stream stops being a series of packets before its end. */
    boolean readAll(InputStream stream) throws IOException {
        CodedInputStream in = CodedInputStream.newInstance(stream, 1 << 16);
        try {
            while (!in.isAtEnd()) {
                int length = in.readTag() == PACKET_TAG ? in.readRawVarint32() : -1;
                if (length < 0 || length > LARGEST_PACKET) {
                    return false;
                }
                read(ByteString.copyFrom(in.readRawBytes(length)));
                // Lifts protobuf's limit of 2 GB, which is meant for one message.
                in.resetSizeCounter();
            }
            return true;
        } catch (InvalidProtocolBufferException e) {
            return false;
        }
    }

    long count() {
        return count;
    }

    int damaged() {
        return damaged;
    }

    boolean usesZstd() {
        return usesZstd;
    }

    private void read(ByteString bytes) throws IOException {
        count++;
        try {
            Message packet = Message.parse(bytes);
            usesZstd |= packet.has(TracePacket.ZSTD_COMPRESSED_PACKETS);
            if (packet.has(TracePacket.FTRACE_EVENTS)) {
                ByteString bundle = packet.bytes(TracePacket.FTRACE_EVENTS);
                OptionalLong start = Bundle.startNs(bundle);
                if (start.isPresent()) {
                    bundles.add(start.getAsLong(), bundle);
                }
            } else if (packet.has(TracePacket.COMPRESSED_PACKETS)) {
                unpack(packet.bytes(TracePacket.COMPRESSED_PACKETS));
            } else {
                system.read(packet);
            }
        } catch (InvalidProtocolBufferException | ZipException | EOFException e) {
            damaged++;
        }
    }

    private void unpack(ByteString packed) throws IOException {
        if (unpacking) {
            throw new ZipException("Perfetto never packs what is packed already");
        }
        unpacking = true;
        try (InputStream stream = new InflaterInputStream(packed.newInput())) {
            if (!readAll(stream)) {
                damaged++;
            }
        } finally {
            unpacking = false;
        }
    }
}
