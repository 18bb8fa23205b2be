package org.capsim.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times whole processes. */
final class Stopwatch {
    /** Goes before a command to keep it on one core. */
    static final String ONE_CORE = "taskset -c 0 ";

    private final Path scratch;

    Stopwatch(Path scratch) {
        this.scratch = scratch;
    }

    /** Returns a path as one word of a shell command, whichever folder that runs in. */
    static String quoted(Path path) {
        return "'" + path.toAbsolutePath().toString().replace("'", "'\\''") + "'";
    }

    /** Writes a file for the commands to read. */
    Path input(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    /** Returns the median seconds of several runs of a shell command, each in a fresh folder named by {@code $OUT}. */
    double median(int runs, String command) throws IOException, InterruptedException {
        return medians(runs, List.of(command)).get(0);
    }

    /** Does the same for several commands. They take turns, so that a slow spell of the machine hits them all. */
    List<Double> medians(int runs, List<String> commands) throws IOException, InterruptedException {
        double[][] seconds = new double[commands.size()][runs];
        for (int run = 0; run < runs; run++) {
            for (int command = 0; command < seconds.length; command++) {
                seconds[command][run] = time(commands.get(command));
            }
        }
        return Arrays.stream(seconds)
                .map(times -> Arrays.stream(times).sorted().toArray()[runs / 2])
                .toList();
    }

    private double time(String command) throws IOException, InterruptedException {
        Path errors = scratch.resolve("errors");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile());
        builder.environment()
                .put("OUT", Files.createTempDirectory(scratch, "run").toString());
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            throw new IOException(command + " ended with status " + status + ": " + Files.readString(errors));
        }
        return seconds;
    }
}
