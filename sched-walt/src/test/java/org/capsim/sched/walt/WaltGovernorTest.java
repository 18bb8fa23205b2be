package org.capsim.sched.walt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.PHONE;
import static org.capsim.testrig.Rig.atLeast;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.inGroup;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.plain;
import static org.capsim.testrig.Rig.settled;

import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected outcomes follow from Qualcomm's {@code cpufreq_schedutil.c}, {@code cpu-boost.c} and {@code core_ctl.c}. */
class WaltGovernorTest {
    private static final Simulation WALT = PHONE.kernel("walt");
    private static final Simulation ALL_CPUS = WALT.option("core_ctl.min_cpus", "2");

    private static Outcome onBig(Simulation simulation, Consumer<TaskBuilder> task) {
        return settled(Scenario.on(simulation).task("t", onCpus(4).andThen(task)));
    }

    /** 7.5 ms of each 20 are a load of 384, which with a quarter more is 937 MHz. A boost of 25% adds 160 to it: 1328 MHz. */
    @Test
    void theFrequencyIsTheLastWindowsLoadAndAQuarter() {
        Outcome plain = onBig(ALL_CPUS, periodic(7.5, 20));

        assertThat(plain.frequenciesOf(4)).containsExactly(1_000_000);
        assertThat(onBig(ALL_CPUS.option("t.schedtune.boost", "25"), periodic(7.5, 20))
                        .frequenciesOf(4)
                        .last())
                .isEqualTo(1_400_000);
        assertThat(onBig(ALL_CPUS, atLeast(600).andThen(periodic(7.5, 20)))
                        .frequenciesOf(4)
                        .last())
                .isEqualTo(1_600_000);
    }

    private static Consumer<TaskBuilder> busyAfter(int lightLoops) {
        return task -> task.loops(1)
                .phase("light", phase -> phase.loops(lightLoops).run(ms(0.1)).every(ms(20)))
                .phase("busy", phase -> phase.run(ms(1000)));
    }

    /** A full window at 200 MHz would give 400 MHz next. */
    @Test
    void aFullWindowJumpsToHispeedFreq() {
        Outcome outcome = onBig(ALL_CPUS.option("cpu4.hispeed_freq", "1200000"), busyAfter(30));

        outcome.task("t").wasDecidedBy("walt-hispeed");
        assertThat(outcome.frequenciesOf(4)).contains(200_000, 1_200_000).doesNotContain(600_000, 800_000, 1_000_000);
    }

    @Test
    void aFullWindowOfANewTaskJumpsToTheTop() {
        Outcome outcome = onBig(ALL_CPUS.option("cpu4.hispeed_freq", "0"), busy().andThen(task -> task.delay(ms(600))));

        outcome.task("t").wasDecidedBy("walt-new-tasks");
        assertThat(outcome.frequenciesOf(4).subSet(800_000, 2_000_001)).containsExactly(2_000_000);
    }

    /** The clock has fallen by the time that each burst comes, and only the task's own history tells what it will need. */
    @Test
    void aWakeUpRaisesTheClockToThePredictedLoad() {
        Function<String, Outcome> bursts = predicts -> Scenario.on(ALL_CPUS.option("pl", predicts))
                .task("ticking", onCpus(0).andThen(periodic(0.01, 4)))
                .task(
                        "t",
                        task -> task.cpus(4)
                                .delay(ms(5))
                                .loops(1)
                                .phase(
                                        "learn",
                                        phase -> phase.loops(10)
                                                .utilMin(1024)
                                                .run(ms(10))
                                                .every(ms(100)))
                                .phase(
                                        "free",
                                        phase -> phase.loops(100)
                                                .utilMin(0)
                                                .run(ms(10))
                                                .every(ms(100))))
                .runFor(ms(3000))
                .after(ms(2000));

        bursts.apply("1").task("t").wasDecidedBy("walt-predicted");
        assertThat(busyKhz(bursts.apply("1"), 4)).isGreaterThan(1.5 * busyKhz(bursts.apply("0"), 4));
    }

    @Test
    void theLittleClockHoldsRtgBoostFreqWhileTheTopAppIsAway() {
        Outcome outcome =
                settled(Scenario.on(ALL_CPUS).task("t", inGroup("/top-app").andThen(periodic(6, 20))));

        assertThat(outcome.frequenciesOf(0)).containsExactly(1_000_000);
    }

    @Test
    void aTouchHoldsTheLittleClockFor120Ms() {
        Function<Integer, SortedSet<Integer>> after =
                delayMs -> Scenario.on(ALL_CPUS.option("reader.input_boost_source", "1"))
                        .task("reader", onCpus(2).andThen(periodic(0.01, 500)))
                        .runFor(ms(501 + delayMs))
                        .after(ms(500 + delayMs))
                        .frequenciesOf(0);

        assertThat(after.apply(5)).containsExactly(1_400_000);
        assertThat(after.apply(115)).containsExactly(1_400_000);
        assertThat(after.apply(125)).containsExactly(200_000);
    }

    /** The two big CPUs are not needed, and go after offline_delay_ms. The mean leaves a warm-up out. */
    @ParameterizedTest
    @CsvSource({"100, 0, 1.8", "500, 0, 1.0", "500, 600000, 2.0"})
    void coreCtlPausesWhatIsNotNeeded(String delayMs, String warmUpUs, double meanPaused) {
        Result result = Scenario.on(
                        WALT.option("core_ctl.offline_delay_ms", delayMs).option("warmup_us", warmUpUs))
                .task("t", periodic(0.1, 10))
                .runFor(ms(1000))
                .result();

        assertThat(result.pluginMetrics().values())
                .singleElement()
                .satisfies(paused -> assertThat(paused).isCloseTo(meanPaused, within(0.06)));
    }

    @Test
    void coreCtlBringsTheCpusBackForACrowd() {
        Outcome outcome = Scenario.on(WALT)
                .task("t", periodic(0.1, 10))
                .task("hog", busy().andThen(task -> task.instances(6).delay(ms(400))))
                .runFor(ms(1000))
                .after(ms(700));

        outcome.task("hog").hadCpuShare(6, 0.2);
    }
}
