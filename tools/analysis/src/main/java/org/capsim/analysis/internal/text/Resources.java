package org.capsim.analysis.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The text files that are packed with the code. */
public final class Resources {
    /** The styles that all pages share. */
    public static final String THEME = "/org/capsim/analysis/report/theme.css";

    private Resources() {}

    /** Reads a file that lies beside a class, or from the root if its name starts with a slash. */
    public static String text(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
