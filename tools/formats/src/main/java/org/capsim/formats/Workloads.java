package org.capsim.formats;

import java.nio.file.Path;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.workload.Workload;
import org.capsim.formats.internal.rtapp.RtAppReader;
import org.capsim.formats.internal.rtapp.RtAppWriter;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.io.OutputFiles;

/** Reads and writes workloads in rt-app's JSON format. */
public final class Workloads {
    private Workloads() {}

    /**
     * Reads an rt-app file. What it asks for that is ignored or not modelled is in {@link Workload#warnings}.
     *
     * @throws InputException if the file cannot be read or is not a workload
     */
    public static Workload read(Path file) {
        return parse(InputFiles.text(file), InputFiles.name(file));
    }

    /**
     * Reads the text of an rt-app file.
     *
     * @param name what messages call the workload
     * @throws InputException if the text is not a workload
     */
    public static Workload parse(String json, String name) {
        return RtAppReader.read(json, name);
    }

    /** Returns the text of an rt-app file that behaves as the workload does. */
    public static String toJson(Workload workload) {
        return RtAppWriter.write(workload);
    }

    /**
     * Writes an rt-app file, whole or not at all.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(Workload workload, Path file) {
        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            files.write(file, toJson(workload));
            files.commit();
        }
    }
}
