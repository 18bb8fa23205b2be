package org.capsim.formats.internal.devicetree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.capsim.api.InputException;

/** Parses a flattened device tree, as chapter 5 of the Devicetree Specification lays it out. */
final class FlattenedTree {
    private static final int MAGIC = 0xd00dfeed;

    private static final int LONGEST_NAME = 255;
    private static final int HEADER_BYTES = 36;
    private static final int OLDEST_VERSION = 16;
    private static final int NEWEST_VERSION = 17;
    private static final int BEGIN_NODE = 1;
    private static final int END_NODE = 2;
    private static final int PROPERTY = 3;
    private static final int NOTHING = 4;

    private final String source;
    private final ByteBuffer blob;
    private final DeviceTree tree;
    private final Map<Long, String> propertyNames = new HashMap<>();
    private long at;

    private FlattenedTree(byte[] bytes, String source) {
        this.source = source;
        blob = ByteBuffer.wrap(bytes);
        tree = new DeviceTree(source);
    }

    static DeviceTree parse(byte[] bytes, String source) {
        FlattenedTree parser = new FlattenedTree(bytes, source);
        parser.readStructure(parser.readHeader());
        return parser.tree;
    }

    /** Moves to the structure block, and returns the offset of the strings block. */
    private long readHeader() {
        if (blob.limit() < HEADER_BYTES || (int) word() != MAGIC) {
            throw damaged("it has no complete header");
        }
        long size = word();
        long structure = word();
        long strings = word();
        at += Integer.BYTES;
        long version = word();
        long compatibleVersion = word();
        tree.setBootCpu(word());
        if (size > blob.limit()) {
            throw damaged("it is cut short, at " + blob.limit() + " of " + size + " bytes");
        }
        if (version < OLDEST_VERSION || compatibleVersion > NEWEST_VERSION) {
            throw new InputException(source + ": is a device tree of version " + version
                    + ", and capsim reads 16 and 17; convert it with dtc -I dtb -O dtb -V 17");
        }
        blob.limit((int) size);
        at = structure;
        return strings;
    }

    private void readStructure(long strings) {
        Deque<Node> open = new ArrayDeque<>();
        int entries = 0;
        while (entries == 0 || !open.isEmpty()) {
            long token = word();
            if (token == NOTHING) {
                continue;
            }
            if (token == BEGIN_NODE) {
                int length = nameLength(at);
                open.push(open.isEmpty() ? tree.root() : open.element().addChild(text(at, length)));
                skip(length + 1L);
            } else if (token == PROPERTY && !open.isEmpty()) {
                readProperty(open.element(), strings);
            } else if (token == END_NODE && !open.isEmpty()) {
                open.pop();
            } else {
                throw damaged("token " + token + " does not belong there");
            }
            if (open.size() > DeviceTree.MAX_DEPTH || ++entries > DeviceTree.MAX_ENTRIES) {
                throw new InputException(source + ": byte " + at + ": the tree exceeds the limits of "
                        + DeviceTree.MAX_DEPTH + " levels and " + DeviceTree.MAX_ENTRIES
                        + " entries; cut it down to /cpus and the OPP tables");
            }
        }
    }

    private void readProperty(Node node, long strings) {
        long length = word();
        String key = propertyNames.computeIfAbsent(strings + word(), offset -> text(offset, nameLength(offset)));
        if (at + length > blob.limit()) {
            throw damaged("a property runs past the end");
        }
        tree.addProperty(node, key, blob.slice((int) at, (int) length));
        skip(length);
    }

    private long word() {
        if (at + Integer.BYTES > blob.limit()) {
            throw damaged("it ends inside a node");
        }
        long word = Integer.toUnsignedLong(blob.getInt((int) at));
        at += Integer.BYTES;
        return word;
    }

    private void skip(long bytes) {
        at += (bytes + Integer.BYTES - 1) / Integer.BYTES * Integer.BYTES;
    }

    private int nameLength(long offset) {
        for (int length = 0; length <= LONGEST_NAME && offset + length < blob.limit(); length++) {
            if (blob.get((int) offset + length) == 0) {
                return length;
            }
        }
        throw damaged("a name has no end");
    }

    private String text(long offset, int length) {
        return new String(blob.array(), (int) offset, length, UTF_8);
    }

    private InputException damaged(String fault) {
        return new InputException(source + ": byte " + at + ": the device tree is damaged: " + fault
                + "; copy it again as a binary file, or rebuild it with dtc");
    }
}
