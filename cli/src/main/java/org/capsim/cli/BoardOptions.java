package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.Change;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.TraceImport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a board the figures that it lacks, or other ones. */
final class BoardOptions {
    @Option(
            names = "--complete-from",
            completionCandidates = Candidates.Boards.class,
            paramLabel = "BOARD",
            description = "Take the figures that the board lacks from another with the same chip, such as sdm845.")
    private @Nullable String donor;

    @Option(
            names = "--board",
            paramLabel = "KEY=VALUE",
            description =
                    "Give the board a figure, such as opp-supported-hw=0x1 or cpu0-3.microvolts=600000+900000. Repeatable.")
    private List<String> figures = new ArrayList<>();

    /**
     * A board as the options make it.
     *
     * @param files the files that were read, which no output may overwrite
     */
    record Found(Platform board, List<Path> files) {}

    Found find(String name, Console console) {
        Platform board = named(name, console);
        List<Change> changes = changes(console);
        List<Path> files = new ArrayList<>(List.of(Platforms.file(name, console.workingDirectory())));
        changes.forEach(change -> files.addAll(change.files()));
        return new Found(changes.isEmpty() ? board : Change.applyAll(changes, board), files);
    }

    List<Change> changes(Console console) {
        Path folder = console.workingDirectory();
        List<Change> changes = new ArrayList<>();
        figures.forEach(figure -> changes.addAll(Change.parse(figure, folder)));
        if (donor != null) {
            changes.add(Change.of("complete-from", donor, folder));
        }
        return changes;
    }

    /** Finds the board that a user names, which may also be the one behind a trace. */
    static Platform named(String name, Console console) {
        Path file = Platforms.file(name, console.workingDirectory());
        return TraceImport.isTrace(file) ? TraceImport.boardOf(file) : Platforms.find(name, console.workingDirectory());
    }
}
