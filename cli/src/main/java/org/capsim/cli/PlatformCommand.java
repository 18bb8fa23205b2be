package org.capsim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Experiment;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.Topology;
import org.capsim.formats.CapturedSettings;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.OutputFiles;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "platform",
        description = "Show what Linux derives from a board: capacities, frequencies, sched domains and EAS.",
        footer = {
            "",
            "Examples:",
            "  capsim platform",
            "  capsim platform rk3399 --offline 5",
            "  capsim platform rk3588 --export out/my-board.json"
        })
final class PlatformCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "BOARD",
            arity = "0..1",
            completionCandidates = Candidates.Boards.class,
            description =
                    "A device tree (FILE#2 is the second of several), a board JSON, LISA's platform-info, a folder"
                            + " or tar copied from /sys, a trace, host for this machine, or a bundled board. Without one, those are listed.")
    private @Nullable String name;

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Option(names = "--json", description = "Print the report as JSON.")
    private boolean json;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Also write the board, without the settings, as a JSON file to edit.")
    private @Nullable Path export;

    @Option(
            names = "--export-settings",
            paramLabel = "FILE",
            description = "Also write the settings that a capture holds, for --settings.")
    private @Nullable Path exportSettings;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    PlatformCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (name == null) {
            return listBundledBoards();
        }
        BoardOptions.Found found = boardOptions.find(name, console);
        Setup setup = settings.read(console);
        Experiment changed = setup.on(found.board(), console);
        Platform board = changed.board();
        Topology topology = changed.simulation(0).boot();
        List<Path> inputs = new ArrayList<>(setup.files());
        inputs.addAll(found.files());
        try (OutputFiles files = OutputFiles.protecting(inputs)) {
            if (export != null) {
                files.write(files.editable(export, console::message), Platforms.toJson(board));
            }
            if (exportSettings != null) {
                files.write(files.editable(exportSettings, console::message), capturedSettings(name, setup.plugins()));
            }
            files.commit();
        }
        BoardReport report = BoardReport.of(board, topology);
        console.print(json ? report.json() : report.text());
        return ExitStatus.DONE;
    }

    private String capturedSettings(String capture, Plugins plugins) {
        Path file = Platforms.file(capture, console.workingDirectory());
        if (!Files.exists(file)) {
            throw new InputException(
                    "--export-settings needs a capture; make one with capture-board.sh, and name its file");
        }
        SettingsFile captured = CapturedSettings.read(
                file,
                plugins.list().stream()
                        .flatMap(plugin -> plugin.options().stream())
                        .toList());
        console.warn(captured.warnings());
        return SettingsFile.toJson(captured.settings());
    }

    private int listBundledBoards() {
        if (export != null || exportSettings != null) {
            throw new InputException(
                    "--export needs a board; name one, as in: capsim platform rk3588 --export my-board.json");
        }
        List<Platform> boards =
                Platforms.bundledNames().stream().map(Platforms::bundled).toList();
        console.print(json ? BoardReport.listJson(boards) : BoardReport.listText(boards));
        return ExitStatus.DONE;
    }
}
