package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/** A command's streams and working directory. Results go to standard output; all else goes to standard error. */
final class Console {
    private final OutputStream out;
    private final OutputStream err;
    private final Path workingDirectory;
    private final boolean terminal;
    private final Set<String> warned = new LinkedHashSet<>();
    private boolean readerGone;
    private UnaryOperator<String> locator = UnaryOperator.identity();

    Console(OutputStream out, OutputStream err, Path workingDirectory, boolean terminal) {
        this.out = out;
        this.err = err;
        this.workingDirectory = workingDirectory;
        this.terminal = terminal;
    }

    /** Writes to standard output. A reader that has had enough, as {@code head} does, is no fault. */
    void print(String text) {
        try {
            if (!readerGone) {
                write(out, text);
            }
        } catch (IOException e) {
            // Java gives no error number, only the system's words for it.
            readerGone = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
            if (!readerGone) {
                throw new InputException(
                        "standard output cannot be written (" + e.getMessage() + "); send it to a place that has room",
                        e);
            }
        }
    }

    /** Returns standard output, for what writes in pieces. */
    Appendable output() {
        return new Writer() {
            @Override
            public void write(char[] text, int offset, int length) {
                print(new String(text, offset, length));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }

    /** Whether the reader of standard output has closed it, so that further work on it is wasted. */
    boolean readerGone() {
        return readerGone;
    }

    /** Gives each warning that has not been given yet. */
    void warn(Collection<String> warnings) {
        for (String warning : warnings) {
            if (warned.add(warning)) {
                message("warning: " + warning);
            }
        }
    }

    /** Returns the warnings that have been given. */
    Set<String> warnings() {
        return Collections.unmodifiableSet(warned);
    }

    /** Writes one line to standard error, with paths as the user typed them. */
    void message(String text) {
        printAside("capsim: " + Printable.line(asTyped(text)) + "\n");
    }

    /** Returns a text with its paths as the user typed them. */
    String asTyped(String text) {
        return workingDirectory.isAbsolute() && workingDirectory.getNameCount() > 0
                ? text.replace(workingDirectory + File.separator, "")
                : text;
    }

    /** Sets what adds a place to the message of bad input, which the code that found the fault could not know. */
    void locateFaultsWith(UnaryOperator<String> value) {
        locator = value;
    }

    void badInput(String text) {
        message(locator.apply(text));
    }

    /** Writes to standard error. */
    void printAside(String text) {
        try {
            write(err, text);
        } catch (IOException e) {
            // There is nowhere left to say so.
        }
    }

    /** Whether a person is watching. */
    boolean isTerminal() {
        return terminal;
    }

    Path workingDirectory() {
        return workingDirectory;
    }

    /** Resolves a path that the user typed. Options of type {@link Path} have been through this already. */
    Path path(String typed) {
        try {
            return workingDirectory.resolve(typed);
        } catch (InvalidPathException e) {
            throw new InputException(
                    Printable.quoted(typed) + " is not a path here; rename the file, or use a UTF-8 locale", e);
        }
    }

    private static void write(OutputStream stream, String text) throws IOException {
        stream.write(text.getBytes(UTF_8));
        stream.flush();
    }
}
