package org.capsim.arch.x86;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;

import java.util.function.Function;
import org.assertj.core.data.Percentage;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class X86Test {
    @Test
    void aWakingTaskLooksForAnIdleCpuInItsOwnClusterFirst() {
        Platform board = Platform.builder("modules")
                .architecture("x86")
                .sharedCache()
                .cluster(4, module -> {})
                .cluster(4, module -> {})
                .build();
        Function<Simulation, Outcome> displaced = simulation -> Scenario.on(simulation.option("SIS_UTIL", "0"))
                .task(
                        "task",
                        task -> task.loops(1)
                                .phase("pinned", phase -> phase.cpus(3).sleep(ms(50)))
                                .phase(
                                        "free",
                                        phase -> phase.cpus(0, 1, 2, 3, 4, 5, 6, 7)
                                                .sleep(ms(50))
                                                .run(ms(1))))
                .task("hog", task -> task.delay(ms(70)).cpus(3).run(ms(10)))
                .runFor(ms(150))
                .after(ms(90));

        displaced.apply(Simulation.on(board)).task("task").ranOnlyOn(0, 1, 2);
        displaced
                .apply(Simulation.on(board).option("sched_cluster", "0"))
                .task("task")
                .ranOnlyOn(4, 5, 6, 7);
    }

    @Test
    void amdTakesThePointHalfwayToItsBoostForTheTopSpeed() {
        Function<X86Figures.Vendor, Double> utilization = vendor -> {
            Platform board = Platform.builder("desktop")
                    .architecture("x86")
                    .cluster(
                            1,
                            core -> core.frequencies(1_500_000, 4_000_000)
                                    .x86(new X86Figures(0, 2_000_000, 4_000_000, false, vendor)))
                    .build();
            return Scenario.on(Simulation.on(board).governor("powersave"))
                    .task("task", task -> task.run(ms(3)).every(ms(16)))
                    .runFor(ms(4000))
                    .result()
                    .task("task")
                    .utilization()
                    .orElseThrow();
        };

        assertThat(utilization.apply(X86Figures.Vendor.AMD) / utilization.apply(X86Figures.Vendor.INTEL))
                .isCloseTo(4000.0 / 3000, Percentage.withPercentage(3));
    }
}
