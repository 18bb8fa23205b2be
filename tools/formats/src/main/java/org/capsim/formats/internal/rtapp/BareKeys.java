package org.capsim.formats.internal.rtapp;

import java.util.BitSet;

/** Gives a value to each {@code "suspend",} and {@code "yield",}, which no JSON parser takes as they stand. */
final class BareKeys {
    private BareKeys() {}

    static String fillIn(String text) {
        StringBuilder filled = new StringBuilder();
        int copied = 0;
        BitSet isObject = new BitSet();
        int depth = 0;
        char previous = ' ';
        int bareKeyEnd = -1;
        for (int at = skipBlanks(text, 0); at < text.length(); at = skipBlanks(text, at)) {
            char c = text.charAt(at++);
            if (bareKeyEnd >= 0 && (c == ',' || c == '}')) {
                filled.append(text, copied, bareKeyEnd).append(":0");
                copied = bareKeyEnd;
            }
            bareKeyEnd = -1;
            if (c == '"' || c == '\'') {
                boolean isKey = isObject.get(depth) && (previous == '{' || previous == ',');
                boolean mayBeBare = isKey && (text.startsWith("suspend", at) || text.startsWith("yield", at));
                at = endOfString(text, at, c);
                bareKeyEnd = mayBeBare ? at : -1;
            } else if (c == '{' || c == '[') {
                isObject.set(++depth, c == '{');
            } else if ((c == '}' || c == ']') && depth > 0) {
                depth--;
            }
            previous = c;
        }
        return copied == 0 ? text : filled.append(text, copied, text.length()).toString();
    }

    private static int skipBlanks(String text, int from) {
        int at = from;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else if (text.startsWith("//", at)) {
                at = after("\n", text, at);
            } else if (text.startsWith("/*", at)) {
                at = after("*/", text, at + 2);
            } else {
                break;
            }
        }
        return at;
    }

    private static int after(String end, String text, int from) {
        int found = text.indexOf(end, from);
        return found < 0 ? text.length() : found + end.length();
    }

    private static int endOfString(String text, int from, char quote) {
        int at = from;
        while (at < text.length() && text.charAt(at) != quote) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + 1;
    }
}
