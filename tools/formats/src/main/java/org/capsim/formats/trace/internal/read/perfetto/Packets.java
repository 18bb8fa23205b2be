package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.capsim.api.InputException;
import org.capsim.formats.internal.perfetto.PerfettoSchema.Trace;
import org.capsim.formats.internal.perfetto.PerfettoSchema.TracePacket;
import org.capsim.formats.trace.internal.event.TracedSystem;

/** The first pass: notes what the packets say of the machine, and puts the bundles of kernel events aside. */
final class Packets {
    /** Perfetto's recorder keeps its packets far below this. */
    private static final int LARGEST_PACKET = 16 << 20;

    private static final int PACKET_TAG = Trace.PACKET << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;

    // Packed data may hold so much beside the kernel's events, and so many times their size on top.
    private static final long MOST_OTHER_BYTES = 256L << 20;
    private static final int OTHER_BYTES_FOR_EACH_KERNEL_BYTE = 32;

    /** Reading a packet takes about as long as reading so many bytes. */
    private static final int BYTES_OF_EMPTY_PACKET = 64;

    /** What other machines have sent is kept up to this size, in case the host has no kernel events. */
    private static final int MOST_GUEST_BYTES = 128 << 20;

    private static final int HOST = 0;

    private final BundleStore bundles;
    private final KernelPackets kernel;
    private final SystemPackets system;
    private final boolean fileIsPacked;
    private final List<ByteString> ofGuests = new ArrayList<>();
    private long guestBytes;
    private boolean hasGuests;
    private int machine = HOST;
    private long otherBytesLeft = MOST_OTHER_BYTES;
    private long count;
    private int damaged;
    private boolean usesZstd;
    private boolean unpacking;

    Packets(BundleStore bundles, TracedSystem system, boolean fileIsPacked) {
        this.bundles = bundles;
        this.fileIsPacked = fileIsPacked;
        kernel = new KernelPackets(bundles, system);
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

    /** Turns to the first other machine that has kernel events, if the host has none. Returns whether all of it was kept. */
    boolean readGuestInPlaceOfHost() throws IOException {
        for (int i = 0; i < ofGuests.size() && machine == HOST && bundles.isEmpty(); i++) {
            Message packet = Message.parse(ofGuests.get(i));
            machine = packet.has(TracePacket.FTRACE_EVENTS) ? packet.integer(TracePacket.MACHINE_ID) : HOST;
        }
        if (machine == HOST) {
            return true;
        }
        hasGuests = false;
        count -= ofGuests.size();
        for (ByteString packet : ofGuests) {
            read(packet);
        }
        return guestBytes <= MOST_GUEST_BYTES;
    }

    /** Returns the machine that is read, if the trace has the kernel events of another too. */
    Optional<String> machineAmongSeveral() {
        return hasGuests
                ? Optional.of(machine == HOST ? "the host" : "machine " + Integer.toUnsignedString(machine))
                : Optional.empty();
    }

    KernelPackets kernel() {
        return kernel;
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
        if ((unpacking || fileIsPacked) && (otherBytesLeft -= bytes.size() + BYTES_OF_EMPTY_PACKET) < 0) {
            throw new InputException(
                    "unpacks to more than the limit of " + (MOST_OTHER_BYTES >> 20)
                            + " MiB with hardly any scheduler events; check that it is the right file, or record fewer other data sources");
        }
        try {
            Message packet = Message.parse(bytes);
            usesZstd |= packet.has(TracePacket.ZSTD_COMPRESSED_PACKETS);
            if (packet.has(TracePacket.COMPRESSED_PACKETS) && machine == HOST) {
                unpack(packet.bytes(TracePacket.COMPRESSED_PACKETS));
            } else if (packet.integer(TracePacket.MACHINE_ID) == machine) {
                otherBytesLeft += (long) OTHER_BYTES_FOR_EACH_KERNEL_BYTE * kernel.read(packet);
                system.read(packet);
            } else {
                putAside(packet, bytes);
            }
        } catch (InvalidProtocolBufferException | ZipException | EOFException e) {
            damaged++;
        }
    }

    private void putAside(Message packet, ByteString bytes) {
        hasGuests |= packet.has(TracePacket.FTRACE_EVENTS);
        if (machine == HOST
                && bundles.isEmpty()
                && (guestBytes += bytes.size() + BYTES_OF_EMPTY_PACKET) <= MOST_GUEST_BYTES) {
            ofGuests.add(bytes);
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
