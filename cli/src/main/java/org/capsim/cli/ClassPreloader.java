package org.capsim.cli;

import java.time.Duration;
import java.util.Set;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Loads and links the simulator on a spare core while the command line and the files are read, by running a tiny
 * simulation whose result is dropped. That loading is a third of the time of a short run.
 */
final class ClassPreloader {
    private static final Set<String> SIMULATING_COMMANDS = Set.of("run", "explain", "compare", "sweep");

    private static @Nullable Thread thread;

    private ClassPreloader() {}

    static void startFor(String... args) {
        if (args.length > 0
                && SIMULATING_COMMANDS.contains(args[0])
                && Runtime.getRuntime().availableProcessors() > 1) {
            thread = new Thread(ClassPreloader::simulate, "preload");
            thread.setDaemon(true);
            // The real run meets the same fault, and reports it properly.
            thread.setUncaughtExceptionHandler((source, fault) -> {});
            thread.start();
        }
    }

    /** Two threads that initialize Guice's and Guava's classes at once could deadlock, so the real run waits. */
    static void await() {
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void simulate() {
        Platform board = Platform.builder("preload")
                .cluster(2, little -> little.point(500_000, 100_000))
                .cluster(2, big -> big.point(1_000_000, 400_000))
                .build();
        Simulation.on(board)
                .run(WorkloadBuilder.named("preload")
                        .task(
                                "task",
                                task -> task.loops(2).run(Duration.ofMillis(3)).every(Duration.ofMillis(8)))
                        .build());
    }
}
