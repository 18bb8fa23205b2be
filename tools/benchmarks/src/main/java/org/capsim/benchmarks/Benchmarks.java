package org.capsim.benchmarks;

import static org.capsim.benchmarks.Figures.report;
import static org.capsim.benchmarks.Stopwatch.ONE_CORE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Takes the measurements of docs/accuracy.md, from the project's root. */
public final class Benchmarks {
    static final String EXAMPLE = "./capsim run examples/ui.json --platform rk3399";

    private static final int SHORT_RUNS = 11;
    private static final int LONG_RUNS = 3;

    private final Stopwatch stopwatch;

    private Benchmarks(Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
    }

    /** The arguments are phones' traces, each after {@code --trace}, and the path of PARTSim's {@code rtsim}. All are optional. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        List<Path> traces = new ArrayList<>();
        Optional<Path> peer = Optional.empty();
        for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
            String word = words.next();
            if (word.equals("--trace") && words.hasNext()) {
                traces.add(Path.of(words.next()));
            } else if (word.startsWith("-")) {
                System.err.println("usage: tools/benchmarks/run [RTSIM] [--trace FILE]...");
                System.exit(2);
            } else {
                peer = Optional.of(Path.of(word));
            }
        }
        Stopwatch stopwatch = new Stopwatch(Files.createTempDirectory(Path.of("tools/benchmarks/target"), "scratch"));
        Benchmarks benchmarks = new Benchmarks(stopwatch);
        benchmarks.startUp();
        benchmarks.idleCpus();
        if (Files.isDirectory(Throughput.REFERENCE)) {
            new Throughput(stopwatch, peer).measure();
            traces.add(0, PhoneTraces.REFERENCE);
        } else {
            report("throughput", "left out, as there is no %s", Throughput.REFERENCE);
        }
        for (Path trace : traces) {
            new PhoneTraces(stopwatch).measure(trace);
        }
        benchmarks.sweep();
        steadyState();
    }

    private void startUp() throws IOException, InterruptedException {

        stopwatch.median(1, EXAMPLE);
        double floor =
                stopwatch.median(SHORT_RUNS, "java -cp tools/benchmarks/target/classes " + OneLine.class.getName());
        double seconds = stopwatch.median(SHORT_RUNS, EXAMPLE);
        report(
                "a 2 s example",
                "%.0f ms, %.1f times a one-line program's %.0f ms",
                1e3 * seconds,
                seconds / floor,
                1e3 * floor);
    }

    private void idleCpus() throws IOException, InterruptedException {
        double few = twoTasksOn(8);
        double many = twoTasksOn(4096);
        report("two tasks on 4,096 CPUs", "%.0f ms, %.1f times as long as on 8", 1e3 * many, many / few);
    }

    private double twoTasksOn(int cpus) throws IOException, InterruptedException {
        Path workload = stopwatch.input("two-tasks.json", """
                {"global": {"duration": 1},
                 "tasks": {"ui": {"run": 3000, "resume": "render", "timer": {"ref": "unique", "period": 16667}},
                           "render": {"suspend": "render", "run": 2000}}}
                """);
        Path board = stopwatch.input("equal.json", """
                {"capsim-board": 1, "cpus": [{"cpus": "0-%s"}]}
                """.formatted(cpus - 1));
        return stopwatch.median(SHORT_RUNS, ONE_CORE + "./capsim run " + workload + " --platform " + board);
    }

    private void sweep() throws IOException, InterruptedException {
        String sweep = "./capsim sweep examples/ui.json --platform rk3399 --vary ui.util_min=0..1024:1";
        double one = stopwatch.median(LONG_RUNS, ONE_CORE + sweep);
        double two = stopwatch.median(LONG_RUNS, "taskset -c 0,1 " + sweep);
        report(
                "a sweep of 1,025 points of 2 s",
                "%.1f s on one core, %.1f s on two: %.2f times as fast",
                one,
                two,
                one / two);
    }

    private static void steadyState() throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(SteadyState.class.getName())
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
        for (RunResult result : results) {
            report(
                    result.getParams().getParam("policy") + " job, "
                            + result.getParams().getParam("size"),
                    "%.0f ns, %.3f bytes allocated",
                    result.getPrimaryResult().getScore(),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }
}
