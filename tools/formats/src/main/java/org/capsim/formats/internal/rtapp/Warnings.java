package org.capsim.formats.internal.rtapp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.capsim.formats.internal.json.JsonValue;

/** The warnings about one file. A generated file repeats its slips by the thousand, so each is told once. */
final class Warnings {
    private static final int MOST = 20;

    private final Set<String> topics = new HashSet<>();
    private final List<String> messages = new ArrayList<>();

    /** Warns about a member, unless that was said of the same key before. */
    void add(JsonValue member, String message) {
        add(member.key() + message, () -> member.at(message));
    }

    void add(String topic, Supplier<String> message) {
        if (messages.size() < MOST && topics.add(topic)) {
            messages.add(message.get());
        }
    }

    void checkKeys(JsonValue object, Collection<String> known) {
        checkKeys(object, known, key -> false);
    }

    /** Warns of unknown keys, and of repeated ones other than those that {@code repeatable} vouches for. */
    void checkKeys(JsonValue object, Collection<String> known, Predicate<String> repeatable) {
        object.checkKeys(known, repeatable, this::add);
    }

    List<String> toList() {
        return messages;
    }
}
