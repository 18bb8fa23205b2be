package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.capsim.formats.io.OutputFiles;
import org.capsim.formats.settings.Key;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.TraceImport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Turn a scheduler trace into an rt-app workload, to run on another board or with other settings.",
        footer = {"", "Example:", "  capsim import examples/frames.trace.txt --platform rk3399 -o out/frames.json"})
final class ImportCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "TRACE", description = Help.TRACE)
    private Path file = Path.of("");

    @Option(
            names = "--platform",
            completionCandidates = Candidates.Boards.class,
            paramLabel = "BOARD",
            description = Help.TRACED_BOARD)
    private @Nullable String board;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "The workload file (default: standard output).")
    private @Nullable Path output;

    @Mixin
    private TaskFilter filter = new TaskFilter();

    @Mixin
    private TraceOptions traceOptions = new TraceOptions();

    @Option(names = "--pin", description = "Keep all work on the cluster on which it ran.")
    private boolean pinned;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    ImportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {

        Setup setup = settings.read(console);
        UnaryOperator<TraceImport> style = options -> (pinned ? options.pinned() : options)
                .lessOverheads(cost("loop_cost_ns", setup), cost("switch_cost_ns", setup));
        TraceInput input = TraceInput.read(
                file, Optional.ofNullable(board), traceOptions, filter.patterns(), style, setup, console);
        input.setup().warnOfUnused(Key.Scope::isOfBoard, "writes no board", console);
        ImportedTrace imported = input.trace().imported().inOrderOfCreation();
        String report = imported.report();
        if (output == null) {
            TraceInput.writeWorkload(imported, setup, input.board(), console.output(), console);
            console.printAside(report);
            return ExitStatus.DONE;
        }
        try (OutputFiles files = OutputFiles.protecting(input.files())) {
            TraceInput.writeWorkload(
                    imported, setup, input.board(), files.writer(files.editable(output, console::message)), console);
            files.commit();
        }
        console.print(report);
        return ExitStatus.DONE;
    }

    private static Duration cost(String name, Setup setup) {
        return Duration.ofNanos(Long.parseLong(Objects.requireNonNull(
                setup.keys().valuesUnder(setup.settings()).get(name))));
    }
}
