package org.capsim.formats.trace.internal.read.tracecmd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.read.ForeignFormats;
import org.capsim.formats.trace.internal.read.TraceFile;
import org.capsim.formats.trace.internal.read.TraceFormat;
import org.capsim.formats.trace.internal.read.text.TextReader;

/** Has trace-cmd print a {@code trace.dat}, and reads that text. */
public final class TraceDatFormat implements TraceFormat {
    public static final String DEFAULT_PROGRAM = "trace-cmd";

    private static final String MAGIC = "\u0017\bDtracing";

    private static final Pattern UNAME = Pattern.compile("(?m)^Linux \\S++ (\\S++) (\\S++)$");
    private static final int LONGEST_HEADER = 1024;

    private final String program;

    public TraceDatFormat(String program) {
        this.program = program;
    }

    @Override
    public boolean recognises(TraceFile file) {
        return file.head().startsWith(MAGIC);
    }

    @Override
    public void read(TraceFile file, TraceSink sink, Assumptions assumptions) throws IOException {
        readUname(file, sink.system());
        // Full timestamps, and the flags that tell an interrupt's wake-ups from a thread's.
        Process report = start(file, "-t", "-l");
        try (InputStream text = report.getInputStream()) {
            TextReader reader = new TextReader(file.name(), sink, assumptions);
            if (reader.readToEnd(text) && report.onExit().join().exitValue() != 0) {
                String advice = "; run 'trace-cmd report -i " + file.name() + "' to see why";
                if (!sink.sawSwitch()) {
                    throw new InputException(file.name() + ": trace-cmd cannot read this file" + advice);
                }
                assumptions.warn("trace-cmd failed part of the way, and only what it had printed is read" + advice);
            }
            reader.checkWasReadable();
        } finally {
            report.destroy();
        }
    }

    private void readUname(TraceFile file, TracedSystem system) throws IOException {
        Process report = start(file, "--uname");
        try (InputStream text = report.getInputStream()) {
            Matcher uname = UNAME.matcher(new String(text.readNBytes(LONGEST_HEADER), UTF_8));
            if (uname.find()) {
                system.release = uname.group(1);
                system.machine = uname.group(2);
            }
        } finally {
            report.destroy();
        }
    }

    private Process start(TraceFile file, String... options) {
        Path path = file.plainPath()
                .orElseThrow(() -> new InputException(
                        file.name() + ": is a binary trace.dat, which trace-cmd reads only from a plain file;"
                                + " unpack or save it first"));
        List<String> command = new ArrayList<>(
                List.of(program, "report", "-i", path.toAbsolutePath().toString()));
        command.addAll(List.of(options));
        try {
            return new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw ForeignFormats.needsConversion(
                    file, "a binary trace.dat, and trace-cmd is not installed", "trace-cmd report -t -l -i %s >");
        }
    }
}
