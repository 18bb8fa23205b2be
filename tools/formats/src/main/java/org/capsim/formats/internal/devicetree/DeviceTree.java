package org.capsim.formats.internal.devicetree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.capsim.api.InputException;

/** A flattened device tree, parsed as chapter 5 of the Devicetree Specification lays it out. */
final class DeviceTree {
    static final int MAGIC = 0xd00dfeed;

    /** Linux's own limit, {@code FDT_MAX_DEPTH}. */
    private static final int MAX_DEPTH = 64;

    private static final int MAX_ENTRIES = 250_000;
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
    private final Node root = new Node(null, "");
    private final Map<Long, Node> byPhandle = new HashMap<>();
    private final Map<Long, String> propertyNames = new HashMap<>();
    private long at;

    private DeviceTree(byte[] bytes, String source) {
        this.source = source;
        blob = ByteBuffer.wrap(bytes);
    }

    static DeviceTree parse(byte[] bytes, String source) {
        DeviceTree tree = new DeviceTree(bytes, source);
        tree.readStructure(tree.readHeader());
        return tree;
    }

    Node root() {
        return root;
    }

    /** Returns the node that the first cell of a property points to. */
    Optional<Node> follow(Node node, String key) {
        OptionalLong phandle = node.number(key);
        return phandle.isEmpty() ? Optional.empty() : Optional.ofNullable(byPhandle.get(phandle.getAsLong()));
    }

    /** Returns the error that a node is wrong. The message gives the fault and the cure. */
    InputException error(Node node, String message) {
        return new InputException(source + ": " + (node.path().isEmpty() ? "" : node.path() + ": ") + message);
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
                open.push(open.isEmpty() ? root : open.element().addChild(text(at, length)));
                skip(length + 1L);
            } else if (token == PROPERTY && !open.isEmpty()) {
                readProperty(open.element(), strings);
            } else if (token == END_NODE && !open.isEmpty()) {
                open.pop();
            } else {
                throw damaged("token " + token + " does not belong there");
            }
            if (open.size() > MAX_DEPTH || ++entries > MAX_ENTRIES) {
                throw new InputException(source + ": byte " + at + ": the tree exceeds the limits of " + MAX_DEPTH
                        + " levels and " + MAX_ENTRIES + " entries; cut it down to /cpus and the OPP tables");
            }
        }
    }

    private void readProperty(Node node, long strings) {
        long length = word();
        String key = propertyNames.computeIfAbsent(strings + word(), offset -> text(offset, nameLength(offset)));
        if (at + length > blob.limit()) {
            throw damaged("a property runs past the end");
        }
        node.addProperty(key, blob.slice((int) at, (int) length));
        skip(length);
        if (key.equals("phandle") || key.equals("linux,phandle")) {
            node.number(key).ifPresent(phandle -> byPhandle.putIfAbsent(phandle, node));
        }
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
