package org.capsim.formats.internal.devicetree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.capsim.formats.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** A node of a device tree. Nodes are equal only to themselves. */
final class Node {
    private static final int LONGEST_TEXT = 1024;

    private final @Nullable Node parent;
    private final String name;
    private final List<Node> children = new ArrayList<>();
    private final Map<String, Node> childrenByName = new HashMap<>();
    private final Map<String, ByteBuffer> properties = new HashMap<>();

    Node(@Nullable Node parent, String name) {
        this.parent = parent;
        this.name = name;
    }

    Node addChild(String childName) {
        Node child = new Node(this, childName);
        children.add(child);
        childrenByName.putIfAbsent(child.baseName(), child);
        return child;
    }

    void addProperty(String key, ByteBuffer value) {
        properties.putIfAbsent(key, value);
    }

    String name() {
        return Messages.oneLine(name);
    }

    /** Returns the name without the unit address. */
    String baseName() {
        int at = name.indexOf('@');
        return at < 0 ? name : name.substring(0, at);
    }

    String path() {
        return parent == null ? "" : parent.path() + "/" + name();
    }

    List<Node> children() {
        return children;
    }

    Optional<Node> child(String baseName) {
        return Optional.ofNullable(childrenByName.get(baseName));
    }

    /** Returns the children whose names are the prefix and 0, 1 and so on, up to the first that is missing. */
    List<Node> numbered(String prefix) {
        List<Node> found = new ArrayList<>();
        for (Node next = childrenByName.get(prefix + 0);
                next != null;
                next = childrenByName.get(prefix + found.size())) {
            found.add(next);
        }
        return found;
    }

    boolean has(String key) {
        return properties.containsKey(key);
    }

    boolean hasPropertyStartingWith(String prefix) {
        return properties.keySet().stream().anyMatch(key -> key.startsWith(prefix));
    }

    /** Returns the property's bytes; none if it is absent. */
    ByteBuffer bytes(String key) {
        ByteBuffer value = properties.get(key);
        return value == null ? ByteBuffer.allocate(0) : value;
    }

    int cellCount(String key) {
        return bytes(key).limit() / Integer.BYTES;
    }

    /** Returns one of the property's unsigned 32-bit cells. */
    OptionalLong cell(String key, int index) {
        return index >= 0 && index < cellCount(key)
                ? OptionalLong.of(Integer.toUnsignedLong(bytes(key).getInt(index * Integer.BYTES)))
                : OptionalLong.empty();
    }

    LongStream cells(String key) {
        return IntStream.range(0, cellCount(key))
                .mapToLong(index -> cell(key, index).orElseThrow());
    }

    OptionalLong number(String key) {
        return cell(key, 0);
    }

    List<String> strings(String key) {
        ByteBuffer value = bytes(key);
        byte[] text = new byte[Math.min(value.limit(), LONGEST_TEXT)];
        value.get(0, text);
        return text.length == 0 ? List.of() : List.of(new String(text, UTF_8).split("\0", 0));
    }

    /** Returns the property's first string; an empty one if it is absent. */
    String string(String key) {
        return strings(key).stream().findFirst().orElse("");
    }

    /** {@code of_device_is_available}. */
    boolean isAvailable() {
        return !has("status")
                || string("status").equals("okay")
                || string("status").equals("ok");
    }
}
