package org.capsim.arch.arm64;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.Figures;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.workload.Policy;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.CodePlugin;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Arm64Test {
    private static final Platform BOARD = Platform.builder("pair")
            .architecture("arm64")
            .cluster(1, little -> little.capacityDmipsMhz(512).frequencies(500_000, 1_000_000))
            .cluster(1, big -> big.capacityDmipsMhz(1024).frequencies(1_000_000, 2_000_000))
            .build();

    @Test
    void aCapacityIsTheRatingTimesTheTopFrequency() {
        assertThat(Simulation.on(BOARD).boot().cpus())
                .extracting(CpuTopology::capacity)
                .containsExactly(256, 1024);
    }

    /** The tests of the fair class need this architecture, so a class of its own reads the belief. */
    @ParameterizedTest
    @CsvSource({"amu, 512", "cpufreq, 1024"})
    void onlyTheCountersSeeFirmwareHalveTheClock(String source, int believed) {
        Settings settings = Settings.DEFAULT
                .withGovernor("performance")
                .withOption("arm64_freq_invariance", source)
                .withClasses(List.of("belief"))
                .withCap(new FrequencyCap(Duration.ZERO, 1, 1_000_000, FrequencyCap.Source.FIRMWARE));
        Simulation simulation = Simulation.on(BOARD)
                .settings(settings)
                .plugins(Plugins.builtIn()
                        .with(CodePlugin.offering(ExtensionPoint.SCHED_CLASS.offer("belief", Belief.class, ""))));

        Result result = Scenario.on(simulation)
                .task("hog", Rig.busy().andThen(Rig.onCpus(1)))
                .runFor(Scenario.ms(100))
                .result();

        assertThat(result.pluginFigures().get("belief")).isCloseTo(believed, within(2L));
    }

    static final class Belief implements SchedClass {
        private final List<Task> queued = new ArrayList<>();

        @Inject
        Belief(Kernel kernel, Figures figures) {
            figures.add("belief", kernel.runQueue(1)::frequencyCapacity);
        }

        @Override
        public boolean serves(Policy policy) {
            return true;
        }

        @Override
        public void enqueue(RunQueue rq, Task task, Arrival arrival) {
            queued.add(task);
        }

        @Override
        public void dequeue(RunQueue rq, Task task, Departure departure) {
            queued.remove(task);
        }

        @Override
        public Task pick(RunQueue rq) {
            return queued.stream()
                    .filter(task -> task.cpu() == rq.cpu())
                    .findFirst()
                    .orElse(null);
        }
    }
}
