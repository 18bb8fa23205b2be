package org.capsim.support;

import java.nio.file.Path;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;

/** Inputs on which capsim has once been wrong. Each case is a folder, with its workload in {@code w.json}. */
public final class Regressions {
    private static final Path FOLDER =
            Path.of("tests/src/test/resources/regressions").toAbsolutePath();

    private Regressions() {}

    public static Path file(String name, String file) {
        return FOLDER.resolve(name).resolve(file);
    }

    public static Workload workload(String name) {
        return Workloads.read(file(name, "w.json"));
    }

    /** Runs a command line in the case's folder. */
    public static Command inCase(String name, String line) {
        return Command.in(FOLDER.resolve(name), line);
    }
}
