package org.capsim.sched.cfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class BalancingTest {
    @Test
    void sixBusyTasksKeepFourCpusBusyAndTakeTurns() {
        Outcome outcome = Scenario.on(SMP4)
                .task("hog", busy().andThen(task -> task.instances(6)))
                .runFor(ms(8000));

        outcome.after(ms(100)).task("hog").hadCpuShare(4, 0.01);
        assertThat(outcome.result().threads())
                .allSatisfy(thread -> assertThat(thread.cpuTime()).isBetween(ms(4200), ms(7000)));
    }

    @Test
    void aTicklessCpuIsWokenToTakeAWaitingTask() {
        Scenario.on(SMP4)
                .task(
                        "hog",
                        task -> task.instances(2)
                                .loops(1)
                                .phase(
                                        "together",
                                        phase -> phase.loops(1).cpus(0).run(ms(100)))
                                .phase("free", phase -> phase.loops(1000).run(ms(10))))
                .runFor(ms(1000))
                .after(ms(250))
                .task("hog")
                .hadCpuShare(2, 0.001);
    }

    @Test
    void aCpuThatRunsOutOfWorkPullsAWaitingTask() {
        Scenario.on(SMP4)
                .task("mixed", periodic(6, 17).andThen(task -> task.instances(5)))
                .task("other", periodic(5, 13).andThen(task -> task.instances(4)))
                .runFor(ms(2000))
                .task("mixed")
                .wasDecidedBy("newidle-task-count");
    }

    @Test
    void aMisfitStaysWhereItsAffinityOffersNothingBigger() {
        Outcome outcome =
                Scenario.on(RK3399).task("hog", busy().andThen(onCpus(0, 1))).runFor(ms(1000));

        assertThat(outcome.result().task("hog").misfitTime()).isLessThan(ms(1));
        assertThat(outcome.result().task("hog").migrations()).isLessThanOrEqualTo(2);
    }

    @Test
    void cpusOutsideEveryPartitionAreNotBalanced() {
        Settings settings = Settings.DEFAULT.withCpuset(CpuSet.range(0, 1));
        Outcome outcome = Scenario.on(SMP4.settings(settings))
                .task(
                        "hog",
                        task -> task.instances(2)
                                .loops(1)
                                .phase(
                                        "together",
                                        phase -> phase.loops(1).cpus(2).run(ms(10)))
                                .phase(
                                        "free",
                                        phase -> phase.loops(1000).cpus(2, 3).run(ms(10))))
                .runFor(ms(1000));

        outcome.after(ms(100)).task("hog").ranOnlyOn(2);
    }

    @Test
    void thousandsOfIdleCpusDoNotChangeWhatTwoTasksGet() {
        Platform board = Platform.builder("huge").cluster(4096, cpus -> {}).build();

        Outcome outcome = Scenario.on(Simulation.on(board))
                .task("first", task -> task.run(ms(4)).every(ms(16)))
                .task("second", task -> task.run(ms(8)).every(ms(16)))
                .runFor(ms(800));

        outcome.task("first").wasNeverLate().hadCpuShare(0.25, 0.02);
        outcome.task("second").wasNeverLate().hadCpuShare(0.5, 0.02);
    }
}
