package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.capsim.api.topology.Topology;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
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

    @Parameters(paramLabel = "TRACE", description = "ftrace, trace-cmd, systrace or perf script text; or a trace.dat.")
    private Path trace = Path.of("");

    @Option(names = "--platform", required = true, paramLabel = "BOARD", description = "The board that was traced.")
    private String board = "";

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "The workload file (default: standard output).")
    private @Nullable Path output;

    @Option(
            names = "--task",
            paramLabel = "NAME",
            description = "Take only these threads: a name with * for any text, a pid or a process id. Repeatable.")
    private List<String> tasks = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "NAME", description = "Leave these threads out. Repeatable.")
    private List<String> excluded = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", description = "Start this long after the first event, such as 1.5s.")
    private @Nullable Duration from;

    @Option(names = "--to", paramLabel = "TIME", description = "End this long after the first event.")
    private @Nullable Duration to;

    @Option(names = "--pin", description = "Keep each thread on CPUs of the capacity on which it ran.")
    private boolean pinned;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    ImportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        SettingsOptions.Setup setup = settings.read(console);
        Topology traced =
                setup.on(Platforms.find(board, console.workingDirectory())).boot();
        ImportedTrace imported = configure(TraceImport.recordedOn(traced))
                .lessOverheads(cost("loop_cost_ns", setup), cost("switch_cost_ns", setup))
                .read(trace);
        String json = Workloads.toJson(imported.workload());
        if (output == null) {
            console.print(json);
            console.printAside(imported.report());
            return ExitStatus.DONE;
        }
        List<Path> inputs = new ArrayList<>(setup.files());
        inputs.addAll(List.of(trace, console.path(board)));
        SingleFile.save(output, json, inputs);
        console.print(imported.report());
        return ExitStatus.DONE;
    }

    private static Duration cost(String name, SettingsOptions.Setup setup) {
        return setup.plugins().list().stream()
                .flatMap(plugin -> plugin.options().stream())
                .filter(option -> option.name().equals(name))
                .map(option -> Duration.ofNanos((Long) setup.settings().get(option)))
                .findFirst()
                .orElseThrow();
    }

    private TraceImport configure(TraceImport options) {
        options.tasks(tasks.toArray(String[]::new)).excluding(excluded.toArray(String[]::new));
        if (from != null) {
            options.from(from);
        }
        if (to != null) {
            options.to(to);
        }
        return pinned ? options.pinned() : options;
    }
}
