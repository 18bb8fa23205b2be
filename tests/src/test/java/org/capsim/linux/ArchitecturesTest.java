package org.capsim.linux;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.IntSummaryStatistics;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitecturesTest {
    /** A quarter of a CPU at its top frequency. */
    private static final Workload QUARTER = WorkloadBuilder.named("quarter")
            .task("quarter", task -> task.run(ofMillis(4)).every(ofMillis(16)))
            .duration(ofSeconds(2))
            .build();

    @ParameterizedTest
    @CsvSource({"arm64, amu, 1", "x86, cpufreq, 1", "arm64, cpufreq, 2", "riscv, cpufreq, 2"})
    void onlyCountersKeepUtilizationInvariantWhenFirmwareHalvesTheClock(
            String architecture, String source, int factor) {
        Platform board = Platform.builder("one")
                .cluster(1, cpu -> cpu.frequencies(1_000_000, 2_000_000))
                .build();
        Settings settings = Settings.DEFAULT
                .withArchitecture(architecture)
                .withGovernor("performance")
                .withOption("arm64_freq_invariance", source);
        FrequencyCap throttle = new FrequencyCap(Duration.ZERO, 0, 1_000_000, FrequencyCap.Source.FIRMWARE);

        double free = utilization(Simulation.on(board).settings(settings));
        double throttled = utilization(Simulation.on(board).settings(settings.withCap(throttle)));

        assertThat(free).isCloseTo(256, withinPercentage(5));
        assertThat(throttled).isCloseTo(free * factor, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"arm64, amu", "x86, cpufreq", "arm64, cpufreq", "riscv, cpufreq"})
    void everyMechanismSeesTheFrequencyThatCpufreqSets(String architecture, String source) {
        Platform board = Platform.builder("one")
                .cluster(1, cpu -> cpu.frequencies(1_000_000, 2_000_000))
                .build();
        Simulation slow = Simulation.on(board).architecture(architecture).governor("powersave");

        assertThat(utilization(slow.option("arm64_freq_invariance", source))).isCloseTo(256, withinPercentage(5));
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
}
