package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.capsim.analysis.BoardReport;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.Topology;
import org.capsim.formats.Platforms;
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
            "  capsim platform rk3399 --offline 5",
            "  capsim platform rk3588 --export out/my-board.json"
        })
final class PlatformCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "BOARD",
            completionCandidates = BundledBoards.class,
            description = "A .dtb, .dts or board JSON, a folder or tar copied from /sys, host for this machine, or one"
                    + " of: ${COMPLETION-CANDIDATES}.")
    private String name = "";

    @Option(names = "--json", description = "Print the report as JSON.")
    private boolean json;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Also write the board, without the settings, as a JSON file to edit.")
    private @Nullable Path export;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    PlatformCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Platform board = Platforms.find(name, console.workingDirectory());
        SettingsOptions.Setup setup = settings.read(console);
        Topology topology = setup.on(board).boot();
        if (export != null) {
            List<Path> inputs = new ArrayList<>(setup.files());
            inputs.add(console.path(name));
            SingleFile.save(export, Platforms.toJson(board), inputs);
        }
        BoardReport report = BoardReport.of(board, topology);
        console.print(json ? report.json() : report.text());
        return ExitStatus.DONE;
    }

    static final class BundledBoards implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Platforms.bundledNames().iterator();
        }
    }
}
