package org.capsim.benchmarks;

import static org.capsim.benchmarks.Figures.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Measures the commands that take a phone's trace. Each reads it, infers its settings and picks its vendor's kernel. */
final class PhoneTraces {
    static final Path REFERENCE = Throughput.REFERENCE.resolve("traces/pixel6a-startup.pftrace");

    private static final int RUNS = 3;
    private static final int FEW_POINTS = 2;
    private static final int MANY_POINTS = 102;

    private final Stopwatch stopwatch;

    PhoneTraces(Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
    }

    void measure(Path trace) throws IOException, InterruptedException {
        // The keys are ones that any trace takes, whatever its threads and their clamps.
        String file = Stopwatch.quoted(trace);
        String sweep = "./capsim sweep " + file + " --vary tick_cost_ns=1..%s:1";
        List<Double> seconds = stopwatch.medians(
                RUNS,
                List.of(
                        Benchmarks.EXAMPLE,
                        "./capsim replay " + file,
                        "./capsim compare " + file + " --against governor=performance",
                        sweep.formatted(FEW_POINTS),
                        sweep.formatted(MANY_POINTS)));
        Path name = trace.getFileName();
        reportAgainst(seconds.get(0), "replay of " + name, seconds.get(1));
        reportAgainst(seconds.get(0), "compare of " + name, seconds.get(2));
        report(
                "a point of a sweep on " + name,
                "%.0f ms",
                1e3 * (seconds.get(4) - seconds.get(3)) / (MANY_POINTS - FEW_POINTS));
    }

    private static void reportAgainst(double example, String subject, double seconds) {
        report(subject, "%.1f s, %.1f times the example", seconds, seconds / example);
    }
}
