package org.capsim.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.RowFormat;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.analysis.sweep.SweepFile;
import org.capsim.analysis.sweep.SweepResult;
import org.capsim.analysis.sweep.SweepRunner;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.capsim.formats.io.OutputFiles;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        customSynopsis = "capsim sweep WORKLOAD... --platform BOARD --vary KEY=RANGE [OPTIONS]",
        description = "Run workloads at every combination of some values, on all cores, and name the best.",
        footer = {
            "",
            "Examples:",
            "  capsim sweep examples/ui.json --platform rk3399 --vary ui.util_min=0..1024:128 \\",
            "      --expect 'ui.late<1%%' --minimize energy",
            "  capsim sweep examples/ui.json --platform rk3399 --vary governor=schedutil,performance \\",
            "      --vary cpu0-3.capacity-dmips-mhz=300..700:50 --out out/sweep.csv --plot out/sweep.svg",
            "  capsim sweep examples/ui.json examples/audio.json --platform rk3399 \\",
            "      --vary sched_util_clamp_min_rt_default=0..1024:512 --minimize energy --rank-by worst",
            "  capsim sweep examples/ui.json --platform rk3399 --vary ui.util_min=0..1024 \\",
            "      --vary render.util_max=0..1024 --expect 'late<5%%' --minimize energy --search 50"
        })
