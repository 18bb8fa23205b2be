package org.capsim.formats.trace.internal.read.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.read.TraceFile;
import org.capsim.formats.trace.internal.read.TraceFormat;

/** A trace as text, on its own or inside a systrace page or a JSON file. */
public final class TextFormat implements TraceFormat {
    private static final Pattern SIGNS =
            Pattern.compile("(?im)^\\W{0,3}(# tracer: |TRACE:$|cpus=\\d|<!doctype html|<html)"
                    + "|\"(traceEvents|systemTraceEvents)\"\\s*+:"
                    + "|\\d: .{0,40}\\b(sched_\\w++|cpu_frequency|cpu_idle): ");

    @Override
    public boolean recognises(TraceFile file) {
        // Without its zero bytes, UTF-16 reads as ASCII.
        return SIGNS.matcher(file.head().replace("\0", "")).find();
    }

    @Override
    public void read(TraceFile file, TraceSink sink, Assumptions assumptions) throws IOException {
        TextReader reader = new TextReader(file.name(), sink, assumptions);
        reader.readToEnd(file.stream());
        if (!file.isDamaged()) {
            reader.checkWasReadable();
        }
    }
}
