package org.capsim.sched.walt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.PHONE;
import static org.capsim.testrig.Rig.atLeast;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.handingOver;
import static org.capsim.testrig.Rig.inGroup;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.plain;
import static org.capsim.testrig.Rig.settled;
import static org.capsim.testrig.Rig.wakingBesideWork;

import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;
import org.capsim.testkit.TaskOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected outcomes follow from Qualcomm's {@code walt.c}, {@code fair.c} and {@code rt.c}. Each millisecond of work in a window of 20 ms is a size of 51. */
class WaltPlacementTest {
    private static final Simulation WALT = PHONE.kernel("walt")
            .governor("performance")
            .option("core_ctl.min_cpus", "2")
            .option("sched_init_task_load", "1");
    private static final Consumer<TaskBuilder> LIGHT = periodic(0.05, 10);

    private static TaskOutcome lone(Simulation simulation, Consumer<TaskBuilder> task) {
        return settled(Scenario.on(simulation).task("t", task)).task("t");
    }

    private static Consumer<TaskBuilder> shrinking(double firstMs, double laterMs) {
        return task -> task.loops(1)
                .phase("first", phase -> phase.loops(10).run(ms(firstMs)).every(ms(20)))
                .phase("later", phase -> phase.loops(100).run(ms(laterMs)).every(ms(20)));
    }

    /** A little CPU holds a size of 243 at 95%, and 204 at 80%. */
    @Test
    void aTaskMovesUpAtSchedUpmigrate() {
        lone(WALT, periodic(4.6, 20)).ranOnlyOn(0, 1).wasDecidedBy("walt-previous");
        lone(WALT, periodic(4.9, 20)).ranOnlyOn(2, 3);
        lone(WALT.option("cpu0.sched_upmigrate", "80"), periodic(4.6, 20)).ranOnlyOn(2, 3);
    }

    /** At 85% it holds 217. */
    @Test
    void itComesBackOnlyBelowSchedDownmigrate() {
        lone(WALT, shrinking(6, 4.6)).ranOnlyOn(2, 3);
        lone(WALT, shrinking(6, 4.1)).ranOnlyOn(0, 1);
    }

    /** After windows of 819 the mean of five goes 657, 495, 333 and 171, and only the last is below 217. */
    @Test
    void aTaskShrinksWithTheMeanOfFiveWindows() {
        Outcome outcome = Scenario.on(WALT).task("t", shrinking(16, 0.2)).runFor(ms(500));

        assertThat(outcome.slices().stream()
                                .filter(slice -> slice.cpu() > 1)
                                .mapToLong(Slice::endNs)
                                .max()
                                .orElseThrow()
                        / 1e6)
                .isBetween(200 + 3 * 20.0, 200 + 5 * 20.0 + 5);
    }

    @Test
    void theTickMovesUpATaskThatNeverSleeps() {
        Outcome outcome = Scenario.on(WALT).task("t", busy()).runFor(ms(200));

        outcome.task("t").wasDecidedBy("walt-upmigrate");
        outcome.after(ms(3 * 20 + 20)).task("t").ranOnlyOn(4, 5);
    }

    @Test
    void aBoostedTaskSkipsTheLittleCluster() {
        lone(WALT.option("/app.schedtune.boost", "10"), inGroup("/app").andThen(LIGHT))
                .ranOnlyOn(2, 3);
        lone(WALT.option("/app.schedtune.boost", "60"), inGroup("/app").andThen(LIGHT))
                .ranOnlyOn(4, 5);
        lone(WALT.option("sched_boost", "1"), LIGHT).ranOnlyOn(2, 3);
    }

    @Test
    void theConservativeBoostTakesOnlyTheForegroundsBiggerTasks() {
        Simulation boosted = WALT.option("sched_boost", "2");

        lone(boosted, inGroup("/foreground").andThen(periodic(1.2, 20))).ranOnlyOn(2, 3);
        lone(boosted, inGroup("/foreground").andThen(periodic(0.8, 20))).ranOnlyOn(0, 1);
        lone(boosted, periodic(1.2, 20)).ranOnlyOn(0, 1);
    }

