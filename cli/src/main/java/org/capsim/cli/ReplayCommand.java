package org.capsim.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.capsim.analysis.replay.Replay;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.OutputFiles;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        customSynopsis = "capsim replay TRACE [OPTIONS]",
        description = "Simulate a trace's work, hold it against the trace, and say how far to trust a what-if.",
        footer = {
            "",
            "Examples:",
            "  capsim replay examples/frames.trace.txt",
            "  capsim replay examples/frames.trace.txt --as-recorded --out out/replay"
        })
final class ReplayCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "TRACE", description = Help.TRACE)
    private Path file = Path.of("");

    @Option(names = "--platform", paramLabel = "BOARD", description = Help.TRACED_BOARD)
    private @Nullable String board;

    @Mixin
    private TaskFilter filter = new TaskFilter();

    @Mixin
    private TraceOptions traceOptions = new TraceOptions();

    @Option(
            names = "--as-recorded",
            description = "Hold all work to its recorded cluster, moment and frequency, to test the import alone.")
    private boolean asRecorded;

    @Option(names = "--no-inference", description = Help.NO_INFERENCE)
    private boolean noInference;

    @Option(names = "--by-process", description = "Pool the threads of each process.")
    private boolean byProcess;

    @Option(names = "--json", description = "Print all threads and processes as JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write report.html and replay.json there, and workload.json, settings.json and board.json to edit.")
    private @Nullable Path out;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the run (default: 1).")
    private long seed = Simulation.DEFAULT_SEED;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    ReplayCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        TraceInput input = TraceInput.read(
                file, Optional.ofNullable(board), traceOptions, filter.patterns(), this::hold, settings, console);
        try (OutputFiles files = OutputFiles.protecting(input.files(file, Optional.ofNullable(board), console))) {
            // These come before the run, which then has the memory of the recording too.
            if (out != null) {
                TraceInput.writeWorkload(input.trace().imported(), files.writer(out.resolve("workload.json")), console);
                files.write(
                        out.resolve("settings.json"),
                        SettingsFile.toJson(input.setup().settings()));
                files.write(out.resolve("board.json"), Platforms.toJson(input.board()));
            }
            Replay replay = Replay.run(input.trace(), input.experiment(seed));
            console.warn(replay.result().warnings());
            if (out != null) {
                files.write(out.resolve("report.html"), replay.html());
                files.write(out.resolve("replay.json"), replay.json());
            }
            files.commit();
            console.print(json ? replay.json() : byProcess ? replay.textByProcess() : replay.text());
        }
        return ExitStatus.DONE;
    }

    private TraceImport hold(TraceImport options) {
        if (asRecorded) {
            return options.asRecorded();
        }
        return noInference ? options : options.inferring();
    }
}
