package org.capsim.formats.internal.devicetree;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.api.board.Platform;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.text.InputFiles;

/** Reads a device tree that is laid out as {@code /proc/device-tree} is: a folder for each node, a file for each property. */
public final class UnpackedTree {
    private static final Pattern CPU_PROPERTY = Pattern.compile("(|.*/)cpus/cpu[^/]*/(reg|device_type)");

    private static final int ADDRESS_DIGITS = 16;
    private static final Pattern ADDRESS = Pattern.compile("@(\\p{XDigit}{1," + ADDRESS_DIGITS + "})");

    /** No property about the CPUs is longer; firmware images in the tree are. */
    private static final int MAX_PROPERTY_BYTES = 1 << 16;

    private final DeviceTree tree;
    private final Map<String, byte[]> properties =
            new TreeMap<>(Comparator.comparing(UnpackedTree::byAddress).thenComparing(path -> path));
    private final Map<String, Node> nodes = new HashMap<>();
    private long bytes;

    private UnpackedTree(String source) {
        tree = new DeviceTree(source);
    }

    /** Whether a folder is the root of a tree. */
    public static boolean isRoot(Path folder) {
        return Files.isRegularFile(folder.resolve("cpus/#address-cells"))
                || Files.isRegularFile(folder.resolve("cpus/#size-cells"));
    }

    /** Returns the path of a tree's root in an archive, if a file at this path shows that there is one. */
    public static Optional<String> rootOf(String path) {
        Matcher cpu = CPU_PROPERTY.matcher(path);
        return cpu.matches() ? Optional.of(cpu.group(1)) : Optional.empty();
    }

    /** Reads the tree in a folder. */
    public static Platform read(Path folder, String name) {
        UnpackedTree unpacked = new UnpackedTree(InputFiles.name(folder));
        try {
            Path root = folder.toRealPath();
            try (Stream<Path> files = Files.find(root, DeviceTree.MAX_DEPTH, (file, kind) -> kind.isRegularFile())) {
                // Only root may read a few properties, such as keys, and none of those is about the CPUs.
                for (Iterator<Path> each = files.filter(Files::isReadable).iterator(); each.hasNext(); ) {
                    Path file = each.next();
                    try (InputStream content = Files.newInputStream(file)) {
                        unpacked.add(root.relativize(file).toString().replace(File.separatorChar, '/'), content);
                    }
                }
            }
        } catch (IOException e) {
            throw InputFiles.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw InputFiles.unreadable(folder, new IOException(e.getMessage(), e));
        }
        return unpacked.board(name);
    }

    /** Reads the tree under a path of an archive. */
    public static Platform read(PackedFile archive, String root, String name) {
        UnpackedTree unpacked = new UnpackedTree(archive.source());
        archive.forEachFile((path, content) -> {
            if (path.startsWith(root)) {
                unpacked.add(path.substring(root.length()), content);
            }
        });
        return unpacked.board(name);
    }

    private void add(String path, InputStream content) throws IOException {
        byte[] value = content.readNBytes(MAX_PROPERTY_BYTES);
        bytes += value.length + path.length();
        if (properties.size() == DeviceTree.MAX_ENTRIES
                || bytes > InputFiles.MAX_BYTES
                || path.split("/", -1).length > DeviceTree.MAX_DEPTH) {
            throw tree.error(tree.root(), "is larger or deeper than any device tree; give the folder of one tree");
        }
        properties.put(path, value);
    }

    private Platform board(String name) {
        properties.forEach((path, value) -> {
            int slash = path.lastIndexOf('/');
            tree.addProperty(
                    node(path.substring(0, Math.max(0, slash))), path.substring(slash + 1), ByteBuffer.wrap(value));
        });
        Platform board = DeviceTreeReader.read(tree, name);
        return board.cpus().size() == 1
                ? board
                : board.withNote(
                        "a folder does not keep the order of the tree's nodes, so the CPUs are numbered by their"
                                + " addresses; /sys/firmware/fdt keeps it");
    }

    private Node node(String path) {
        Node node = path.isEmpty() ? tree.root() : nodes.get(path);
        if (node == null) {
            int slash = path.lastIndexOf('/');
            node = node(path.substring(0, Math.max(0, slash))).addChild(path.substring(slash + 1));
            nodes.put(path, node);
        }
        return node;
    }

    /** Pads each unit address, so that {@code cpu@2} goes before {@code cpu@100}. */
    private static String byAddress(String path) {
        return ADDRESS.matcher(path)
                .replaceAll(address ->
                        "@" + "0".repeat(ADDRESS_DIGITS - address.group(1).length()) + address.group(1));
    }
}
