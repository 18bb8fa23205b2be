package org.capsim.formats.trace.internal.read;

import java.io.IOException;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** One way in which traces are stored. */
public interface TraceFormat {
    /** Whether the start of a file shows that it is of this format. */
    boolean recognises(TraceFile file);

    /**
     * Streams a file's events into a sink.
     *
     * @throws InputException if nothing of use can be read
     */
    void read(TraceFile file, TraceSink sink, Assumptions assumptions) throws IOException;
}
