package org.capsim.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Summary;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.formats.io.OutputFiles;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        customSynopsis = "capsim run WORKLOAD --platform BOARD [OPTIONS]",
        description = "Simulate a workload on a board, and sum up what each task and cluster did.",
        footer = {
            "",
            "Examples:",
            "  capsim run examples/ui.json --platform rk3399",
            "  capsim run examples/ui.json --platform rk3399 --runs 5 --expect 'ui.late<5%%'",
            "  capsim run examples/ui.json --platform rk3399 --governor performance --out out --ftrace"
        })
final class RunCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private ExperimentOptions.WithTaskFilter experimentOptions = new ExperimentOptions.WithTaskFilter();

    @Option(names = "--runs", paramLabel = "N", description = "Run with N consecutive seeds, and show the spread.")
    private int runs = 1;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Mixin
    private DetailOption details = new DetailOption();

    @Mixin
    private RunOutputOptions outputOptions = new RunOutputOptions();

    @Option(
            names = "--expect",
            paramLabel = "CONDITION",
            description = "Exit with 1 unless a condition, such as 'ui.late<1%%', holds in every run. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    @Mixin
    private ExpectOptions expectOptions = new ExpectOptions();

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        ExperimentOptions.Inputs inputs = json || outputOptions.writesFiles()
                ? experimentOptions.readAndJudge(console, runs)
                : experimentOptions.read(console, runs);
        Experiment experiment = inputs.experiment();
        List<Expectation> expectations = expectOptions.parse(conditions, experiment.plugins());
        expectations.forEach(expectation -> expectation.metric().check(experiment.workload()));
        List<String> inputWarnings = ExpectOptions.inputWarnings(console, List.of(experiment));
        Function<List<Result>, Summary> sumUp =
                experiment.portable() ? traced -> ofTrace(traced, inputs.verdict()) : Summary::of;
        List<Result> results = new ArrayList<>();
        try (OutputFiles files = OutputFiles.protecting(inputs.files());
                RunProgress progress = new RunProgress(console, runs)) {
            for (int run = 0; run < runs; run++) {
                results.add(runOnce(
                        experiment, run, outputOptions.ofRun(run, runs, files, sumUp, inputs.verdict()), progress));
            }
            outputOptions.finishAll(sumUp.apply(results), runs, files);
            files.commit();
        }
        Summary summary = sumUp.apply(results);
        int status = judge(expectations, results, inputWarnings);
        if (json) {
            console.print(summary.json());
            console.printAside(outputOptions.timeline());
        } else {
            console.print((details.wanted() ? summary.detailedText() : summary.text()) + outputOptions.timeline());
        }
        return status;
    }

    private static Summary ofTrace(List<Result> results, Optional<ReplayVerdict> verdict) {
        Summary summary = Summary.of(results).withoutCalibrationNote();
        return verdict.map(summary::judgedBy).orElse(summary);
    }

    private static Result runOnce(Experiment experiment, int run, List<RunOutput> outputs, RunProgress progress) {
        Simulation simulation = experiment.simulation(run);
        for (RunOutput output : outputs) {
            simulation = output.observe().apply(simulation);
        }
        Result result = progress.finish(simulation, experiment.workload());
        for (RunOutput output : outputs) {
            output.finish().accept(result);
        }
        return result;
    }

    private int judge(List<Expectation> expectations, List<Result> results, List<String> inputWarnings) {
        boolean allMet = true;

        for (Expectation expectation : expectations) {
            Expectation.Verdict verdict = expectation.judge(results, inputWarnings);
            allMet &= verdict.met();
            if (json) {
                console.message(verdict.message());
            } else {
                console.print(verdict.message() + "\n");
            }
        }
        return allMet ? ExitStatus.DONE : ExitStatus.EXPECTATION_FAILED;
    }
}