    /** Two tasks of 143 are more than a little CPU's 256, and two of 92 less than 85% of it. One below 35 never follows. */
    @ParameterizedTest
    @CsvSource({"2.8, 2", "1.8, 0"})
    void theTopAppsThreadsLeaveTheLittleClusterTogether(double runMs, int firstCpu) {
        Consumer<TaskBuilder> member = inGroup("/top-app").andThen(periodic(runMs, 20));
        Outcome outcome = Scenario.on(WALT)
                .task("ui", member)
                .task("render", member.andThen(task -> task.delay(ms(10))))
                .task(
                        "tiny",
                        inGroup("/top-app").andThen(task -> task.delay(ms(18))).andThen(periodic(0.01, 20)))
                .runFor(ms(1500))
                .after(ms(1000));

        outcome.task("ui").ranOnlyOn(firstCpu, firstCpu + 1);
        outcome.task("render").ranOnlyOn(firstCpu, firstCpu + 1);
        outcome.task("tiny").ranOnlyOn(0, 1);
    }

    @Test
    void aSynchronousWakeUpStaysWithItsWakerUnlessBothAreColocated() {
        settled(handingOver(WALT, onCpus(2), plain()))
                .task("wakee")
                .ranOnlyOn(2)
                .wasDecidedBy("walt-sync");
        settled(handingOver(WALT, onCpus(2).andThen(inGroup("/top-app")), inGroup("/top-app")))
                .task("wakee")
                .ranOnlyOn(0, 1);
    }

    private static Scenario besideTwo(Simulation simulation) {
        return wakingBesideWork(simulation, plain()).task("other", onCpus(1).andThen(periodic(0.5, 10)));
    }

    @Test
    void theSearchStopsAtABusyCpuWithRoomUnlessTheTaskPrefersIdle() {
        settled(besideTwo(WALT)).task("guest").ranOnlyOn(0, 1).wasDecidedBy("walt-energy");
        settled(besideTwo(WALT.option("guest.schedtune.prefer_idle", "1")))
                .task("guest")
                .ranOnlyOn(2, 3)
                .wasDecidedBy("walt-first-fit");
    }

    @Test
    void aMoveToABusyCpuMustSaveASixteenthOfTheEnergy() {
        // Born at 15%, the guest finds no room on the little CPUs. Going there later would save 3%.
        settled(besideTwo(WALT.option("sched_init_task_load", "15")))
                .task("guest")
                .ranOnlyOn(2, 3)
                .wasDecidedBy("walt-energy");
    }

    @Test
    void aTaskWithoutRoomTakesTheRoomiestCpuOrStays() {
        Function<Consumer<TaskBuilder>, TaskOutcome> beside = other -> settled(Scenario.on(WALT)
                        .task("hog", onCpus(0).andThen(busy()).andThen(task -> task.instances(2)))
                        .task("other", onCpus(1).andThen(other))
                        .task("t", onCpus(0, 1).andThen(atLeast(300)).andThen(LIGHT)))
                .task("t");

        beside.apply(LIGHT).ranOnlyOn(1).wasDecidedBy("walt-roomiest");
        beside.apply(busy().andThen(task -> task.instances(2))).wasDecidedBy("walt-no-room");
    }

    @Test
    void aRealTimeTaskTakesTheSmallestClusterWithRoom() {
        settled(Scenario.on(WALT).task("hog", onCpus(0).andThen(busy())).task("t", fifo(10).andThen(LIGHT)))
                .task("t")
                .ranOnlyOn(1)
                .wasDecidedBy("walt-rt");
        settled(Scenario.on(WALT)
                        .task(
                                "hog",
                                onCpus(0, 1).andThen(task -> task.instances(2)).andThen(busy()))
                        .task("t", fifo(10).andThen(LIGHT)))
                .task("t")
                .ranOnlyOn(2, 3);
    }

    @Test
    void aPreemptedRealTimeTaskIsPushedByTheSameSearch() {
        settled(Scenario.on(WALT)
                        .task("t", fifo(10).andThen(periodic(0.5, 10)))
                        .task(
                                "urgent",
                                fifo(20).andThen(task -> task.delay(ms(1)))
                                        .andThen(task -> task.phase(
                                                        "left",
                                                        phase -> phase.cpus(0)
                                                                .run(ms(0.05))
                                                                .every(ms(10)))
                                                .phase(
                                                        "right",
                                                        phase -> phase.cpus(1)
                                                                .run(ms(0.05))
                                                                .every(ms(10))))))
                .task("t")
                .ranOnlyOn(0, 1, 2, 3)
                .wasDecidedBy("walt-rt-push");
    }

    /** Three tasks that wake together share two little CPUs. The bigger CPUs run out of work meanwhile, and leave them there. */
    @Test
    void whileAllFitsABiggerCpuPullsNothingFromASmallerCluster() {
        settled(Scenario.on(WALT)
                        .task("t", periodic(0.4, 20).andThen(task -> task.instances(3)))
                        .task("pinned", onCpus(2).andThen(periodic(0.2, 20))))
                .task("t")
                .ranOnlyOn(0, 1);
    }
}
