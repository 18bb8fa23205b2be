package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds bundles until all are known. Perfetto writes each CPU's events in batches, and nothing bounds how far one CPU
 * may be ahead of another. What does not fit a fixed amount of memory goes into a temporary file.
 */
final class BundleStore implements Closeable {
    private static final long MOST_IN_MEMORY = 32L << 20;

    /** Keeps packed data from filling the disk or, with tiny bundles, the memory. */
    private static final long MOST_BYTES = 16L << 30;

    private static final int MOST_BUNDLES = 3_000_000;

    /** A bundle's first moment, whether its CPU has lost events before it, and either its bytes or their place in the file. */
    record Entry(
            long startNs,
            int cpu,
            boolean followsLoss,
            @Nullable ByteString bytes,
            long offset,
            int length) {}

    private final List<Entry> entries = new ArrayList<>();
    private long size;
    private @Nullable FileChannel overflow;

    void add(long startNs, int cpu, boolean followsLoss, ByteString bundle) throws IOException {
        size += bundle.size();
        if (size > MOST_BYTES || entries.size() == MOST_BUNDLES) {
            throw new IOException("its kernel events pass the limit of " + (MOST_BYTES >> 30) + " GiB or "
                    + MOST_BUNDLES + " bundles");
        }
        if (size <= MOST_IN_MEMORY) {
            // A copy, so that the rest of its packet is not kept with it.
            entries.add(new Entry(
                    startNs, cpu, followsLoss, ByteString.copyFrom(bundle.asReadOnlyByteBuffer()), 0, bundle.size()));
            return;
        }
        FileChannel file = overflow();
        entries.add(new Entry(startNs, cpu, followsLoss, null, file.position(), bundle.size()));
        for (ByteBuffer rest = bundle.asReadOnlyByteBuffer(); rest.hasRemaining(); ) {
            file.write(rest);
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Returns the entries by their first moments. */
    List<Entry> inOrder() {
        entries.sort(Comparator.comparingLong(Entry::startNs));
        return entries;
    }

    ByteString load(Entry entry) throws IOException {
        if (entry.bytes != null) {
            return entry.bytes;
        }
        ByteBuffer buffer = ByteBuffer.allocate(entry.length);
        while (buffer.hasRemaining()) {
            if (overflow().read(buffer, entry.offset + buffer.position()) < 0) {
                throw new EOFException("a temporary file has shrunk");
            }
        }
        return ByteString.copyFrom(buffer.flip());
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }

    private FileChannel overflow() throws IOException {
        if (overflow == null) {
            overflow = FileChannel.open(
                    Files.createTempFile("capsim", ".bundles"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return overflow;
    }
}
