package org.capsim.formats.trace.internal.read.perfetto;

import java.io.IOException;
import java.util.BitSet;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.read.ForeignFormats;
import org.capsim.formats.trace.internal.read.TraceFile;
import org.capsim.formats.trace.internal.read.TraceFormat;

/** A Perfetto trace. It is read in two passes, of which only the first needs the file, so that may be a pipe. */
public final class PerfettoFormat implements TraceFormat {
    /** A trace repeats field 1, whose tag happens to be a line feed; text has no such control characters after it. */
    @Override
    public boolean recognises(TraceFile file) {
        return file.head().startsWith("\n") && file.head().chars().anyMatch(c -> c > 0 && c < '\t');
    }

    @Override
    public void read(TraceFile file, TraceSink sink, Assumptions assumptions) throws IOException {
        try (BundleStore bundles = new BundleStore()) {
            Packets packets = new Packets(bundles, sink.system(), file.isPacked());
            boolean whole;
            int damaged;
            try {
                boolean readToEnd = packets.readAll(file.stream());
                whole = packets.readGuestInPlaceOfHost() && readToEnd;
                BitSet cutShort = packets.kernel().cutShort();
                boolean allCutShort = !whole || file.isDamaged();
                damaged = packets.damaged() + BundleMerge.play(bundles, sink, cpu -> allCutShort || cutShort.get(cpu));
            } catch (InputException e) {
                throw new InputException(file.name() + ": " + e.getMessage(), e);
            }
            warnOfWhatIsMissing(packets, assumptions);
            if (!sink.sawSwitch() && packets.usesZstd()) {
                throw ForeignFormats.needsConversion(
                        file, "a Perfetto trace that is packed with zstd", "traceconv systrace %s");
            }
            if (!sink.sawSwitch() && (!whole || damaged > 0)) {
                throw new InputException(
                        file.name() + ": is cut short or damaged before its first sched_switch; copy it again");
            }
            if (!whole) {
                assumptions.warn("the file is cut short or damaged, and only the " + packets.count()
                        + " packets before that are read; copy it again");
            }
            if (damaged > 0) {
                assumptions.warn("damaged packets are left out (" + damaged + " of " + packets.count()
                        + "); copy the file again");
            }
        }
    }

    private static void warnOfWhatIsMissing(Packets packets, Assumptions assumptions) {
        packets.machineAmongSeveral()
                .ifPresent(machine -> assumptions.warn("the trace is of several machines, and only " + machine
                        + " is read; record on one alone to replay another"));

        if (packets.kernel().hasUnplacedLoss()) {
            assumptions.warn(
                    "the kernel's trace buffer overflowed, and the trace does not say when; record with a larger buffer_size_kb");
        }
    }
}
