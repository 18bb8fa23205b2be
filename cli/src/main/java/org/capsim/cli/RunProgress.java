package org.capsim.cli;

import java.time.Duration;
import java.util.Optional;
import org.capsim.analysis.Unit;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.Simulation;

/** Carries out the runs of {@code capsim run}, and shows a person how far they are. */
final class RunProgress implements AutoCloseable {
    /** Simulated time passes in stretches that take about this long, so that the bar moves and costs nothing. */
    private static final long STRETCH_NS = Duration.ofMillis(20).toNanos();

    /** A run that has lasted this long is likely to last long enough for a garbage collection to pay. */
    private static final long LONG_RUN_NS = Duration.ofSeconds(1).toNanos();

    private static final long QUICKLY_COLLECTED_BYTES = 128 << 20;

    private final Console console;
    private final ProgressBar bar;
    private final int runs;
    private int finished;

    RunProgress(Console console, int runs) {
        this.console = console;
        this.runs = runs;
        bar = ProgressBar.ifLong(console);
    }

    /** Runs a workload to its end, and gives its warnings. */
    Result finish(Simulation simulation, Workload workload) {
        Run run = simulation.start(workload);
        Duration stretch = Duration.ofMillis(1);
        long before = System.nanoTime();
        long start = before;
        boolean compacted = false;
        while ((console.isTerminal() || !compacted) && run.runUntil(run.now().plus(stretch))) {
            long now = System.nanoTime();
            stretch = now - before < STRETCH_NS && stretch.toDays() == 0
                    ? stretch.multipliedBy(2)
                    : stretch.dividedBy(2).plusNanos(1);
            before = now;
            if (!compacted && now - start > LONG_RUN_NS) {
                compacted = true;
                compactHeap();
            }
            if (console.isTerminal()) {
                show(run.now(), workload.duration());
            }
        }
        Result result = run.finish();
        finished++;
        if (!console.warnings().containsAll(result.warnings())) {
            bar.clear();
            console.warn(result.warnings());
        }
        return result;
    }

    @Override
    public void close() {
        bar.close();
    }

    /**
     * The run's objects lie scattered among the garbage of the start, and as it allocates nothing, no collection comes to
     * move them together. That lets them fit the processor's cache, which makes the run some 3% faster.
     */
    private static void compactHeap() {
        Runtime runtime = Runtime.getRuntime();
        if (runtime.totalMemory() - runtime.freeMemory() < QUICKLY_COLLECTED_BYTES) {
            System.gc();
        }
    }

    private void show(Duration reached, Optional<Duration> end) {
        String words = (runs > 1 ? "run " + (finished + 1) + " of " + runs + ", " : "") + inWords(reached)
                + end.map(time -> " of " + inWords(time)).orElse("") + " simulated";
        if (end.isPresent()) {
            bar.show((finished + (double) reached.toNanos() / (double) end.get().toNanos()) / runs, words);
        } else {
            bar.show(words);
        }
    }

    private static String inWords(Duration time) {
        return Unit.MICROSECONDS.format((double) time.toNanos() / 1e3);
    }
}
