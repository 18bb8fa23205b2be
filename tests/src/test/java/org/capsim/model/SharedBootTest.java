package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Boards;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that boot a board alike share one topology, and no run gets that of other settings. */
class SharedBootTest {
    private static final Workload WORKLOAD = WorkloadBuilder.named("one")
            .duration(Duration.ofMillis(20))
            .task("ui", task -> task.every(Duration.ofMillis(5)).run(Duration.ofMillis(1)))
            .build();
    private static final Experiment BASE = Experiment.of(WORKLOAD, Boards.BIG_LITTLE);

    private static Topology topologyWith(String change) {
        return BASE.with(Change.parse(change, Path.of(""))).run().get(0).topology();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ui.util_min=300", "fit_margin_percent=10", "hz=1000"})
    void aChangeThatLeavesTheBootAloneDoesNotBootAgain(String change) {
        Topology first = BASE.run().get(0).topology();

        assertThat(topologyWith(change)).isSameAs(first);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sched_energy_aware=0",
                "governor=performance",
                "offline=1",
                "isolcpus=1",
                "cpuidle=teo",
                "arch=x86"
            })
    void aChangeToTheBootGetsItsOwnTopology(String change) {
        Topology first = BASE.run().get(0).topology();

        assertThat(topologyWith(change)).isNotEqualTo(first);
    }

    @Test
    void aSettingThatOnlyTheBootReadsCountsAsReadInEveryRun() {
        Simulation simulation = Simulation.on(Boards.BIG_LITTLE).option("eas_complexity_limit", "2048");

        assertThat(simulation.run(WORKLOAD).warnings()).isEmpty();
        assertThat(simulation.run(WORKLOAD).warnings()).isEmpty();
    }
}
