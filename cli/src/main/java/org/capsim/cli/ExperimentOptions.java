package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Experiment;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run}, {@code explain}, {@code compare} and {@code sweep} all take: a workload, a board and settings. */
final class ExperimentOptions {
    @Parameters(paramLabel = "WORKLOAD", description = "An rt-app file.")
    private Path workloadFile = Path.of("");

    @Option(
            names = "--platform",
            paramLabel = "BOARD",
            required = true,
            description = "A device tree, a board file, or the name of a bundled board.")
    private String board = "";

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to simulate, such as 2s or 500ms (default: as the workload says).")
    private @Nullable Duration duration;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the first run (default: 1).")
    private long seed = Simulation.DEFAULT_SEED;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    /**
     * What the options come to.
     *
     * @param files the files that were read, which no output may overwrite
     */
    record Inputs(Experiment experiment, List<Path> files) {}

    Inputs read(Console console, int runs) {
        Workload workload = Workloads.read(workloadFile);
        console.warn(workload.warnings());
        if (duration != null) {
            if (duration.isZero()) {
                throw new InputException("--duration must be above zero; give a time such as 2s");
            }
            workload = workload.withDuration(duration);
        }
        BoardOptions.Found found = boardOptions.find(board, console);
        Platform platform = found.board();
        console.warn(BoardReport.warnings(platform));
        ClassPreloader.await();
        SettingsOptions.Setup setup = settings.read(console);
        List<Path> files = new ArrayList<>(setup.files());
        files.add(workloadFile);
        files.addAll(found.files());
        return new Inputs(new Experiment(workload, platform, setup.settings(), setup.plugins(), seed, runs), files);
    }
}
