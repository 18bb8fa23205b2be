package org.capsim.formats.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.jspecify.annotations.Nullable;

/** Gets at the text of a trace, going by a file's content and not its name: unpacks it, converts it, or says how to. */
final class TraceSource implements Closeable {
    private static final int HEAD_BYTES = 512;
    private static final String GZIP = "\u001f\u008b";
    private static final String TRACE_DAT = "\u0017\bDtracing";

    /** {@code atrace -z} follows this line with a zlib stream, whose first byte is an x. */
    private static final String ATRACE_BANNER = "TRACE:\n";

    private final Path file;
    private final String name;
    private InputStream stream;
    private @Nullable Process converter;

    TraceSource(Path file) {
        this.file = file;
        this.name = InputFiles.name(file);
        this.stream = InputFiles.open(file);
    }

    /** Returns the bytes of the text; {@code traceCmd} is the program that prints a {@code trace.dat}. */
    InputStream text(String traceCmd) throws IOException {
        String head = head();
        boolean gzipped = head.startsWith(GZIP);
        if (gzipped) {
            stream = new GZIPInputStream(stream, 1 << 16);
            head = head();
        }
        int packed = head.indexOf(ATRACE_BANNER + "x");
        if (head.startsWith(TRACE_DAT)) {
            convert(traceCmd, gzipped);
        } else if (packed >= 0) {
            stream.skipNBytes(packed + ATRACE_BANNER.length());
            stream = new InflaterInputStream(stream);
        } else {
            refuseOtherBinaries(head);
        }
        return stream;
    }

    /** Call at the end of the text, which a failing converter cuts short without a sign. */
    void checkIsComplete() {
        if (converter != null && converter.onExit().join().exitValue() != 0) {
            throw new InputException(
                    name + ": trace-cmd cannot read this file; run 'trace-cmd report -i " + name + "' to see why");
        }
    }

    @Override
    public void close() throws IOException {
        if (converter != null) {
            converter.destroy();
        }
        stream.close();
    }

    private String head() throws IOException {
        stream = new BufferedInputStream(new FilterInputStream(stream) {
            /** Java 17 cannot tell this for a pipe, and gzip must not take "none yet" for the end of its members. */
            @Override
            public int available() {
                return 1;
            }
        });
        stream.mark(HEAD_BYTES);
        String head = new String(stream.readNBytes(HEAD_BYTES), ISO_8859_1);
        stream.reset();
        return head;
    }

    private void convert(String traceCmd, boolean gzipped) throws IOException {
        if (gzipped || !Files.isRegularFile(file)) {
            throw new InputException(name + ": is a binary trace.dat, which trace-cmd reads only from a plain file;"
                    + " unpack or save it first");
        }
        stream.close();
        try {
            // Full timestamps, and the flags that tell an interrupt's wake-ups from a thread's.
            converter = new ProcessBuilder(
                            traceCmd,
                            "report",
                            "-t",
                            "-l",
                            "-i",
                            file.toAbsolutePath().toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw needsConversion(
                    "a binary trace.dat, and trace-cmd is not installed", "trace-cmd report -t -l -i %s >");
        }
        stream = converter.getInputStream();
    }

    private void refuseOtherBinaries(String head) {
        if (head.startsWith("PERFILE2")) {
            throw needsConversion("perf's binary recording", "perf script --ns -i %s >");
        }
        if (head.startsWith("PK\u0003\u0004")) {
            throw needsConversion("a zip archive", "unzip -p %s >");
        }
        if (head.startsWith("\u00fd7zXZ")) {
            throw needsConversion("packed with xz", "xz -dc %s >");
        }
        if (head.startsWith("(\u00b5/\u00fd")) {
            throw needsConversion("packed with zstd", "zstd -dc %s >");
        }
        if (head.startsWith("BZh9")) {
            throw needsConversion("packed with bzip2", "bzip2 -dc %s >");
        }
        // A Perfetto trace is a protobuf that repeats field 1, whose tag happens to be a line feed.
        if (head.startsWith("\n") && head.chars().anyMatch(c -> c > 0 && c < '\t')) {
            throw needsConversion("a Perfetto protobuf", "traceconv systrace %s");
        }
    }

    private InputException needsConversion(String what, String command) {
        return new InputException(name + ": is " + what + "; convert it with '" + command.replace("%s", name)
                + " trace.txt' and import that");
    }
}
