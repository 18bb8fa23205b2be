package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

class ParallelRunsTest {
    private final Workload allClasses = Workloads.read(Path.of("cli/src/dist/lib/warm-up.json"));

    /** Each simulation is there twice, so that the very same objects are used side by side too. */
    private final List<Simulation> simulations = Stream.of("rk3399", "x86-hybrid-smt", "riscv-hetero")
            .map(board -> Simulation.on(Platforms.find(board)))
            .flatMap(simulation -> Stream.of(simulation, simulation, simulation.seed(7)))
            .toList();

    private final List<Result> alone =
            simulations.stream().map(simulation -> simulation.run(allClasses)).toList();

    @Test
    void simulationsInParallelThreadsShareNoState() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(simulations.size());
        CyclicBarrier start = new CyclicBarrier(simulations.size());
        try {
            List<Future<Result>> futures = simulations.stream()
                    .map(simulation -> threads.submit(() -> {
                        start.await();
                        return simulation.run(allClasses);
                    }))
                    .toList();
            List<Result> together = new ArrayList<>();
            for (Future<Result> future : futures) {
                together.add(future.get());
            }

            assertThat(together).isEqualTo(alone);
        } finally {
            threads.shutdownNow();
        }
    }

    /** Threads may happen not to overlap; this interleaving is certain. */
    @Test
    void norDoRunsThatTakeTurnsInstantByInstant() {
        List<Run> runs = simulations.stream()
                .map(simulation -> simulation.start(allClasses))
                .toList();

        List<Run> unfinished = new ArrayList<>(runs);
        while (!unfinished.isEmpty()) {
            unfinished.removeIf(run -> !run.step());
        }

        assertThat(runs).map(Run::finish).isEqualTo(alone);
    }
}
