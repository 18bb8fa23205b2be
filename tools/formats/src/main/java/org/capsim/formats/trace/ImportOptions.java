package org.capsim.formats.trace;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.read.tracecmd.TraceDatFormat;
import org.capsim.formats.trace.internal.recording.Selection;

/** What a {@link TraceImport} has been asked for. */
final class ImportOptions {
    /** How closely the workload is held to the recording. */
    enum Hold {
        /** Not at all. */
        FREE,
        /** By what the trace shows the system to have imposed. */
        INFERRED,
        CLUSTERS,
        CLUSTERS_AND_CLOCKS
    }

    final List<String> wanted = new ArrayList<>();
    final List<String> unwanted = new ArrayList<>();
    long fromNs;
    long toNs = Long.MAX_VALUE;
    boolean hasWindow;
    Hold hold = Hold.FREE;
    boolean timesSpans;
    long loopCostNs;
    long switchCostNs;
    String traceCmd = TraceDatFormat.DEFAULT_PROGRAM;

    Selection selection() {
        if (fromNs < 0 || toNs <= fromNs) {
            throw new InputException("the time window is empty; let it start at 0 or later, and end after its start");
        }
        return new Selection(fromNs, toNs, List.copyOf(wanted), List.copyOf(unwanted));
    }
}
