package org.capsim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.replay.Replay;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.OutputFiles;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.formats.trace.ImportedTrace;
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

    @Option(
            names = "--platform",
            completionCandidates = Candidates.Boards.class,
            paramLabel = "BOARD",
            description = Help.TRACED_BOARD)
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

    @Mixin
    private DetailOption details = new DetailOption();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write replay.html and replay.json there, and workload.json, settings.json and board.json to edit.")
    private @Nullable Path out;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the run (default: 1).")
    private long seed = Simulation.DEFAULT_SEED;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    ReplayCommand(Console console) {
        this.console = console;
    }

    /** What is left of the trace once it is ready to run. The recording, which may fill a third of the heap, is not. */
    private record Prepared(
            Supplier<Replay> replay,
            ImportedTrace imported,
            Platform board,
            Settings settings,
            Setup setup,
            List<Path> inputs) {}

    @Override
    public Integer call() {
        Prepared prepared = prepare();
        Replay replay = prepared.replay.get();
        console.warn(replay.result().warnings());
        if (out != null) {
            save(prepared, replay, out);
        }
        console.print(
                json
                        ? replay.json()
                        : details.wanted()
                                ? replay.detailedText(byProcess)
                                : byProcess ? replay.textByProcess() : replay.text());
        return ExitStatus.DONE;
    }

    private Prepared prepare() {

        TraceInput input = TraceInput.read(
                file,
                Optional.ofNullable(board),
                traceOptions,
                filter.patterns(),
                this::hold,
                settings.read(console),
                console);
        input = asRecorded || noInference ? input : input.withHiddenSettings();
        Experiment experiment = input.experiment(seed, scope -> true, console);
        return new Prepared(
                Replay.prepare(input.trace(), experiment),
                input.trace().imported(),
                experiment.board(),
                experiment.settings(),
                input.setup(),
                input.files());
    }

    private void save(Prepared prepared, Replay replay, Path folder) {
        try (OutputFiles files = OutputFiles.protecting(prepared.inputs)) {
            String page = replay.html();
            files.write(folder.resolve("replay.html"), page);
            // The page has this name too, unless a run has its own there.
            if (!Files.exists(folder.resolve("summary.json"))) {
                files.write(folder.resolve("report.html"), page);
            }
            files.write(folder.resolve("replay.json"), replay.json());
            TraceInput.writeWorkload(
                    prepared.imported,
                    prepared.setup,
                    prepared.board,
                    files.writer(files.editable(folder.resolve("workload.json"), console::message)),
                    console);
            files.write(
                    files.editable(folder.resolve("settings.json"), console::message),
                    SettingsFile.toJson(prepared.settings));
            files.write(
                    files.editable(folder.resolve("board.json"), console::message), Platforms.toJson(prepared.board));
            files.commit();
        }
    }

    private TraceImport hold(TraceImport options) {
        if (asRecorded) {
            return options.asRecorded();
        }
        return noInference ? options : options.inferring();
    }
}
