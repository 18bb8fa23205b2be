package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs capsim in-process, in a folder that holds a small workload called {@code w.json}. */
record Shell(Path folder) {
    record Ended(int status, String out, String err) {}

    Shell {
        write(folder.resolve("w.json"), """
                {"global": {"duration": 1},
                 "tasks": {"ui": {"run": 2000, "timer": {"ref": "unique", "period": 50000}}}}
                """);
    }

    /** Runs a command line whose arguments hold no spaces. */
    Ended capsim(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(folder, out, err, line.isEmpty() ? new String[0] : line.split(" ", -1));
        return new Ended(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    void write(String name, String content) {
        write(folder.resolve(name), content);
    }

    private static void write(Path file, String content) {
        try {
            Files.writeString(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
