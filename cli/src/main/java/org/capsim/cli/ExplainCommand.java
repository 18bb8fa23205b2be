package org.capsim.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.explain.Explanation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "explain",
        customSynopsis = "capsim explain WORKLOAD --platform BOARD --task NAME [OPTIONS]",
        description = "Say why a task ran where it did and at that frequency, with the rules and their numbers.",
        footer = {
            "",
            "Examples:",
            "  capsim explain examples/ui.json --platform rk3399 --task ui",
            "  capsim explain examples/ui.json --platform rk3399 --task ui --at 1.25s"
        })
final class ExplainCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--task",
            paramLabel = "NAME",
            required = true,
            description = "A task, such as ui, or one of its threads, such as ui-0.")
    private String task = "";

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Show the decisions around one moment, in place of the sum over the run.")
    private @Nullable Duration at;

    @Mixin
    private ExperimentOptions experimentOptions = new ExperimentOptions();

    @Option(names = "--json", description = "Print the explanation as JSON.")
    private boolean json;

    ExplainCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Experiment experiment = experimentOptions.read(console, 1).experiment();
        Explanation explanation = at == null ? Explanation.of(experiment, task) : Explanation.at(experiment, task, at);
        console.warn(explanation.result().warnings());
        console.print(json ? explanation.json() : explanation.text());
        return ExitStatus.DONE;
    }
}
