package org.capsim.causes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Boards;
import org.junit.jupiter.api.Test;

/** Real-time threads have no utilization of their own, so their part of a CPU's is estimated, and must fade as that does. */
class FadingUtilizationTest {
    @Test
    void underALongHalfLifeAThreadThatHasStoppedStillAnswersForTheFrequency() {
        Workload workload = WorkloadBuilder.named("fading")
                .duration(ms(1700))
                .task(
                        "heavy",
                        task -> task.policy(Policy.FIFO)
                                .utilMin(0)
                                .cpus(3)
                                .loops(1)
                                .phase(
                                        "busy",
                                        phase -> phase.loops(150).run(ms(7)).every(ms(10)))
                                .phase("rest", phase -> phase.sleep(ms(1000))))
                .task(
                        "light",
                        task -> task.policy(Policy.FIFO)
                                .utilMin(0)
                                .cpus(3)
                                .run(ms(0.5))
                                .every(ms(10)))
                .build();
        List<String> owners = new ArrayList<>();

        Simulation.on(Boards.BIG_LITTLE)
                .option("pelt_halflife_ms", "256")
                .explain((time, decision) -> {
                    if (decision.rule().equals("utilization") && decision.cpu() == 3 && decision.task() != null) {

                        owners.add(decision.task().name());
                    }
                })
                .run(workload);

        assertThat(owners).last().isEqualTo("heavy-0");
    }
}
