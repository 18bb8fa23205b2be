package org.capsim.formats.trace.internal.read.text;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into lines in constant memory. A long line, such as the viewer's script in a systrace page, is cut short.
 * In a page or a JSON file, where the trace may be one string literal, a written-out {@code \n} ends a line too.
 */
final class TraceLines {
    private static final int LONGEST_LINE = 1024;
    private static final Pattern WRAPPER = Pattern.compile("(?i)\\s*+(<!doctype|<html|<head|\\{\\s*+\")");

    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private final char[] line = new char[LONGEST_LINE];
    private int position;
    private int end;
    private char previous;
    private long consumed;
    private long number;
    private boolean atStartOfLine = true;
    private boolean wrapped;
    private boolean binary;

    TraceLines(Reader in) {
        this.in = in;
    }

    /** Returns the next line, or null at the end. Of a very long line, the rest follows as empty lines. */
    @Nullable
    String next() throws IOException {
        boolean continued = !atStartOfLine;
        int length = 0;
        if (!continued) {
            number++;
        }
        for (int taken = 0; taken < buffer.length; taken++) {
            if (position == end && !fill()) {
                return taken == 0 ? null : new String(line, 0, length);
            }
            char c = buffer[position++];
            char before = previous;
            previous = c;
            if (c == '\n' && before == '\r') {
                continue;
            }
            boolean escaped = wrapped && before == '\\' && c == 'n';
            if (c == '\n' || c == '\r' || escaped) {
                atStartOfLine = true;
                number -= escaped ? 1 : 0;
                return new String(line, 0, length);
            }
            if (length < LONGEST_LINE && !continued) {
                line[length++] = c;
            }
        }
        atStartOfLine = false;
        return new String(line, 0, length);
    }

    /** Returns the number in the file of the line last returned. */
    long number() {
        return Math.max(number, 1);
    }

    /** Returns how many characters have been read. */
    long consumed() {
        return consumed;
    }

    /** Whether the start of the text shows that it is no text. */
    boolean isBinary() {
        return binary;
    }

    private boolean fill() throws IOException {
        position = 0;
        end = Math.max(in.read(buffer), 0);
        if (consumed == 0) {
            String head = new String(buffer, 0, Math.min(end, LONGEST_LINE));
            wrapped = WRAPPER.matcher(head).lookingAt();
            binary = head.indexOf(0) >= 0;
        }
        consumed += end;
        return end > 0;
    }
}
