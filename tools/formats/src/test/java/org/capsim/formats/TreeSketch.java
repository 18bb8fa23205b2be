package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A device tree node for tests, which flattens itself so that they need no dtc. */
final class TreeSketch {
    private final Map<String, TreeSketch> children = new LinkedHashMap<>();
    private final Map<String, byte[]> properties = new LinkedHashMap<>();
    private final TreeSketch root;
    private int phandles;

    TreeSketch() {
        root = this;
    }

    private TreeSketch(TreeSketch root) {
        this.root = root;
        cells("phandle", ++root.phandles);
    }

    /** Returns the node at a path below this one, making it if need be. */
    TreeSketch at(String path) {
        TreeSketch node = this;
        for (String name : path.split("/", -1)) {
            node = node.children.computeIfAbsent(name, missing -> new TreeSketch(root));
        }
        return node;
    }

    TreeSketch cells(String key, int... cells) {
        ByteBuffer value = ByteBuffer.allocate(cells.length * Integer.BYTES);
        value.asIntBuffer().put(cells);
        properties.put(key, value.array());
        return this;
    }

    TreeSketch flag(String key) {
        return cells(key);
    }

    TreeSketch text(String key, String value) {
        properties.put(key, (value + "\0").getBytes(UTF_8));
        return this;
    }

    TreeSketch link(String key, TreeSketch... targets) {
        return cells(
                key,
                Arrays.stream(targets)
                        .mapToInt(target -> ByteBuffer.wrap(target.properties.get("phandle"))
                                .getInt())
                        .toArray());
    }

    /** Adds an operating point to this table, and returns it. */
    TreeSketch opp(int mhz) {
        long hertz = mhz * 1_000_000L;
        return at("opp-" + mhz).cells("opp-hz", (int) (hertz >> Integer.SIZE), (int) hertz);
    }

    /** Lays the tree out as /proc/device-tree does. */
    void unpack(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> property : properties.entrySet()) {
            Files.write(folder.resolve(property.getKey()), property.getValue());
        }
        for (Map.Entry<String, TreeSketch> child : children.entrySet()) {
            child.getValue().unpack(folder.resolve(child.getKey()));
        }
    }

    byte[] flatten() {
        ByteArrayOutputStream structure = new ByteArrayOutputStream();
        ByteArrayOutputStream strings = new ByteArrayOutputStream();
        write("", structure, strings);
        words(structure, 9);
        int start = 56;
        int stringsStart = start + structure.size();
        ByteArrayOutputStream blob = new ByteArrayOutputStream();
        words(blob, 0xd00dfeed, stringsStart + strings.size(), start, stringsStart, 40, 17, 16, 0);
        words(blob, strings.size(), structure.size(), 0, 0, 0, 0);
        blob.writeBytes(structure.toByteArray());
        blob.writeBytes(strings.toByteArray());
        return blob.toByteArray();
    }

    private void write(String name, ByteArrayOutputStream structure, ByteArrayOutputStream strings) {
        words(structure, 1);
        padded(structure, (name + "\0").getBytes(UTF_8));
        properties.forEach((key, value) -> {
            words(structure, 3, value.length, strings.size());
            padded(structure, value);
            strings.writeBytes((key + "\0").getBytes(UTF_8));
        });
        children.forEach((childName, child) -> child.write(childName, structure, strings));
        words(structure, 2);
    }

    private static void words(ByteArrayOutputStream out, int... words) {
        for (int word : words) {
            out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(word).array());
        }
    }

    private static void padded(ByteArrayOutputStream out, byte[] bytes) {
        out.writeBytes(bytes);
        out.writeBytes(new byte[-bytes.length & 3]);
    }
}
