package org.capsim.linux;

import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.busy;

import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class RealTimeTest {
    /** Threads start as fair tasks, so each sleeps first to let the others take their policy. */
    private static Consumer<TaskBuilder> hogAfterANap(Policy policy) {
        return task -> task.policy(policy)
                .priority(10)
                .loops(1)
                .phase("nap", phase -> phase.loops(1).sleep(ms(1)))
                .phase("busy", phase -> phase.loops(1000).run(ms(10)));
    }

    @Test
    void starvedFairTasksGetTheServersShare() {
        Function<Simulation, Outcome> starve = simulation -> Scenario.on(simulation)
                .task("rt", hogAfterANap(Policy.FIFO))
                .task("fair", busy())
                .runFor(ms(5100))
                .after(ms(100));

        starve.apply(SINGLE).task("fair").hadCpuShare(0.05, 0.003);
        starve.apply(SINGLE.option("fair_server_runtime_ns", "200000000"))
                .task("fair")
                .hadCpuShare(0.2, 0.003);
        starve.apply(SINGLE.classes("rt", "cfs")).task("fair").hadCpuShare(0, 0);
    }
}
