package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.capsim.analysis.Change;
import org.capsim.analysis.Comparison;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.formats.io.OutputFiles;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        customSynopsis = "capsim compare WORKLOAD --platform BOARD --against KEY=VALUE [OPTIONS]",
        description = "Run one workload under several boards, settings or plugins, and show the differences.",
        footer = {
            "",
            "Examples:",
            "  capsim compare examples/ui.json --platform rk3399 --against sched_energy_aware=0",
            "  capsim compare examples/ui.json --platform rk3399 --against platform=rk3588 \\",
            "      --against platform=hikey960,governor=performance"
        })
final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--against",
            paramLabel = "KEY=VALUE",
            required = true,
            description = "A variant: what to change, with commas between several changes. Repeatable.")
    private List<String> variants = new ArrayList<>();

    @Mixin
    private ExperimentOptions.WithTaskFilter experimentOptions = new ExperimentOptions.WithTaskFilter();

    @Option(names = "--runs", paramLabel = "N", description = "The runs of each side (default: 5).")
    private int runs = 5;

    @Option(
            names = "--figure",
            paramLabel = "NAME",
            description = "Show this figure, such as ui.latency.max, in place of the usual ones. Repeatable.")
    private List<String> figures = new ArrayList<>();

    @Option(
            names = "--by-rule",
            description =
                    "Add a variant for each decision or option of another kernel that makes a difference on its own.")
    private boolean byRule;

    @Option(
            names = "--explain",
            paramLabel = "TASK",
            description = "Also show where this task's time went on each side.")
    private @Nullable String explained;

    @Option(names = "--json", description = "Print the comparison as JSON.")
    private boolean json;

    @Mixin
    private DetailOption details = new DetailOption();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write comparison.html, a page with charts, and comparison.json there.")
    private @Nullable Path out;

    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        ExperimentOptions.Inputs inputs = experimentOptions.readAndJudge(console, runs);
        Experiment baseline = inputs.experiment();
        List<List<Change>> changes = variants.stream()
                .map(variant -> Change.parse(variant, console.workingDirectory()))
                .toList();

        List<Metric> chosen = figures.isEmpty() ? List.of() : chosen(baseline, changes);
        chosen.forEach(metric -> metric.check(baseline.workload()));
        List<Path> inputFiles = new ArrayList<>(inputs.files());
        changes.forEach(variant -> variant.forEach(change -> inputFiles.addAll(change.files())));
        Comparison plain = run(baseline, byRule ? withTheirRules(baseline, changes, chosen) : changes);
        Comparison judged = inputs.verdict().map(plain::judgedBy).orElse(plain);
        Comparison comparison = explained == null ? judged : judged.explaining(explained);
        comparison.sides().forEach(side -> side.results().forEach(result -> console.warn(result.warnings())));
        List<Metric> metrics = chosen.isEmpty() ? comparison.usualMetrics() : chosen;
        // First, so that a folder that cannot be written does not cost the result.
        console.print(
                json
                        ? comparison.json(metrics)
                        : details.wanted() ? comparison.detailedText(metrics) : comparison.text(metrics));

        if (out != null) {
            try (OutputFiles files = OutputFiles.protecting(inputFiles)) {
                files.write(out.resolve("comparison.html"), comparison.html(metrics));
                files.write(out.resolve("comparison.json"), comparison.json(metrics));
                files.commit();
            }
        }
        return ExitStatus.DONE;
    }

    /** A metric may come with a plugin that only a variant loads. */
    private List<Metric> chosen(Experiment baseline, List<List<Change>> changes) {
        Plugins[] plugins = changes.stream()
                .map(variant -> baseline.with(variant).plugins())
                .toArray(Plugins[]::new);
        return figures.stream()
                .map(name -> Metric.named(name, plugins))
                .distinct()
                .toList();
    }

    private List<List<Change>> withTheirRules(Experiment baseline, List<List<Change>> changes, List<Metric> chosen) {
        List<Metric> metrics = chosen.isEmpty()
                ? List.of(Metric.named("energy"), Metric.named("late"), Metric.named("wait-time"))
                : chosen;
        List<List<Change>> all = new ArrayList<>(changes);
        changes.forEach(
                variant -> Comparison.rulesBehind(baseline, variant, metrics).forEach(rule -> all.add(List.of(rule))));
        if (all.size() == changes.size()) {
            console.message("no single decision or option makes a clear difference; more --runs may show one");
        }
        return all;
    }

    private Comparison run(Experiment baseline, List<List<Change>> changes) {
        int total = runs * (1 + changes.size());
        AtomicInteger done = new AtomicInteger();
        try (ProgressBar bar = ProgressBar.ifLong(console)) {
            return Comparison.run(
                    baseline,
                    changes,
                    result -> bar.show((double) done.incrementAndGet() / total, done + "/" + total + " runs"));
        }
    }
}
