package org.capsim.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.explain.Explanation;
import org.capsim.api.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "explain",
        customSynopsis =
                "capsim explain WORKLOAD --platform BOARD (--task NAME | --cpu N | --process NAME | --frame N) [OPTIONS]",
        description = "Say why a task was late, ran where it did and at that frequency, or what held a clock up.",
        footer = {
            "",
            "Examples:",
            "  capsim explain examples/ui.json --platform rk3399 --task ui",
            "  capsim explain examples/ui.json --platform rk3399 --task ui --at 1.25s",
            "  capsim explain examples/ui.json --platform rk3399 --cpu 4"
        })
final class ExplainCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--task",
            paramLabel = "NAME",
            description = "A task, such as ui, or one of its threads, such as ui-0.")
    private @Nullable String task;

    @Option(names = "--cpu", paramLabel = "N", description = "A CPU, to learn what bound the clock of its cluster.")
    private @Nullable Integer cpu;

    @Option(
            names = "--process",
            paramLabel = "NAME",
            description = "An app of a trace, or its id, to learn why it missed frames.")
    private @Nullable String process;

    @Option(names = "--frame", paramLabel = "N", description = "A frame of a trace, to follow its critical path.")
    private @Nullable Integer frame;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Show the decisions around one moment, in place of the sum over the run.")
    private @Nullable Duration at;

    @Mixin
    private ExperimentOptions experimentOptions = new ExperimentOptions();

    @Option(names = "--json", description = "Print the explanation as JSON.")
    private boolean json;

    @Mixin
    private DetailOption details = new DetailOption();

    ExplainCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (Stream.of(task, cpu, process, frame).filter(Objects::nonNull).count() != 1) {
            throw new InputException(
                    "explain needs either --task NAME or --cpu N, or for a trace --process NAME or --frame N; give one of them");
        }
        if (at != null && task == null && cpu == null) {
            throw new InputException("--at is for a task or a CPU; leave it out, or give --task NAME");
        }
        Explanation explanation = explain(experimentOptions.read(console, 1).experiment());
        console.warn(explanation.result().warnings());
        console.print(json ? explanation.json() : details.wanted() ? explanation.detailedText() : explanation.text());
        return ExitStatus.DONE;
    }

    private Explanation explain(Experiment experiment) {
        if (process != null) {
            return Explanation.ofProcess(experiment, process);
        }
        if (frame != null) {
            return Explanation.ofFrame(experiment, frame);
        }
        if (task != null) {
            return at == null ? Explanation.of(experiment, task) : Explanation.at(experiment, task, at);
        }
        int number = Objects.requireNonNull(cpu);
        return at == null ? Explanation.ofCpu(experiment, number) : Explanation.ofCpuAt(experiment, number, at);
    }
}
