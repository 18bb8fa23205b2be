package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.capsim.analysis.Metric;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.RowFormat;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.analysis.sweep.SweepFile;
import org.capsim.analysis.sweep.SweepResult;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        customSynopsis = "capsim sweep WORKLOAD --platform BOARD --vary KEY=RANGE [OPTIONS]",
        description = "Run a workload at every combination of some values, on all cores, and name the best.",
        footer = {
            "",
            Help.KEYS,
            "",
            "Examples:",
            "  capsim sweep examples/ui.json --platform rk3399 --vary ui.util_min=0..1024:128 \\",
            "      --expect 'ui.late<1%%' --minimize energy",
            "  capsim sweep examples/ui.json --platform rk3399 --vary governor=schedutil,performance \\",
            "      --vary cpu0-3.capacity-dmips-mhz=300..700:50 --out out/sweep.csv --plot out/sweep.svg"
        })
final class SweepCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 4096;

    private final Console console;

    @Option(
            names = "--vary",
            paramLabel = "KEY=RANGE",
            required = true,
            description = "A key and its values: FROM..TO:STEP, or A,B,C, or 'A|B' if they hold commas. Repeatable.")
    private List<String> ranges = new ArrayList<>();

    @Mixin
    private ExperimentOptions.WithTaskFilter experimentOptions = new ExperimentOptions.WithTaskFilter();

    @Option(names = "--runs", paramLabel = "N", description = "The runs of each point (default: 1).")
    private int runs = 1;

    @Option(
            names = "--expect",
            paramLabel = "CONDITION",
            description = "What a point must meet in every run; exit with 1 if none does. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--minimize",
            paramLabel = "NAME",
            description = "Name the point with the least of a figure or key.")
    private @Nullable String minimize;

    @Option(names = "--maximize", paramLabel = "NAME", description = "Name the point with the most of a figure or key.")
    private @Nullable String maximize;

    @Option(names = "--figure", paramLabel = "NAME", description = "Take a further figure. Repeatable.")
    private List<String> figures = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Stream the rows to a .csv or .jsonl file. If it has some of them, resume.")
    private @Nullable Path out;

    @Option(
            names = "--format",
            paramLabel = "csv|jsonl",
            description = "The format of the rows. Without --out they stream to standard output.")
    private @Nullable String format;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw energy against lateness in an SVG file.")
    private @Nullable Path plot;

    @Option(names = "--jobs", paramLabel = "N", description = "How many points run at once (default: one a core).")
    private int jobs = Runtime.getRuntime().availableProcessors();

    SweepCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (jobs < 1 || jobs > MAX_JOBS) {
            throw new InputException("--jobs cannot be " + jobs + "; give 1 to " + MAX_JOBS);
        }
        ExperimentOptions.Inputs inputs = experimentOptions.readAndJudge(console, runs);
        List<Axis> axes = ranges.stream()
                .map(range -> Axis.parse(range, console.workingDirectory()))
                .toList();
        List<Path> inputFiles = new ArrayList<>(inputs.files());
        axes.forEach(axis -> axis.changes().forEach(change -> inputFiles.addAll(change.files())));
        Sweep sweep = Sweep.of(
                inputs.experiment(),
                axes,
                goal(),
                figures.stream().map(Metric::named).toList());
        checkPlotName();
        console.warn(out == null ? sweep.notes() : List.of());

        SweepResult result;
        try {
            result = out != null ? toFile(sweep, out, inputFiles) : format != null ? streamed(sweep) : inMemory(sweep);
        } catch (CancellationException nobodyReads) {
            return ExitStatus.DONE;
        }
        int status = report(result, inputFiles);
        inputs.printVerdict(console, out == null && format != null);
        return status;
    }

    private Goal goal() {
        if (minimize != null && maximize != null) {
            throw new InputException("--minimize and --maximize exclude each other; turn one into an --expect");
        }
        Goal goal = Goal.NONE;
        for (String condition : conditions) {
            goal = goal.expecting(condition);
        }
        return minimize != null ? goal.minimizing(minimize) : maximize != null ? goal.maximizing(maximize) : goal;
    }

    private SweepResult inMemory(Sweep sweep) {
        try (SweepProgress progress = new SweepProgress(console, 0, sweep.size(), Optional.empty())) {
            return sweep.run(jobs, progress);
        }
    }

    private SweepResult toFile(Sweep sweep, Path path, List<Path> inputFiles) {
        String name = path.toString();
        RowFormat rows = rowFormat(format != null ? format : name.substring(name.lastIndexOf('.') + 1));
        try (SweepFile file = SweepFile.open(path, rows, sweep, inputFiles)) {
            console.warn(file.notes());
            if (file.resumed() > 0) {
                console.message(path + " has " + file.resumed() + " of the " + sweep.size() + " points already");
            }
            try (SweepProgress progress = new SweepProgress(console, file.resumed(), sweep.size(), Optional.of(path))) {
                return file.run(jobs, progress);
            }
        }
    }

    private SweepResult streamed(Sweep sweep) {
        RowFormat rows = rowFormat(String.valueOf(format));
        console.print(rows.header(sweep));
        return sweep.run(jobs, row -> {
            console.print(rows.line(sweep, row));
            if (console.readerGone()) {
                throw new CancellationException();
            }
        });
    }

    private int report(SweepResult result, List<Path> inputFiles) {
        result.rows().forEach(row -> console.warn(row.outcome().warnings()));
        if (result.failed().size() == result.rows().size()) {
            throw new InputException(
                    "no point could run: " + result.failed().get(0).error().orElseThrow());
        }
        if (out == null && format != null) {
            console.printAside(result.conclusion());
        } else {
            console.print(result.text());
        }
        if (plot != null) {
            Optional.ofNullable(out).ifPresent(inputFiles::add);
            writePlot(result, plot, inputFiles);
        }
        return result.meeting().isEmpty() ? ExitStatus.EXPECTATION_FAILED : ExitStatus.DONE;
    }

    private void checkPlotName() {
        if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--plot draws in SVG; give " + plot + " the ending .svg");
        }
    }

    private void writePlot(SweepResult result, Path path, List<Path> inputFiles) {
        Optional<String> svg = result.svg();
        if (svg.isEmpty()) {
            console.warn(List.of(path + " is not written, as no point has both an energy and a lateness"));
            return;
        }
        SingleFile.save(path, svg.get(), inputFiles);
    }

    private static RowFormat rowFormat(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "csv" -> RowFormat.CSV;
            case "jsonl", "ndjson" -> RowFormat.JSON_LINES;
            default ->
                throw new InputException("rows cannot be written as " + Printable.quoted(name)
                        + "; end the file's name in .csv or .jsonl, or give --format csv or --format jsonl");
        };
    }
}
