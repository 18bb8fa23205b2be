package org.capsim.formats.internal.rtapp;

import org.capsim.formats.internal.json.JsonValue;

/** Bounds the names in a file. */
final class Names {
    /** Each of a task's threads has a copy of its name. */
    private static final int LONGEST_TASK = 255;

    /** Linux's limit on a path, which leaves room for any other name too. */
    private static final int LONGEST = 4096;

    private Names() {}

    static String ofTask(JsonValue task) {
        return checked(task, task.key(), "a task's name", LONGEST_TASK);
    }

    static String ofPhase(JsonValue phase) {
        return checked(phase, phase.key(), "a phase's name", LONGEST);
    }

    /** Returns a value that is a name. */
    static String in(JsonValue value) {
        return checked(value, value.asString(), "a name", LONGEST);
    }

    private static String checked(JsonValue place, String name, String what, int limit) {
        int length = name.codePointCount(0, name.length());
        if (length > limit) {
            throw place.error(
                    what + " has " + length + " characters, more than the limit of " + limit + "; shorten it");
        }
        return name;
    }
}
