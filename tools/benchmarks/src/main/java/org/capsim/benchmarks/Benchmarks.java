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
    /** PARTSim cannot count beyond 2,147 s. It has no warm-up, so a shorter run gives the same speed. */
    private static final int PEER_SECONDS = 1000;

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
        benchmarks.sweep("1,025 points of 2 s", "--vary ui.util_min=0..1024:1");
        benchmarks.sweep("256 points of 60 s", "--duration 60s --vary ui.util_min=0..1020:4");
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
        OptionalDouble peerSpeed = peer.isPresent() ? OptionalDouble.of(peerSpeed(peer.get())) : OptionalDouble.empty();
        double deadline = speed("deadline-32", DEADLINE, peerSpeed);
        speed("fair-32", FAIR, peerSpeed);
        double tenfold = stopwatch.median(1, ONE_CORE + DEADLINE + " --duration " + 10 * SIMULATED_SECONDS + "s");
        report("ten times the duration", format("%.1f times the time", tenfold / deadline));
        double tenHours = stopwatch.median(1, "JAVA_OPTS=-Xmx64m " + DEADLINE + " --duration 36000s");
        report("ten hours in a 64 MB heap", format("done in %.0f s", tenHours));
    }

    private double peerSpeed(String binary) throws IOException, InterruptedException {
        Path bench = REFERENCE.resolve("bench").toAbsolutePath();
        String command = format(
                "cd \"$OUT\" && %s'%s' '%s/partsim-system.yml' '%s/partsim-tasks.yml' %d000000",
                ONE_CORE, binary, bench, bench, PEER_SECONDS);
        double speed = PEER_SECONDS / stopwatch.median(RUNS, command);
        report("PARTSim", format("%.0f simulated s/s", speed));
        return speed;
    }

    private double speed(String name, String command, OptionalDouble peerSpeed)
            throws IOException, InterruptedException {
        double seconds = stopwatch.median(RUNS, ONE_CORE + command + " --duration " + SIMULATED_SECONDS + "s");
        String ratio = peerSpeed.isPresent()
                ? format(", %.1f times PARTSim", SIMULATED_SECONDS / seconds / peerSpeed.getAsDouble())
                : "";
        report(name, format("%.0f simulated s/s%s", SIMULATED_SECONDS / seconds, ratio));
        return seconds;
    }

    private void sweep(String name, String options) throws IOException, InterruptedException {
        String sweep = "./capsim sweep examples/ui.json --platform rk3399 " + options;
        double one = stopwatch.median(RUNS, ONE_CORE + sweep);
        double two = stopwatch.median(RUNS, "taskset -c 0,1 " + sweep);
        report("sweep, " + name, format("%.1f s on one core, %.1f s on two: %.2f times as fast", one, two, one / two));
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
