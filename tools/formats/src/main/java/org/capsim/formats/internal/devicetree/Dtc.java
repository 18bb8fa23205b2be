package org.capsim.formats.internal.devicetree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;

/** Compiles device tree source with the installed {@code dtc}. */
public final class Dtc {
    private static final int TIME_LIMIT_SECONDS = 10;
    private static final int LONGEST_COMPLAINT = 400;
    private static final Pattern DIRECTIVE =
            Pattern.compile("^[ \\t]*+#[ \\t]*+(include|define|ifdef|ifndef|if)(?![\\w,-])", Pattern.MULTILINE);

    private final String program;

    /** Uses the given program, which is looked up on the path. */
    public Dtc(String program) {
        this.program = program;
    }

    /** Returns the flattened tree for {@code text}, the decoded content of {@code file}. */
    public byte[] compile(Path file, String text) {
        List<Path> scratch = new ArrayList<>();
        try {
            for (String suffix : List.of(".dts", ".dtb", ".log")) {
                scratch.add(Files.createTempFile("capsim", suffix));
            }
            Files.writeString(scratch.get(0), text);
            if (!run(file, text, scratch.get(0), scratch.get(1), scratch.get(2))) {
                throw failure(file, text, complaint(scratch.get(2), file));
            }
            return InputFiles.bytes(scratch.get(1));
        } catch (IOException e) {
            throw new InputException(
                    InputFiles.name(file) + ": cannot be compiled in the temporary folder (" + Messages.reason(e)
                            + "); compile it with dtc -O dtb, and give the result",
                    e);
        } finally {
            scratch.forEach(path -> path.toFile().delete());
        }
    }

    private boolean run(Path file, String text, Path source, Path blob, Path log) {
        Process process;
        try {
            // The source comes on the standard input, so the working folder is where dtc looks for /include/ files.
            process = new ProcessBuilder(program, "-q", "-I", "dts", "-O", "dtb", "-")
                    .directory(file.toAbsolutePath().resolveSibling(".").toFile())
                    .redirectInput(source.toFile())
                    .redirectOutput(blob.toFile())
                    .redirectError(log.toFile())
                    .start();
        } catch (IOException e) {
            throw failure(
                    file,
                    text,
                    "is device tree source, and dtc is not installed; install device-tree-compiler, or give the .dtb");
        }
        try {
            if (!process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS)) {
                throw failure(
                        file, text, "dtc took more than " + TIME_LIMIT_SECONDS + " s; check what the file includes");
            }
            return process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException(InputFiles.name(file) + ": interrupted while dtc ran; try again", e);
        } finally {
            process.destroyForcibly();
        }
    }

    private static String complaint(Path log, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            String first = new String(in.readNBytes(LONGEST_COMPLAINT), UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("it failed");
            return "dtc says: " + Messages.oneLine(first.replace("<stdin>", String.valueOf(file.getFileName())))
                    + "; correct the source";
        }
    }

    private static InputException failure(Path file, String text, String fault) {
        String name = InputFiles.name(file);
        Matcher directive = DIRECTIVE.matcher(text);
        if (directive.find()) {
            long line =
                    text.chars().limit(directive.start()).filter(c -> c == '\n').count() + 1;
            return new InputException(name + ":" + line + ": #" + directive.group(1)
                    + " needs the C preprocessor; run 'make dtbs' in the kernel tree, or: cpp -nostdinc -undef"
                    + " -D__DTS__ -x assembler-with-cpp -I LINUX/include '" + name + "' | dtc -O dtb -o board.dtb");
        }
        if (!text.contains("/dts-v1/")) {
            return new InputException(
                    name + ": is only part of a tree, as it lacks /dts-v1/; give the board's .dts that includes it");
        }
        return new InputException(name + ": " + fault);
    }
}
