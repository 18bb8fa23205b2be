package org.capsim.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Times whole processes. */
final class Stopwatch {
    /** Goes before a command to keep it on one core. */
    static final String ONE_CORE = "taskset -c 0 ";

    private final Path scratch;

    Stopwatch(Path scratch) {
        this.scratch = scratch;
    }

    /** Writes a file for the commands to read. */
    Path input(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    /** Returns the median seconds of several runs of a shell command, each in a fresh folder named by {@code $OUT}. */
    double median(int runs, String command) throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(scratch.resolve("errors").toFile());
            builder.environment()
                    .put("OUT", Files.createTempDirectory(scratch, "run").toString());
            long start = System.nanoTime();
            int status = builder.start().waitFor();
            seconds[run] = (System.nanoTime() - start) / 1e9;
            if (status != 0) {
                throw new IOException(
                        command + " ended with status " + status + ": " + Files.readString(scratch.resolve("errors")));
            }
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }
}
