package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.replay.Replay;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.capsim.formats.settings.Key;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run}, {@code explain}, {@code compare} and {@code sweep} all take: a workload or a trace, a board and settings. */
class ExperimentOptions {
    @Parameters(index = "0", paramLabel = "WORKLOAD", description = "An rt-app file, or a trace.")
    private Path workloadFile = Path.of("");

    @Option(
            names = "--platform",
            completionCandidates = Candidates.Boards.class,
            paramLabel = "BOARD",
            description = "A device tree, a board file, or the name of a bundled board (for a trace: its own).")
    private @Nullable String board;

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to simulate, such as 2s or 500ms (default: as the workload says).")
    private @Nullable Duration duration;

    @Option(
            names = "--calibration",
            paramLabel = "CPU",
            description =
                    "The CPU that the workload's run times refer to, such as CPU0 (default: as the workload says, or else the fastest).")
    private @Nullable String calibration;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the first run (default: 1).")
    private long seed = Simulation.DEFAULT_SEED;

    @Option(
            names = "--recorded-on",
            completionCandidates = Candidates.Boards.class,
            paramLabel = "BOARD",
            description = "The board that was traced, if --platform names another.")
    private @Nullable String tracedBoard;

    @Option(names = "--no-inference", description = Help.NO_INFERENCE)
    private boolean noInference;

    @Mixin
    private TraceOptions traceOptions = new TraceOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    /** The same with {@code --task}, for the commands that have no other use for that name. */
    static final class WithTaskFilter extends ExperimentOptions {
        @Mixin
        private TaskFilter filter = new TaskFilter();

        @Override
        List<String> tasks() {
            return filter.patterns();
        }
    }

    /**
     * What the options come to.
     *
     * @param files the files that were read, which no output may overwrite
     * @param verdict how far a what-if can be trusted, if the workload is a trace and that was asked for
     */
    record Inputs(Experiment experiment, List<Path> files, Optional<ReplayVerdict> verdict) {}

    Inputs read(Console console, int runs) {
        return read(workloadFile, console, runs, false);
    }

    /** Does as {@link #read}, and replays a trace once to judge it. */
    Inputs readAndJudge(Console console, int runs) {
        return readAndJudge(workloadFile, console, runs);
    }

    /** Reads one of several workloads or traces, with the same options. */
    Inputs readAndJudge(Path file, Console console, int runs) {
        return read(file, console, runs, true);
    }

    /** Returns what the settings files and flags set. */
    List<Change> given(Console console) {
        return settings.read(console).changes();
    }

    Path workloadFile() {
        return workloadFile;
    }

    List<String> tasks() {
        return List.of();
    }

    private Inputs read(Path file, Console console, int runs, boolean judge) {
        if (duration != null && duration.isZero()) {
            throw new InputException("--duration must be above zero; give a time such as 2s");
        }
        Inputs inputs = TraceImport.isTrace(file) ? readTrace(file, console, judge) : readWorkload(file, console);
        Experiment experiment = inputs.experiment.withRuns(runs);

        if (calibration != null) {
            if (experiment.portable()) {
                throw new InputException(
                        file + ": is a trace, whose work is measured and needs no --calibration; leave it out");
            }
            experiment = experiment.with(List.of(Change.of("calibration", calibration, console.workingDirectory())));
        }
        if (duration != null) {
            experiment = experiment.withWorkload(experiment.workload().withDuration(duration));
        }
        return new Inputs(experiment, inputs.files, inputs.verdict);
    }

    private Inputs readWorkload(Path file, Console console) {
        Workload workload = Workloads.read(file);
        console.warn(workload.warnings());
        if (traceOptions.needATrace() || !tasks().isEmpty() || tracedBoard != null || noInference) {
            throw new InputException(
                    file
                            + ": is a workload, and --to, --task, --exclude, --recorded-on and --no-inference are for a trace; leave them out");
        }
        Optional<BoardOptions.Found> found = Optional.ofNullable(board).map(name -> boardOptions.find(name, console));
        ClassPreloader.await();
        Setup setup = settings.read(console);
        Platform first = found.map(BoardOptions.Found::board)
                .or(setup::board)
                .orElseThrow(() ->
                        new InputException(file + ": a workload needs a board; name one, such as --platform rk3399"));
        List<Change> changes = new ArrayList<>(setup.changes(scope -> true));
        traceOptions.warmUp().ifPresent(changes::add);
        if (found.isEmpty()) {
            changes.addAll(boardOptions.changes(console));
        }
        Experiment experiment = Setup.apply(
                new Experiment(workload, first, Settings.DEFAULT, setup.plugins(), seed, 1), changes, console);
        console.warn(BoardReport.warnings(experiment.board(), experiment.settings()));
        return new Inputs(
                experiment,
                Stream.of(
                                List.of(file),
                                setup.files(),
                                found.map(BoardOptions.Found::files).orElse(List.of()))
                        .flatMap(List::stream)
                        .toList(),
                Optional.empty());
    }

    private Inputs readTrace(Path file, Console console, boolean judge) {
        Optional<String> traced = Optional.ofNullable(tracedBoard != null ? tracedBoard : board);
        UnaryOperator<TraceImport> hold = options -> noInference ? options : options.inferring();
        ClassPreloader.await();
        Setup setup = settings.read(console);
        TraceInput read = TraceInput.read(file, traced, traceOptions, tasks(), hold, setup.withoutBoard(), console);
        TraceInput input = noInference ? read : read.withHiddenSettings();
        // The replay is judged on the board that was traced.
        Experiment experiment = input.experiment(seed, scope -> !scope.isOfBoard(), console);
        List<Path> files = new ArrayList<>(input.files());
        Optional<ReplayVerdict> verdict =
                judge ? Optional.of(Replay.run(input.trace(), experiment).fullVerdict()) : Optional.empty();
        if (!judge) {
            console.message(file + " is a trace of " + experiment.board().name()
                    + "; 'capsim replay' says what is assumed of it, and how far to trust the result");
        }
        List<Change> changes = new ArrayList<>();
        if (tracedBoard != null && board != null) {
            changes.add(Change.of("platform", board, console.workingDirectory()));
        }
        changes.addAll(boardOptions.changes(console));
        changes.addAll(setup.changes(Key.Scope::isOfBoard));
        changes.forEach(change -> files.addAll(change.files()));
        return new Inputs(changes.isEmpty() ? experiment : Setup.apply(experiment, changes, console), files, verdict);
    }
}
