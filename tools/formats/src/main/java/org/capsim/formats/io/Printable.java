package org.capsim.formats.io;

import java.io.IOException;
import org.capsim.formats.internal.text.Messages;

/** Makes users' text safe to show in a terminal, a table or a message. */
public final class Printable {
    private Printable() {}

    /** Returns the text on one line, with line breaks, escapes and other control characters spelled out. */
    public static String line(String text) {
        return Messages.oneLine(text);
    }

    /** Returns the text on one line and in quotes, cut short if it is long. */
    public static String quoted(String text) {
        return Messages.quote(text);
    }

    /** Returns why a file operation failed, in a few words. */
    public static String reason(IOException fault) {
        return Messages.reason(fault);
    }
}
