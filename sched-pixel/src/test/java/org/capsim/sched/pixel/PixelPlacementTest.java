package org.capsim.sched.pixel;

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
import org.capsim.testkit.Scenario;
import org.capsim.testkit.TaskOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected outcomes follow from Google's {@code fair.c} and {@code rt.c}. A CPU holds four fifths of its capacity: 204, 409 and 819. */
class PixelPlacementTest {
    private static final Simulation PIXEL = PHONE.kernel("pixel");
    private static final Consumer<TaskBuilder> LIGHT = periodic(0.05, 10);

    private static TaskOutcome lone(Simulation simulation, Consumer<TaskBuilder> task) {
        return settled(Scenario.on(simulation).task("t", task)).task("t");
    }

    private static Scenario withHogs(String group, int... cpus) {
        Scenario scenario = Scenario.on(PIXEL);
        for (int cpu : cpus) {
            scenario.task("hog" + cpu, onCpus(cpu).andThen(inGroup(group)).andThen(busy()));
        }
        return scenario;
    }

    @Test
    void aClampGetsTheMarginToo() {
        lone(PIXEL, atLeast(204).andThen(LIGHT)).ranOnlyOn(0, 1);
        lone(PIXEL, atLeast(205).andThen(LIGHT)).ranOnlyOn(2, 3);
        lone(PIXEL.option("util_threshold", "1024"), atLeast(205).andThen(LIGHT))
                .ranOnlyOn(0, 1);
        lone(PHONE, atLeast(205).andThen(LIGHT)).ranOnlyOn(0, 1);
    }

    @Test
    void aSynchronousWakeUpStaysWithALoneWakerIfItFits() {
        settled(handingOver(PIXEL, onCpus(2), plain()))
                .task("wakee")
                .ranOnlyOn(2)
                .wasDecidedBy("pixel-sync");
        settled(handingOver(PIXEL, onCpus(0), atLeast(300))).task("wakee").ranOnlyOn(2, 3);
    }

    @Test
    void aTaskThatABiggerCpuWakesSynchronouslyShunsTheLittleOnes() {
        settled(handingOver(PIXEL, onCpus(4), onCpus(0, 1, 2))).task("wakee").ranOnlyOn(2);
    }

    private static TaskOutcome wokenByCpu0(Simulation simulation, double periodMs, Consumer<TaskBuilder> wakee) {
        return settled(Scenario.on(simulation)
                        .task(
                                "waker",
                                task -> task.cpus(0)
                                        .run(ms(0.01))
                                        .semPost("work")
                                        .every(ms(periodMs)))
                        .task("t", wakee))
                .task("t");
    }

    @Test
    void thePreviousCpuWinsOnlyWhileItIsInWfi() {
        Consumer<TaskBuilder> released = task -> task.loops(1)
                .phase(
                        "pinned",
                        phase -> phase.loops(40).cpus(4).semWait("work").run(ms(0.01)))
                .phase(
                        "free",
                        phase -> phase.loops(10_000)
                                .cpus(0, 1, 2, 3, 4, 5)
                                .semWait("work")
                                .run(ms(0.01)));

        wokenByCpu0(PIXEL.decision("cpuidle", "teo"), 0.5, released)
                .ranOnlyOn(4)
                .wasDecidedBy("pixel-previous");
        wokenByCpu0(PIXEL, 10, released).ranOnlyOn(0, 1);
    }

    @Test
    void energyDecidesAlsoWhileTheSystemIsOverUtilized() {
        settled(withHogs("/system", 0).task("t", LIGHT)).task("t").ranOnlyOn(1).wasDecidedBy("pixel-energy");
    }

    @Test
    void aTaskIsPackedOnABusyCpuWithRoomUnlessItsGroupPrefersIdle() {
        Simulation fast = PIXEL.governor("performance");

        settled(wakingBesideWork(fast, plain())).task("guest").ranOnlyOn(0).wasDecidedBy("pixel-pack");
        settled(wakingBesideWork(fast.option("npi_packing", "0"), plain()))
                .task("guest")
                .ranOnlyOn(1);
        settled(wakingBesideWork(fast, inGroup("/top-app")))
                .task("guest")
                .ranOnlyOn(1)
                .wasDecidedBy("pixel-idle");
        settled(wakingBesideWork(fast.option("ta_prefer_idle", "0"), inGroup("/top-app")))
                .task("guest")
                .ranOnlyOn(0);
    }

