package org.capsim.spark;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import org.capsim.cli.Main;

/** The entry point for {@code spark-submit}. It takes the arguments of {@code capsim sweep}. */
public final class SparkSweep {
    private SparkSweep() {}

    /** Runs a sweep, and exits with the status that {@code capsim sweep} would have. */
    public static void main(String[] args) {
        int status;
        try (SparkRunner runner = new SparkRunner()) {
            status = Main.sweep(runner, Path.of(""), new FileOutputStream(FileDescriptor.out), System.err, args);
        }
        System.exit(status);
    }
}
