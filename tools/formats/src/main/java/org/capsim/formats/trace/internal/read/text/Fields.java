package org.capsim.formats.trace.internal.read.text;

/**
 * The {@code key=value} pairs of an event. A number may be decimal, hexadecimal as {@code trace-cmd report -R} prints
 * some, or both, as in {@code 0x78 (120)} under ftrace's option {@code fields}.
 */
final class Fields {
    /** Thrown for a field that is absent or malformed, which makes the whole line unreadable. */
    static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        Unreadable() {
            super(null, null, false, false);
        }
    }

    private final String text;

    Fields(String text) {
        this.text = text;
    }

    /** Returns all that follows the event's name. */
    String whole() {
        return text;
    }

    boolean has(String key) {
        return start(key) >= 0;
    }

    /** Returns the first of two keys if it is there. Raw output has the kernel's own name for some fields. */
    String either(String key, String rawKey) {
        return has(key) ? key : rawKey;
    }

    /** Reads 32 bits, since some tools print a deadline thread's priority, -1, as 4294967295. */
    int integer(String key) throws Unreadable {
        return (int) number(key, 10);
    }

    /** Reads a number that is in the given radix unless it says otherwise. */
    long number(String key, int radix) throws Unreadable {
        int start = valueStart(key);
        int end = valueEnd(start);
        try {
            return text.startsWith("0x", start)
                    ? Long.parseUnsignedLong(text, start + 2, end, 16)
                    : Long.parseLong(text, start, end, radix);
        } catch (NumberFormatException e) {
            throw new Unreadable();
        }
    }

    String word(String key) throws Unreadable {
        int start = valueStart(key);
        return text.substring(start, valueEnd(start));
    }

    /** Reads a text that may hold spaces, and so ends only where the next field begins. */
    String text(String key, String nextKey) throws Unreadable {
        int start = valueStart(key);
        int end = text.indexOf(" " + nextKey + "=", start);
        if (end < 0) {
            throw new Unreadable();
        }
        return text.substring(start, end);
    }

    private int valueStart(String key) throws Unreadable {
        int start = start(key);
        if (start < 0) {
            throw new Unreadable();
        }
        return start + key.length() + 1;
    }

    private int valueEnd(int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != '\\') {
            end++;
        }
        return end;
    }

    private int start(String key) {
        int at = text.indexOf(key);
        while (at >= 0 && !((at == 0 || text.charAt(at - 1) == ' ') && text.startsWith("=", at + key.length()))) {
            at = text.indexOf(key, at + 1);
        }
        return at;
    }
}
