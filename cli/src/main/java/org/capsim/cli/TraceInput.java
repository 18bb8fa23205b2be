package org.capsim.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Experiment;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.formats.trace.TraceImport;

/**
 * A trace that has been read, with all that it takes to run it.
 *
 * @param board the board on which it was recorded
 * @param setup the user's settings, over those that the trace implies
 * @param files the files that were read, which no output may overwrite
 */
record TraceInput(Reconstruction trace, Platform board, SettingsOptions.Setup setup, List<Path> files) {
    /**
     * Reads a trace and gives its warnings.
     *
     * @param tracedBoard the board that the user has named, if any
     * @param style says how closely the workload is held to the recording
     */
    static TraceInput read(
            Path file,
            Optional<String> tracedBoard,
            TraceOptions part,
            List<String> tasks,
            UnaryOperator<TraceImport> style,
            SettingsOptions settings,
            Console console) {
        Optional<Platform> named = tracedBoard.map(name -> BoardOptions.named(name, console));
        ClassPreloader.await();
        Reconstruction trace =
                style.apply(part.start(named, settings.read(console), tasks)).reconstruct(file);
        Platform board = named.or(trace::board).orElseThrow();
        console.warn(trace.imported().workload().warnings());
        console.warn(BoardReport.warnings(board));
        SettingsOptions.Setup setup = settings.read(console, trace.settings());
        List<Path> files = new ArrayList<>(setup.files());
        files.add(file);
        tracedBoard.ifPresent(name -> files.add(Platforms.file(name, console.workingDirectory())));
        return new TraceInput(trace, board, setup, files);
    }

    Experiment experiment(long seed) {
        // Applying no change still makes what was inferred give way to the user's settings.
        return new Experiment(trace.imported().workload(), board, setup.settings(), setup.plugins(), seed, 1, true)
                .with(List.of());
    }

    /** Writes the workload, and warns if it is too long to be read again. */
    static void writeWorkload(ImportedTrace imported, Appendable out, Console console) {
        try {
            if (!imported.writeTo(out)) {
                console.warn(
                        List.of(
                                "the workload is longer than a file that capsim reads; give its commands the trace itself, or select less of it with --from, --to or --task"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
