package org.capsim.sched.cfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.periodic;

import java.time.Duration;
import java.util.function.Consumer;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FairSharingTest {
    @ParameterizedTest
    @ValueSource(strings = {"eevdf", "cfs"})
    void busyTasksShareACpuByTheirNiceWeights(String choice) {
        Outcome outcome = Scenario.on(SINGLE.decision("next-task", choice))
                .task("normal", busy())
                .task("nice", busy().andThen(task -> task.priority(5)))
                .runFor(ms(4000));

        outcome.task("nice").hadCpuShare(335.0 / (1024 + 335), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eevdf", "cfs"})
    void anIdlePolicyTaskGetsAWeightOfThreeAndGivesWayAtOnce(String choice) {
        Consumer<TaskBuilder> idle = busy().andThen(task -> task.policy(Policy.IDLE));
        Scenario.on(SINGLE.decision("next-task", choice))
                .task("idle", idle)
                .task("normal", busy())
                .runFor(ms(8000))
                .task("idle")
                .hadCpuShare(0.003, 0.002);

        Outcome light = Scenario.on(SINGLE.decision("next-task", choice))
                .task("idle", idle)
                .task("light", periodic(1, 10))
                .runFor(ms(1000));
        assertThat(light.result().task("light").wakeUpLatency().median()).isZero();
    }

    private static Duration latencyBesideTwoHogs(Simulation simulation, Consumer<TaskBuilder> attributes) {
        return Scenario.on(simulation.option("base_slice_ns", "20000000"))
                .task("hog", busy().andThen(task -> task.instances(2)))
                .task("light", periodic(0.1, 47).andThen(attributes))
                .runFor(ms(4000))
                .result()
                .task("light")
                .wakeUpLatency()
                .p99();
    }

    @Test
    void onlyAShorterSliceBreaksIntoTheRunningTasksSlice() {
        assertThat(latencyBesideTwoHogs(SINGLE, task -> {})).isGreaterThan(ms(2));
        assertThat(latencyBesideTwoHogs(SINGLE, task -> task.slice(ms(0.2)))).isZero();
    }

    @Test
    void aBatchTaskNeverPreemptsOnWakeUp() {
        assertThat(latencyBesideTwoHogs(
                        SINGLE, task -> task.policy(Policy.BATCH).slice(ms(0.2))))
                .isGreaterThan(ms(1));
    }

    @Test
    void theOldCfsLetsASleeperPreemptAtOnce() {
        Outcome outcome = Scenario.on(SINGLE.decision("next-task", "cfs"))
                .task("hog", busy())
                .task("light", periodic(0.1, 47))
                .runFor(ms(4000));

        assertThat(outcome.result().task("light").wakeUpLatency().median()).isZero();
    }

    @Test
    void theOldCfsSharesItsLatencyAmongTheTasks() {
        Simulation fine =
                SINGLE.decision("next-task", "cfs").option("hz", "10000").option("sched_latency_ns", "24000000");
        Outcome outcome = Scenario.on(fine)
                .task("hog", busy().andThen(task -> task.instances(3)))
                .runFor(ms(1000))
                .after(ms(200));

        assertThat(outcome.slices().get(5).nanos()).isCloseTo(8_000_000, within(200_000L));
    }

    @Test
    void theOldCfsWarnsThatItHasNoCustomSlices() {
        Outcome outcome = Scenario.on(SINGLE.decision("next-task", "cfs"))
                .task("short", periodic(1, 10).andThen(task -> task.slice(ms(1))))
                .runFor(ms(50));

        assertThat(outcome.result().warnings()).singleElement().asString().contains("no custom slices");
    }

    @Test
    void aTaskCannotShedItsDebtBySleepingBriefly() {
        Scenario.on(SINGLE)
                .task("hog", busy())
                .task("cheat", task -> task.run(ms(3)).sleep(ms(0.01)))
                .runFor(ms(4000))
                .task("hog")
                .hadCpuShare(0.55, 0.06);
    }

    @Test
    void aYieldGivesTheRestOfTheSliceAway() {
        Scenario.on(SINGLE)
                .task("hog", busy())
                .task("polite", task -> task.run(ms(0.05)).then(new Action.Yield()))
                .runFor(ms(1000))
                .task("polite")
                .hadCpuShare(0.07, 0.05);
    }
}
