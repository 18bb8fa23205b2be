package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.on;
import static org.capsim.testrig.Rig.utilization;

import java.nio.file.Path;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

/** The worked examples of the kernel's sched-capacity.rst, from the files in examples/capacity. */
class CapacityDocumentTest {
    private static final Simulation THIRD = on("doc-third").governor("performance");

    private static Outcome run(String example, Simulation simulation) {
        return Scenario.run(simulation, Workloads.read(Path.of("examples/capacity", example + ".json")))
                .after(ms(200));
    }

    private static void assertAQuarterUtilized(Outcome outcome, String task) {
        assertThat(utilization(outcome, task)).isCloseTo(256, within(10.0));
    }

    @Test
    void halfTheCapacityDoublesTheDutyCycleAndLeavesUtilizationAlone() {
        Outcome outcome = run("half-capacity", on("doc-half"));

        outcome.task("big").hadCpuShare(0.25, 0.005);
        outcome.task("little").hadCpuShare(0.5, 0.005);
        assertAQuarterUtilized(outcome, "big");
        assertAQuarterUtilized(outcome, "little");
    }

    @Test
    void aThirdOfTheCapacityTriplesTheDutyCycleAndLeavesUtilizationAlone() {
        Outcome outcome = run("third-capacity", THIRD);

        outcome.task("big").hadCpuShare(0.25, 0.005);
        outcome.task("little").hadCpuShare(0.75, 0.005);
        assertAQuarterUtilized(outcome, "big");
        assertAQuarterUtilized(outcome, "little");
    }

    @Test
    void halfTheFrequencyDoublesTheDutyCycleAndLeavesUtilizationAlone() {
        Outcome outcome = run("half-frequency", THIRD.governor("powersave"));

        outcome.task("task").hadCpuShare(0.5, 0.005);
        assertAQuarterUtilized(outcome, "task");
    }

    @Test
    void aSymmetricIslandIsBalancedAsSmpAndHasNoMisfits() {
        Settings split = Settings.DEFAULT.withCpuset(CpuSet.range(0, 1)).withCpuset(CpuSet.range(2, 7));
        Outcome outcome = run("cpusets", on("doc-cpusets").settings(split));

        assertThat(outcome.result().topology().asymmetricCapacity()).isTrue();
        outcome.task("island").ranOnlyOn(0, 1).hadCpuShare(2, 0.01).wasDecidedBy("balance-load");
        assertThat(outcome.result().task("island").misfitTime()).isLessThan(ms(1));
        outcome.task("rest").ranOnlyOn(4, 5, 6, 7);
    }

    @Test
    void aTaskWakesOnACpuThatItFits() {
        run("fitness", THIRD).task("task").ranOnlyOn(0).hadCpuShare(0.5, 0.005);
    }

    @Test
    void uclampMinSendsASmallTaskToABigCpu() {
        Outcome outcome = run("uclamp-min", RK3399);

        outcome.task("boosted").ranOnlyOn(4, 5);
        outcome.task("plain").ranOnlyOn(0, 1, 2, 3);
    }

    @Test
    void uclampMaxLetsABusyLoopStayOnALittleCpu() {
        run("uclamp-max", RK3399).task("capped").ranOnlyOn(0, 1, 2, 3).hadCpuShare(1, 0.001);
    }

    @Test
    void aMisfitThatNeverSleepsIsMovedByTheBalancer() {
        Outcome outcome = run("misfit", THIRD);

        outcome.task("task").wasDecidedBy("misfit");
        outcome.after(ms(600)).task("task").ranOnlyOn(0);
    }

    @Test
    void aRealTimeTaskGoesWhereItsUclampMinIsMet() {
        run("rt-fitness", RK3399).task("boosted").ranOnlyOn(4, 5).wasNeverLate();
    }

    @Test
    void priorityWinsWhenNoBigCpuIsLeft() {
        Outcome outcome = run("rt-fallback", RK3399);

        assertThat(outcome.result().tasks())
                .allSatisfy(task -> assertThat(task.wakeUpLatency().median()).isLessThan(ms(0.1)));
        assertThat(outcome.slices()).anyMatch(slice -> slice.cpu() < 4);
    }

    @Test
    void aDeadlineTaskGoesWhereItsBandwidthFits() {
        run("dl-fitness", RK3399.governor("performance"))
                .task("heavy")
                .ranOnlyOn(4, 5)
                .wasNeverLate();
    }

    @Test
    void realTimeWorkTakesCapacityFromFairTasks() {
        run("pressure", RK3399).after(ms(500)).task("fair").ranOnlyOn(0, 1, 2, 3);
    }
}
