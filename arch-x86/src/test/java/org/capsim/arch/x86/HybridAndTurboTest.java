package org.capsim.arch.x86;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.api.topology.DomainFlag.SD_ASYM_PACKING;

import java.util.IntSummaryStatistics;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;

class HybridAndTurboTest {
    private static final Platform HYBRID_SMT = Platforms.find("x86-hybrid-smt");

    /** A quarter of a CPU at its top frequency. */
    private static final Workload QUARTER = WorkloadBuilder.named("quarter")
            .task("quarter", task -> task.run(ofMillis(4)).every(ofMillis(16)))
            .duration(ofSeconds(2))
            .build();

    @Test
    void x86ClipsAFrequencyAboveTheTurboThatItAssumes() {
        Platform board = Platform.builder("turbo")
                .architecture("x86")
                .cluster(
                        1,
                        cpu -> cpu.x86(new X86Figures(0, 1_000_000, 3_000_000, false))
                                .frequencies(2_000_000, 4_000_000))
                .build();

        assertThat(utilization(Simulation.on(board).governor("performance"))).isCloseTo(256, withinPercentage(5));
        assertThat(utilization(Simulation.on(board).governor("powersave")))
                .isCloseTo(512 * 2 / 3.0, withinPercentage(5));
    }

    @Test
    void aHybridPartWithoutSmtHasCapacitiesFromHwpAndNoItmt() {
        Topology topology = Simulation.on(Platforms.find("x86-hybrid")).boot();

        assertThat(topology.cpus())
                .extracting(CpuTopology::capacity)
                .containsExactly(1024, 1024, 1024, 1024, 614, 614, 614, 614);
        assertThat(topology.asymmetricCapacity()).isTrue();
        assertThat(topology.cpus().get(0).domains()).noneMatch(domain -> domain.has(SD_ASYM_PACKING));
    }

    @Test
    void withSmtAllCapacitiesAreEqualAndTheCoresArePacked() {
        Topology topology = Simulation.on(HYBRID_SMT).boot();

        assertThat(topology.cpus()).extracting(CpuTopology::capacity).containsOnly(1024);
        assertThat(topology.cpus().get(0).domains())
                .extracting(SchedDomain::level)
                .containsExactly("SMT", "MC");
        assertThat(topology.cpus().get(0).domains())
                .extracting(domain -> domain.has(SD_ASYM_PACKING))
                .containsExactly(false, true);
    }

    @Test
    void busySiblingsSlowEachOther() {
        assertThat(loopsBesideAHog(1)).isCloseTo(loopsBesideAHog(2) * 0.6, withinPercentage(2));
    }

    @Test
    void itmtPullsABusyTaskFromAnEfficiencyCoreToAPerformanceCore() {
        Simulation simulation = Simulation.on(HYBRID_SMT);

        assertThat(lastCpuOfATaskReleasedOn(8, simulation)).isLessThan(8);
        assertThat(lastCpuOfATaskReleasedOn(8, simulation.option("sched_itmt_enabled", "0")))
                .isEqualTo(8);
    }

    /** Returns the middle of the range in which the settled signal swings. */
    private static double utilization(Simulation simulation) {
        IntSummaryStatistics settled = new IntSummaryStatistics();
        SimulationListener sampler = new SimulationListener() {
            @Override
            public void utilizationChanged(long time, TaskView task) {
                if (time > ofSeconds(1).toNanos() && task.specIndex() == 0) {
                    settled.accept(task.utilization());
                }
            }
        };
        simulation.listener(sampler).run(QUARTER);
        return (settled.getMin() + settled.getMax()) / 2.0;
    }

    private static double loopsBesideAHog(int hogCpu) {
        Result result = Simulation.on(HYBRID_SMT)
                .governor("performance")
                .run(WorkloadBuilder.named("pair")
                        .task("worker", task -> task.cpus(0).run(ofMillis(1)))
                        .task("hog", task -> task.cpus(hogCpu).run(ofMillis(1)))
                        .duration(ofSeconds(1))
                        .build());
        return (double) result.task("worker").loops();
    }

    private static int lastCpuOfATaskReleasedOn(int cpu, Simulation simulation) {
        int[] last = {-1};
        SimulationListener follower = new SimulationListener() {
            @Override
            public void loopCompleted(long time, TaskView task, LoopView loop) {
                last[0] = task.cpu();
            }
        };
        simulation
                .listener(follower)
                .run(WorkloadBuilder.named("released")
                        .task(
                                "busy",
                                task -> task.phase(
                                                "pinned",
                                                phase -> phase.cpus(cpu).run(ofMillis(50)))
                                        .phase(
                                                "free",
                                                phase -> phase.cpus(HYBRID_SMT.allCpus().stream()
                                                                .toArray())
                                                        .loops(1000)
                                                        .run(ofMillis(10))))
                        .duration(ofSeconds(1))
                        .build());
        return last[0];
    }
}