final class SweepCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 4096;

    private final Console console;

    /** What runs the points in place of this machine's cores. */
    private final Optional<SweepRunner> elsewhere;

    @Option(
            names = "--vary",
            paramLabel = "KEY=RANGE",
            required = true,
            description = "A key and its values: FROM..TO:STEP, or A,B,C, or 'A|B' if they hold commas. Repeatable.")
    private List<String> ranges = new ArrayList<>();

    @Mixin
    private ExperimentOptions.WithTaskFilter experimentOptions = new ExperimentOptions.WithTaskFilter();

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "Further workloads or traces. Any may be a folder of them.")
    private List<Path> furtherWorkloads = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "The runs of each point (default: 1).")
    private int runs = 1;

    @Mixin
    private GoalOptions goalOptions = new GoalOptions();

    @Option(
            names = "--search",
            paramLabel = "N",
            description = "Search for the best among at most N settings, in place of running every combination.")
    private @Nullable Integer search;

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

    @Option(names = "--json", description = "Print the judgement of each setting as JSON.")
    private boolean json;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw energy against lateness in an SVG file.")
    private @Nullable Path plot;

    @Option(
            names = "--export-settings",
            paramLabel = "FILE",
            description = "Write the best setting, with the settings given, as a file for --settings.")
    private @Nullable Path exportSettings;

    @Option(names = "--jobs", paramLabel = "N", description = "How many points run at once (default: one a core).")
    private int jobs = Runtime.getRuntime().availableProcessors();

    SweepCommand(Console console, Optional<SweepRunner> elsewhere) {
        this.console = console;
        this.elsewhere = elsewhere;
    }

    @Override
    public Integer call() {
        checkOptions();
        List<Axis> axes = ranges.stream()
                .map(range -> search == null
                        ? Axis.parse(range, console.workingDirectory())
                        : Axis.parseForSearch(range, console.workingDirectory()))
                .toList();
        Map<String, ExperimentOptions.Inputs> inputs = read();
        Map<String, Experiment> bases = new LinkedHashMap<>();
        Map<String, ReplayVerdict> verdicts = new LinkedHashMap<>();
        List<Path> inputFiles = new ArrayList<>();
        inputs.forEach((name, input) -> {
            bases.put(name, input.experiment());
            input.verdict().ifPresent(verdict -> verdicts.put(name, verdict));
            inputFiles.addAll(input.files());
        });
        axes.forEach(axis -> axis.changes().forEach(change -> inputFiles.addAll(change.files())));
        Plugins plugins = bases.values().iterator().next().plugins();
        Goal goal = goalOptions.goal(plugins);
        List<Metric> metrics =
                figures.stream().map(name -> Metric.named(name, plugins)).toList();
        Sweep sweep = (search == null
                        ? Sweep.over(bases, axes, goal, metrics)
                        : Sweep.searching(bases, axes, goal, metrics, search))
                .withWarnings(ExpectOptions.inputWarnings(console, bases.values()))
                .judgedBy(verdicts);
        console.warn(out == null ? sweep.notes() : List.of());

        SweepResult result;
        try {
            result = out != null ? toFile(sweep, out, inputFiles) : format != null ? streamed(sweep) : inMemory(sweep);
        } catch (CancellationException nobodyReads) {
            return ExitStatus.DONE;
        }
        int status = report(result, inputFiles);
        if (exportSettings != null) {
            export(result, exportSettings, inputFiles);
        }
        return status;
    }

    private void checkOptions() {
        if (exportSettings != null && !goalOptions.hasObjective()) {
            throw new InputException(
                    "--export-settings writes the best setting; say what is best with --minimize or --maximize");
        }
        if (jobs < 1 || jobs > MAX_JOBS) {
            throw new InputException("--jobs cannot be " + jobs + "; give 1 to " + MAX_JOBS);
        }
        if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--plot draws in SVG; give " + plot + " the ending .svg");
        }
        if (json && streamsRows()) {
            throw new InputException(
                    "--json and --format both print to standard output; send the rows to a file with --out");
        }
    }

    /** Reads each workload once. One that is given alone needs no name. */
    private Map<String, ExperimentOptions.Inputs> read() {
        if (furtherWorkloads.isEmpty() && !Files.isDirectory(experimentOptions.workloadFile())) {
            return Map.of("", experimentOptions.readAndJudge(console, runs));
        }
        List<Path> given = new ArrayList<>(List.of(experimentOptions.workloadFile()));
        given.addAll(furtherWorkloads);
        Map<String, ExperimentOptions.Inputs> inputs = new LinkedHashMap<>();
        Corpus.of(given, console)
                .forEach((name, file) -> inputs.put(name, experimentOptions.readAndJudge(file, console, runs)));

        return inputs;
    }

    private boolean streamsRows() {
        return out == null && format != null;
    }

    private SweepRunner runner() {
        return elsewhere.orElseGet(() -> SweepRunner.onThreads(jobs));
    }

    private SweepResult inMemory(Sweep sweep) {
        try (SweepProgress progress = new SweepProgress(console, 0, sweep.size(), Optional.empty())) {
            return sweep.run(runner(), progress);
        }
    }

    private SweepResult toFile(Sweep sweep, Path path, List<Path> inputFiles) {
        String name = path.toString();
        RowFormat rows = rowFormat(format != null ? format : name.substring(name.lastIndexOf('.') + 1));
        try (SweepFile file = SweepFile.open(path, rows, sweep, inputFiles)) {
            console.warn(file.notes());
            if (file.resumed() > 0) {
                console.message(path + " has " + file.resumed() + (search == null ? " of the " : " of at most ")
                        + sweep.size() + " points already");
            }
            try (SweepProgress progress = new SweepProgress(console, file.resumed(), sweep.size(), Optional.of(path))) {
                return file.run(runner(), progress);
            }
        }
    }

    private SweepResult streamed(Sweep sweep) {
        RowFormat rows = rowFormat(String.valueOf(format));
        console.print(rows.header(sweep));
        return sweep.run(runner(), row -> {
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
        if (streamsRows()) {
            console.printAside(result.conclusion());
            result.verdict().map(ReplayVerdict::sentence).ifPresent(console::message);
        } else {
            console.print(json ? result.json() : result.text());
        }
        if (plot != null) {
            Optional.ofNullable(out).ifPresent(inputFiles::add);
            writePlot(result, plot, inputFiles);
        }
        return result.reachesGoal() ? ExitStatus.DONE : ExitStatus.EXPECTATION_FAILED;
    }

    private void export(SweepResult result, Path path, List<Path> inputFiles) {
        if (result.bestSetting().isEmpty()) {
            console.warn(List.of(path + " is not written, as no setting is the best"));
            return;
        }
        List<Change> changes = new ArrayList<>(experimentOptions.given(console));
        changes.addAll(result.bestSetting().get().changes());
        try (OutputFiles files = OutputFiles.protecting(
                Stream.concat(inputFiles.stream(), Stream.ofNullable(out)).toList())) {
            files.write(
                    files.editable(path, console::message), Change.toSettingsFile(changes, path.resolveSibling("")));
            files.commit();
        }
    }

    private void writePlot(SweepResult result, Path path, List<Path> inputFiles) {
        Optional<String> svg = result.svg();
        if (svg.isEmpty()) {
            console.warn(List.of(path + " is not written, as no point has both an energy and a lateness"));
            return;
        }
        try (OutputFiles files = OutputFiles.protecting(inputFiles)) {
            files.write(path, svg.get());
            files.commit();
        }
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
