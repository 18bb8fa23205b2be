package org.capsim.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.replay.HiddenSettings;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.formats.settings.Key;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Simulation;

/**
 * A trace that has been read, with all that it takes to run it.
 *
 * @param board the board on which it was recorded
 * @param setup what the user has set
 * @param files the files that were read, which no output may overwrite
 */
record TraceInput(Reconstruction trace, Platform board, Setup setup, List<Path> files) {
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
            Setup setup,
            Console console) {
        Optional<Platform> named = setup.board().or(() -> tracedBoard.map(name -> BoardOptions.named(name, console)));
        Reconstruction trace = style.apply(part.start(named, setup, tasks)).reconstruct(file);
        Platform board = named.or(trace::board).orElseThrow();
        console.warn(trace.imported().workload().warnings());
        console.warn(BoardReport.warnings(board, trace.settings()));

        List<Path> files = new ArrayList<>(setup.files());
        files.add(file);
        tracedBoard.ifPresent(name -> files.add(Platforms.file(name, console.workingDirectory())));
        return new TraceInput(trace, board, setup.withoutBoard(), files);
    }

    /** Adds the clamps and affinities that replays find. */
    TraceInput withHiddenSettings() {
        return new TraceInput(
                HiddenSettings.infer(trace, Simulation.on(board).plugins(setup.plugins())), board, setup, files);
    }

    /** Returns the trace under the settings that it implies, with the user's changes of some scopes. */
    Experiment experiment(long seed, Predicate<Key.Scope> scopes, Console console) {
        return Setup.apply(
                new Experiment(trace.imported().workload(), board, trace.settings(), setup.plugins(), seed, 1, true),
                setup.changes(scopes),
                console);
    }

    /** Writes the workload with the user's changes of it, and warns if it is too long to be read again. */
    static void writeWorkload(ImportedTrace imported, Setup setup, Platform board, Appendable out, Console console) {
        List<Change> changes = setup.changes(Key.Scope::isOfWorkload);
        try {
            if (!changes.isEmpty()) {
                out.append(Workloads.toJson(
                        setup.start(imported.workload(), board).with(changes).workload()));
            } else if (!imported.writeTo(out)) {
                console.warn(
                        List.of(
                                "the workload is longer than a file that capsim reads; give its commands the trace itself, or select less of it with --from, --to or --task"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
