package org.capsim.formats.internal.devicetree;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;

/** Reads one of the flattened trees in a file: a plain .dtb, several one after the other, or Android's DT table. */
public final class TreeImage {
    private static final String TREE_MAGIC = "\320\015\376\355";
    private static final String TABLE_MAGIC = "\327\267\253\036";

    /** Qualcomm's and Samsung's older images, whose trees lie one after the other behind a table of their own. */
    private static final List<String> VENDOR_MAGICS = List.of("QCDT", "DTBH");

    private static final int MAX_TREES = 1024;
    private static final int MOST_NAMED = 12;

    // The words of the DT table's header, and of each entry.
    private static final int ENTRY_BYTES = 3;
    private static final int ENTRY_COUNT = 4;
    private static final int ENTRIES_OFFSET = 5;
    private static final int TABLE_VERSION = 7;
    private static final int TREE_BYTES = 0;
    private static final int TREE_OFFSET = 1;
    private static final int TREE_FLAGS = 4;
    private static final int COMPRESSION_BITS = 0xf;
    private static final int ZLIB = 1;
    private static final int GZIP = 2;

    private final byte[] bytes;
    private final String source;
    private final List<byte[]> blobs = new ArrayList<>();
    private long room = 2L * InputFiles.MAX_BYTES;

    private TreeImage(byte[] bytes, String source) {
        this.bytes = bytes;
        this.source = source;
    }

    /** Whether the bytes begin as a flattened tree or an image of several does. */
    public static boolean recognises(byte[] bytes) {
        return Stream.concat(Stream.of(TREE_MAGIC, TABLE_MAGIC), VENDOR_MAGICS.stream())
                .anyMatch(magic -> PackedFile.holds(bytes, 0, magic));
    }

    /**
     * Reads a board.
     *
     * @param choice the tree's number from 1, or a part of its model or compatible; without one, the first tree with CPUs
     * @param source what messages call the bytes
     */
    public static Platform read(byte[] bytes, Optional<String> choice, String name, String source) {
        TreeImage image = new TreeImage(bytes, source);
        if (PackedFile.holds(bytes, 0, TABLE_MAGIC)) {
            image.followTable();
        } else {
            image.scan();
        }
        return image.blobs.size() == 1 && choice.isEmpty()
                ? DeviceTreeReader.read(image.tree(0), name)
                : image.chosen(choice, name);
    }

    private Platform chosen(Optional<String> choice, String name) {
        List<String> titles = IntStream.range(0, blobs.size())
                .mapToObj(index -> title(tree(index)))
                .toList();
        String listing = IntStream.range(0, Math.min(titles.size(), MOST_NAMED))
                .mapToObj(index -> "#" + (index + 1) + " " + Messages.quote(titles.get(index)))
                .collect(Collectors.joining(", ", "", titles.size() > MOST_NAMED ? " and so on" : ""));
        if (choice.isPresent()) {
            int index = find(choice.get(), titles, listing);
            return DeviceTreeReader.read(tree(index), name + "#" + (index + 1));
        }
        int first = IntStream.range(0, blobs.size())
                .filter(index -> tree(index).root().child("cpus").isPresent())
                .findFirst()
                .orElse(0);
        return DeviceTreeReader.read(tree(first), name)
                .withNote(source + " holds " + titles.size() + " device trees: " + listing + "; this is #" + (first + 1)
                        + "; choose one by its number or a part of its name, as in '" + source + "#" + titles.size()
                        + "'");
    }

    private int find(String choice, List<String> titles, String listing) {
        int[] matches = IntStream.range(0, titles.size())
                .filter(index -> choice.matches("\\d+")
                        ? choice.equals(Integer.toString(index + 1))
                        : isNamed(tree(index), choice))
                .toArray();
        if (matches.length != 1) {
            throw new InputException(
                    source + ": " + (matches.length == 0 ? "no tree matches " : matches.length + " trees match ")
                            + Messages.quote(choice) + "; give the number of one of " + listing);
        }
        return matches[0];
    }

    private static boolean isNamed(DeviceTree tree, String part) {
        return Stream.of("model", "compatible")
                .flatMap(key -> tree.root().strings(key).stream())
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT)));
    }

    private static String title(DeviceTree tree) {
        return tree.root().string(tree.root().has("model") ? "model" : "compatible");
    }

    private DeviceTree tree(int index) {
        return FlattenedTree.parse(blobs.get(index), blobs.size() == 1 ? source : source + "#" + (index + 1));
    }

    /** Trees may be padded to any boundary. A size that cannot be right is left for the parser to refuse. */
    private void scan() {
        int at = 0;
        while (at < bytes.length) {
            if (PackedFile.holds(bytes, at, TREE_MAGIC)) {
                long size = at + 2 * Integer.BYTES > bytes.length ? 0 : word(at, 1);
                int end = size < TREE_MAGIC.length() || at + size > bytes.length ? bytes.length : at + (int) size;
                add(Arrays.copyOfRange(bytes, at, end));
                at = end;
            } else {
                at++;
            }
        }
        if (blobs.isEmpty()) {
            throw damaged("it holds no tree");
        }
    }

    private void followTable() {
        for (long index = 0; index < word(0, ENTRY_COUNT); index++) {
            long entry = word(0, ENTRIES_OFFSET) + index * word(0, ENTRY_BYTES);
            long offset = word(entry, TREE_OFFSET);
            long size = word(entry, TREE_BYTES);
            if (offset + size > bytes.length) {
                throw damaged("tree " + (index + 1) + " runs past the end");
            }
            long compression = word(0, TABLE_VERSION) == 0 ? 0 : word(entry, TREE_FLAGS) & COMPRESSION_BITS;
            add(inflated(new ByteArrayInputStream(bytes, (int) offset, (int) size), compression));
        }
        if (blobs.isEmpty()) {
            throw damaged("its table is empty");
        }
    }

    private byte[] inflated(InputStream stored, long compression) {
        if (compression > GZIP) {
            throw new InputException(
                    source
                            + ": its trees are compressed in a way that capsim does not know; split it with mkdtboimg dump --decompress");
        }
        try (InputStream in = compression == ZLIB
                ? new InflaterInputStream(stored)
                : compression == GZIP ? new GZIPInputStream(stored) : stored) {
            return in.readNBytes((int) room + 1);
        } catch (IOException e) {
            throw damaged(Messages.reason(e));
        }
    }

    private void add(byte[] blob) {
        room -= blob.length;
        if (blobs.size() == MAX_TREES || room < 0) {
            throw new InputException(source + ": holds more than the limit of " + MAX_TREES + " trees or "
                    + ((2 * InputFiles.MAX_BYTES) >> 20) + " MiB; split it with mkdtboimg dump -b");
        }
        blobs.add(blob);
    }

    private long word(long start, int index) {
        long at = start + (long) index * Integer.BYTES;
        if (at + Integer.BYTES > bytes.length) {
            throw damaged("its table is cut short");
        }
        return Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt((int) at));
    }

    private InputException damaged(String fault) {
        return new InputException(
                source + ": the image of device trees is damaged: " + fault + "; copy it again as a binary file");
    }
}
