package org.capsim.formats.trace.internal.read;

import java.util.List;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** The files that hold a trace which another program must get out first. Each is refused with that command. */
public final class ForeignFormats implements TraceFormat {
    private record Foreign(String magic, String description, String command) {}

    private static final List<Foreign> ALL = List.of(
            new Foreign("PERFILE2", "perf's binary recording", "perf script --ns -i %s >"),
            new Foreign("\u00fd7zXZ", "packed with xz", "xz -dc %s >"),
            new Foreign("(\u00b5/\u00fd", "packed with zstd", "zstd -dc %s >"),
            new Foreign("BZh9", "packed with bzip2", "bzip2 -dc %s >"));

    /** Returns the error for a file that a command, with {@code %s} for its name, turns into text. */
    public static InputException needsConversion(TraceFile file, String description, String command) {
        return new InputException(file.name() + ": is " + description + "; convert it with '"
                + command.replace("%s", file.name()) + " trace.txt' and import that");
    }

    /** Whether the file is sure to hold a trace. An archive may as well hold a board. */
    public static boolean isPerfData(TraceFile file) {
        return file.head().startsWith(ALL.get(0).magic);
    }

    @Override
    public boolean recognises(TraceFile file) {
        return find(file).isPresent();
    }

    @Override
    public void read(TraceFile file, TraceSink sink, Assumptions assumptions) {
        Foreign format = find(file).orElseThrow();
        throw needsConversion(file, format.description, format.command);
    }

    private static Optional<Foreign> find(TraceFile file) {
        return ALL.stream()
                .filter(format -> file.head().startsWith(format.magic))
                .findFirst();
    }
}
