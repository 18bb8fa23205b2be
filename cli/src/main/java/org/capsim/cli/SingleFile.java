package org.capsim.cli;

import java.nio.file.Path;
import java.util.List;
import org.capsim.formats.io.OutputFiles;

/** Saves a command's one output file, whole or not at all, and never over an input. */
final class SingleFile {
    private SingleFile() {}

    static void save(Path target, String text, List<Path> inputs) {
        try (OutputFiles files = OutputFiles.protecting(inputs)) {
            files.write(target, text);
            files.commit();
        }
    }
}
