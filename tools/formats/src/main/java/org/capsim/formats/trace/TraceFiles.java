package org.capsim.formats.trace;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.read.ForeignFormats;
import org.capsim.formats.trace.internal.read.TraceFile;
import org.capsim.formats.trace.internal.read.TraceFormat;
import org.capsim.formats.trace.internal.read.ZipFormat;
import org.capsim.formats.trace.internal.read.perfetto.PerfettoFormat;
import org.capsim.formats.trace.internal.read.text.TextFormat;
import org.capsim.formats.trace.internal.read.tracecmd.TraceDatFormat;

/** Tells the formats of trace apart by a file's content, and hands each to its reader. */
final class TraceFiles {
    private TraceFiles() {}

    /** Whether a file looks like a trace. A pipe cannot be looked into without using it up, so it never does. */
    static boolean isTrace(Path path) {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            return false;
        }
        try (TraceFile file = TraceFile.open(path)) {
            List<TraceFormat> formats = formats(TraceDatFormat.DEFAULT_PROGRAM);
            return ForeignFormats.isPerfData(file)
                    || formats.stream().anyMatch(format -> format.recognises(file))
                    || new ZipFormat(formats).holdsTrace(file);
        } catch (IOException e) {
            // Whoever reads it as something else will say what is wrong with it.
            return false;
        }
    }

    /** Streams a file into a sink; {@code traceCmd} is the program that prints a {@code trace.dat}. */
    static void read(Path path, String traceCmd, TraceSink sink, Assumptions assumptions) {
        String name = InputFiles.name(path);
        try (TraceFile file = TraceFile.open(path)) {
            // Text comes last and takes all that is left, as a page may have megabytes before its first event.
            TraceFormat format = Stream.of(
                            new TraceDatFormat(traceCmd),
                            new PerfettoFormat(),
                            new ZipFormat(formats(traceCmd)),
                            new ForeignFormats())
                    .filter(candidate -> candidate.recognises(file))
                    .findFirst()
                    .orElseGet(TextFormat::new);
            format.read(file, sink, assumptions);
            file.checkWasWhole(sink, assumptions);
        } catch (EOFException | ZipException e) {
            throw new InputException(name + ": the packed file is cut short or damaged; copy it again", e);
        } catch (IOException e) {
            throw InputFiles.unreadable(path, e);
        }
        if (!sink.sawSwitch()) {
            throw new InputException(name + ": has no sched_switch events; record them, for instance with"
                    + " 'perfetto sched freq', 'trace-cmd record -e sched -e cpu_frequency' or 'atrace sched freq'");
        }
    }

    private static List<TraceFormat> formats(String traceCmd) {
        return List.of(new TraceDatFormat(traceCmd), new PerfettoFormat(), new TextFormat());
    }
}
