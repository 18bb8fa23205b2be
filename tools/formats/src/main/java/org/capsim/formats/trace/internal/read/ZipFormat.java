package org.capsim.formats.trace.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** A zip archive with a trace among its members, such as Android's bug report. */
public final class ZipFormat implements TraceFormat {
    private static final String MAGIC = "PK\u0003\u0004";
    private static final int MOST_MEMBERS = 10_000;

    /** The trace that Android takes for a bug report. Older ones of other purposes may lie beside it. */
    private static final String OF_BUG_REPORT = "bugreport/systrace.pftrace";

    private record Candidate(ZipEntry member, int rank) {}

    private final List<TraceFormat> formats;

    /** Takes the formats that a member may have, the one with the surest signs first. */
    public ZipFormat(List<TraceFormat> formats) {
        this.formats = formats;
    }

    @Override
    public boolean recognises(TraceFile file) {
        return file.head().startsWith(MAGIC);
    }

    /** Whether the file is an archive of which some member looks like a trace. */
    public boolean holdsTrace(TraceFile file) throws IOException {
        if (!recognises(file) || file.plainPath().isEmpty()) {
            return false;
        }
        try (ZipFile zip = open(file.plainPath().get())) {
            return !candidates(file.plainPath().get(), zip).isEmpty();
        }
    }

    @Override
    public void read(TraceFile file, TraceSink sink, Assumptions assumptions) throws IOException {
        Path path = file.plainPath()
                .orElseThrow(() -> new InputException(file.name()
                        + ": is a zip archive, which is read only from a plain file; unpack or save it first"));
        try (ZipFile zip = open(path)) {
            List<Candidate> candidates = candidates(path, zip);
            if (candidates.isEmpty()) {
                throw new InputException(
                        file.name() + ": is a zip archive in which no member is a trace; list them with 'unzip -l "
                                + file.name() + "', and for a bug report record a system trace before you take it");
            }
            Candidate best = candidates.get(0);
            String name = Messages.oneLine(best.member.getName());
            if (candidates.size() > 1 && candidates.get(1).rank == best.rank) {
                assumptions.warn(
                        "the archive holds several traces, of which " + name + " is read; unpack it to read another");
            } else {
                assumptions.add("the trace is the archive's " + name);
            }
            try (TraceFile member = TraceFile.within(path, zip.getInputStream(best.member))) {
                formats.get(best.rank).read(member, sink, assumptions);
                member.checkWasWhole(sink, assumptions);
            }
        }
    }

    /** A name that is not marked as UTF-8 may be in any encoding, and every byte is valid in this one. */
    private static ZipFile open(Path path) throws IOException {
        return new ZipFile(path.toFile(), ISO_8859_1);
    }

    private List<Candidate> candidates(Path path, ZipFile zip) throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        for (ZipEntry member : zip.stream().limit(MOST_MEMBERS).toList()) {
            try (TraceFile file = TraceFile.within(path, zip.getInputStream(member))) {
                IntStream.range(0, formats.size())
                        .filter(rank -> formats.get(rank).recognises(file))
                        .findFirst()
                        .ifPresent(rank -> candidates.add(new Candidate(member, rank)));
            } catch (ZipException | EOFException e) {
                // A member that cannot be unpacked is no reason to refuse the others.
            }
        }
        candidates.sort(Comparator.comparing(
                        (Candidate candidate) -> !candidate.member.getName().endsWith(OF_BUG_REPORT))
                .thenComparingInt(Candidate::rank)
                .thenComparingLong(candidate -> -candidate.member.getSize()));
        return candidates;
    }
}
