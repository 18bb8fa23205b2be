package org.capsim.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Takes each measurement of docs/performance.md, from the project's root. */
public final class Benchmarks {
    private static final Path REFERENCE = Path.of("../shared");
    private static final String ONE_CORE = "taskset -c 0 ";
    private static final String DEADLINE =
            "./capsim run ../shared/bench/deadline-32.json --platform ../shared/boards/hi6220-hikey.dtb --governor performance";
    private static final String FAIR =
            "./capsim run ../shared/bench/fair-32.json --platform ../shared/boards/rk3588-rock-5b.dtb";
    private static final int SIMULATED_SECONDS = 3000;
    private static final int RUNS = 3;

    private final Stopwatch stopwatch;

    private Benchmarks(Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
    }

    /** The argument, if there is one, is the path of PARTSim's {@code rtsim}. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        Benchmarks benchmarks =
                new Benchmarks(new Stopwatch(Files.createTempDirectory(Path.of("tools/benchmarks/target"), "scratch")));
        benchmarks.startUp();
        if (Files.isDirectory(REFERENCE)) {
            benchmarks.throughput(Arrays.stream(args).findFirst());
        } else {
            report("throughput", "left out, as there is no " + REFERENCE);
        }
        benchmarks.sweep();
        steadyState();
    }

    private void startUp() throws IOException, InterruptedException {
        String example = "./capsim run examples/ui.json --platform rk3399";
        stopwatch.median(1, example);
        double floor = stopwatch.median(21, "java -cp tools/benchmarks/target/classes " + OneLine.class.getName());
        double seconds = stopwatch.median(21, example);
        report(
                "a 2 s example",
                format(
                        "%.0f ms, %.1f times a one-line program's %.0f ms",
                        1e3 * seconds, seconds / floor, 1e3 * floor));
    }

    private void throughput(Optional<String> peer) throws IOException, InterruptedException {
        OptionalDouble peerSeconds = OptionalDouble.empty();
        if (peer.isPresent()) {
            // PARTSim writes its traces into the working folder.
            Path bench = REFERENCE.resolve("bench").toAbsolutePath();
            peerSeconds = OptionalDouble.of(stopwatch.median(
                    RUNS,
                    format(
                            "cd \"$OUT\" && %s'%s' '%s/partsim-system.yml' '%s/partsim-tasks.yml' %d000000",
                            ONE_CORE, peer.get(), bench, bench, SIMULATED_SECONDS)));
            report("PARTSim", format("%.0f simulated s/s", SIMULATED_SECONDS / peerSeconds.getAsDouble()));
        }
        double deadline = speed("deadline-32", DEADLINE, peerSeconds);
        speed("fair-32", FAIR, peerSeconds);
        double tenHours = stopwatch.median(1, "JAVA_OPTS=-Xmx64m " + ONE_CORE + DEADLINE + " --duration 36000s");
        report(
                "ten hours in a 64 MB heap",
                format(
                        "%.1f s; ten times the duration costs %.1f times the time",
                        tenHours, tenHours / deadline * 10 * SIMULATED_SECONDS / 36_000));
    }

    private double speed(String name, String command, OptionalDouble peerSeconds)
            throws IOException, InterruptedException {
        double seconds = stopwatch.median(RUNS, ONE_CORE + command + " --duration " + SIMULATED_SECONDS + "s");
        String ratio =
                peerSeconds.isPresent() ? format(", %.1f times PARTSim", peerSeconds.getAsDouble() / seconds) : "";
        report(name, format("%.0f simulated s/s%s", SIMULATED_SECONDS / seconds, ratio));
        return seconds;
    }

    private void sweep() throws IOException, InterruptedException {
        String sweep = "./capsim sweep examples/ui.json --platform rk3399 --duration 60s --vary ui.util_min=0..1020:4";
        double one = stopwatch.median(RUNS, ONE_CORE + sweep);
        double two = stopwatch.median(RUNS, "taskset -c 0,1 " + sweep);
        report("a sweep", format("%.1f s on one core, %.1f s on two: %.2f times as fast", one, two, one / two));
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
                    format(
                            "%.0f ns, %.3f bytes allocated",
                            result.getPrimaryResult().getScore(),
                            Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                    .getScore()));
        }
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static void report(String subject, String figures) {
        System.out.println(format("%-28s %s", subject, figures));
    }
}