    @Test
    void aNicedTaskLosesItsGroupsPreferIdle() {
        Simulation fast = PIXEL.governor("performance");
        Consumer<TaskBuilder> niced = inGroup("/top-app").andThen(task -> task.priority(5));

        settled(wakingBesideWork(fast, niced)).task("guest").ranOnlyOn(0);
        settled(wakingBesideWork(fast.option("reduce_prefer_idle", "0"), niced))
                .task("guest")
                .ranOnlyOn(1);
    }

    @Test
    void preferIdleTakesAnIdleCpuThatIsTooSmallRatherThanWait() {
        settled(withHogs("/top-app", 2, 3, 4, 5)
                        .task("t", inGroup("/top-app").andThen(atLeast(600)).andThen(LIGHT)))
                .task("t")
                .ranOnlyOn(0, 1)
                .wasDecidedBy("pixel-idle-small");
    }

    @ParameterizedTest
    @CsvSource({"0, pixel-unimportant", "600, pixel-unimportant-small"})
    void withoutAnIdleCpuPreferIdleJoinsLessImportantWork(int utilMin, String rule) {
        Scenario scenario = Scenario.on(PIXEL)
                .task("minor", onCpus(3).andThen(inGroup("/background")).andThen(busy()))
                .task(
                        "major",
                        onCpus(0)
                                .andThen(inGroup("/top-app"))
                                .andThen(atLeast(1024))
                                .andThen(busy()))
                .task(
                        "t",
                        onCpus(0, 3)
                                .andThen(inGroup("/top-app"))
                                .andThen(atLeast(utilMin))
                                .andThen(LIGHT));

        settled(scenario).task("t").ranOnlyOn(3).wasDecidedBy(rule);
    }

    @Test
    void aTaskThatNoCpuSuitsTakesTheRoomiest() {
        settled(withHogs("/system", 4, 5).task("t", atLeast(600).andThen(LIGHT)))
                .task("t")
                .ranOnlyOn(2, 3)
                .wasDecidedBy("pixel-roomiest");
    }

    @Test
    void preferHighCapKeepsAGroupOffTheLittleCpus() {
        lone(PIXEL.option("fg_prefer_high_cap", "1"), inGroup("/foreground").andThen(LIGHT))
                .ranOnlyOn(2, 3);
    }

    /** The estimate outlives the clamp, so it shows where the task wakes once that is lifted. */
    @Test
    void utilEstNeverExceedsTheUpperClamp() {
        Consumer<TaskBuilder> lifted = task -> task.loops(1)
                .phase(
                        "clamped",
                        phase -> phase.cpus(4).utilMax(100).run(ms(100)).sleep(ms(400)))
                .phase(
                        "free",
                        phase -> phase.cpus(0, 1, 2, 3, 4, 5)
                                .utilMax(1024)
                                .sleep(ms(10))
                                .run(ms(0.1)));
        Function<Simulation, TaskOutcome> last = simulation -> Scenario.on(simulation.governor("performance"))
                .task("t", lifted)
                .runFor(ms(600))
                .after(ms(505))
                .task("t");

        last.apply(PIXEL).ranOnlyOn(0, 1);
        last.apply(PHONE.kernel("android-5.10")).ranOnlyOn(4, 5);
    }

    @Test
    void aRealTimeTaskHasNoClampAndTakesTheSmallestCpuThatItsOwnFits() {
        Consumer<TaskBuilder> urgent =
                fifo(10).andThen(task -> task.semWait("work").run(ms(0.05)));

        wokenByCpu0(PIXEL, 10, urgent).ranOnlyOn(1).wasDecidedBy("pixel-rt");
        wokenByCpu0(PIXEL, 10, atLeast(300).andThen(urgent)).ranOnlyOn(2, 3);
        wokenByCpu0(PHONE, 10, urgent).ranOnlyOn(4, 5);
    }

    @Test
    void aRealTimeTaskDisturbsTheLeastImportantWork() {
        settled(withHogs("/top-app", 0)
                        .task("minor", onCpus(1).andThen(inGroup("/background")).andThen(busy()))
                        .task("t", fifo(10).andThen(onCpus(0, 1)).andThen(LIGHT)))
                .task("t")
                .ranOnlyOn(1);
    }

    @Test
    void aRealTimeWakerHandsItsCpuOver() {
        settled(handingOver(PIXEL, fifo(10).andThen(onCpus(2)), fifo(20)))
                .task("wakee")
                .ranOnlyOn(2)
                .wasDecidedBy("pixel-rt-sync");
    }
}
