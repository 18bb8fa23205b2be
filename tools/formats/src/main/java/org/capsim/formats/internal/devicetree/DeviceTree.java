package org.capsim.formats.internal.devicetree;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.capsim.api.InputException;

/** The nodes of a device tree, in whatever form it came. */
final class DeviceTree {
    /** Linux's own limit, {@code FDT_MAX_DEPTH}. */
    static final int MAX_DEPTH = 64;

    static final int MAX_ENTRIES = 250_000;

    private final String source;
    private final Node root = new Node(null, "");
    private final Map<Long, Node> byPhandle = new HashMap<>();
    private long bootCpu;

    /** Starts an empty tree; {@code source} is what messages call it. */
    DeviceTree(String source) {
        this.source = source;
    }

    void addProperty(Node node, String key, ByteBuffer value) {
        node.addProperty(key, value);
        if (key.equals("phandle") || key.equals("linux,phandle")) {
            node.number(key).ifPresent(phandle -> byPhandle.putIfAbsent(phandle, node));
        }
    }

    void setBootCpu(long reg) {
        bootCpu = reg;
    }

    /** Returns the {@code reg} of the CPU that boots, unless the tree has 0 for it, as the kernel's build gives every tree. */
    OptionalLong bootCpu() {
        return bootCpu == 0 ? OptionalLong.empty() : OptionalLong.of(bootCpu);
    }

    Node root() {
        return root;
    }

    /** Returns the node that the first cell of a property points to. */
    Optional<Node> follow(Node node, String key) {
        return follow(node, key, 0);
    }

    /** Returns the node that one cell of a property points to. */
    Optional<Node> follow(Node node, String key, int index) {
        OptionalLong phandle = node.cell(key, index);
        return phandle.isEmpty() ? Optional.empty() : Optional.ofNullable(byPhandle.get(phandle.getAsLong()));
    }

    /** Returns the error that a node is wrong. The message gives the fault and the cure. */
    InputException error(Node node, String message) {
        return new InputException(source + ": " + (node.path().isEmpty() ? "" : node.path() + ": ") + message);
    }
}
