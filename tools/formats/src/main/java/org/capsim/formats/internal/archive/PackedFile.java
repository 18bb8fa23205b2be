package org.capsim.formats.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.tukaani.xz.XZInputStream;

/** The bytes of a file that may be compressed with gzip, bzip2 or xz, and may be a tar archive. */
public final class PackedFile {
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final int TAR_HEADER_BYTES = 512;
    private static final long MAX_ARCHIVE_BYTES = 1L << 30;

    /** Enough for {@code xz -9}. */
    private static final int XZ_MEMORY_KIB = 96 << 10;

    /** What is given the files of an archive. */
    @FunctionalInterface
    public interface Visitor {
        void file(String path, InputStream content) throws IOException;
    }

    private final byte[] bytes;
    private final String source;

    /** Takes the bytes as they are on disk; {@code source} is what messages call them. */
    public PackedFile(byte[] bytes, String source) {
        this.bytes = bytes;
        this.source = source;
    }

    /** Whether some bytes hold a mark, given in Latin-1, at an offset. */
    public static boolean holds(byte[] bytes, int offset, String magic) {
        int end = offset + magic.length();
        return bytes.length >= end && Arrays.equals(bytes, offset, end, magic.getBytes(ISO_8859_1), 0, magic.length());
    }

    public String source() {
        return source;
    }

    public boolean isArchive() {
        return holds(start(TAR_HEADER_BYTES), TAR_MAGIC_OFFSET - 1, "\0ustar");
    }

    /** Returns all that the file holds, decompressed. */
    public byte[] content() {
        byte[] content = start(InputFiles.MAX_BYTES + 1);
        if (content.length > InputFiles.MAX_BYTES) {
            throw tooLarge(InputFiles.MAX_BYTES);
        }
        return content;
    }

    /** Visits the plain files of the archive. */
    public void forEachFile(Visitor visitor) {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new BufferedInputStream(open()), "UTF-8")) {
            long size = 0;
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK() || entry.isSparse()) {
                    throw new IOException("the entry " + Messages.quote(entry.getName()) + " is corrupt or sparse");
                }
                size += TAR_HEADER_BYTES + Math.min(entry.getSize(), MAX_ARCHIVE_BYTES);
                if (size > MAX_ARCHIVE_BYTES) {
                    throw tooLarge(MAX_ARCHIVE_BYTES);
                }
                if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                    visitor.file(entry.getName(), tar);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    source + ": the archive is damaged (" + Messages.oneLine(String.valueOf(e.getMessage()))
                            + "); capture it again, without a terminal in between (ssh -T, adb shell -T)",
                    e);
        }
    }

    private byte[] start(int length) {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        } catch (IOException e) {
            throw new InputException(
                    source + ": its compressed data is damaged (" + Messages.reason(e) + "); copy it again", e);
        }
    }

    private InputStream open() throws IOException {
        InputStream raw = new ByteArrayInputStream(bytes);
        if (holds(bytes, 0, "\037\213")) {
            return new GZIPInputStream(raw);
        }
        if (holds(bytes, 0, "BZh")) {
            return new BZip2CompressorInputStream(raw, true);
        }
        return holds(bytes, 0, "\3757zXZ") ? new XZInputStream(raw, XZ_MEMORY_KIB) : raw;
    }

    private InputException tooLarge(long limit) {
        return new InputException(source + ": unpacks to more than the limit of " + (limit >> 20)
                + " MiB; unpack it and give the folder, or capture only the CPUs with capture-board.sh");
    }
}
