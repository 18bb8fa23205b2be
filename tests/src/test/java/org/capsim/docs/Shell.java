package org.capsim.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The real {@code sh}, in a folder, with further folders on its PATH. */
record Shell(Path folder, List<Path> tools) implements Terminal {
    @Override
    public Outcome run(String command) {
        return run(command, "");
    }

    Outcome run(String command, String input) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        tools.forEach(tool ->
                builder.environment().merge("PATH", tool.toString(), (old, added) -> added + File.pathSeparator + old));
        try {
            Path inputFile = Files.writeString(Files.createTempFile("capsim-docs", ".txt"), input);
            try {
                Process process = builder.redirectInput(inputFile.toFile()).start();
                return new Outcome(new String(process.getInputStream().readAllBytes(), UTF_8), process.waitFor());
            } finally {
                Files.delete(inputFile);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
