package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The big CPUs of the rk3399, 4 and 5, run from 408 to 1800 MHz. */
class CpufreqTest {
    private record Change(long time, int khz) {}

    private static List<Change> changes(Simulation simulation, Consumer<TaskBuilder> task) {
        List<Change> changes = new ArrayList<>();
        Scenario.on(simulation.listener(new SimulationListener() {
                    @Override
                    public void frequencyChanged(long time, int policy, int khz) {
                        if (policy == 1) {
                            changes.add(new Change(time, khz));
                        }
                    }
                }))
                .task("task", task.andThen(onCpus(4)))
                .runFor(ms(1000));
        return changes;
    }

    private static double khz(Simulation simulation, Consumer<TaskBuilder> task) {
        return busyKhz(
                Scenario.on(simulation).task("task", task.andThen(onCpus(4))).runFor(ms(2000)), 4);
    }

    private static Simulation with(Settings settings) {
        return RK3399.settings(settings.withDecision("cpuidle", "none"));
    }

    private static void reader(TaskBuilder task) {
        task.run(ms(0.1)).ioSleep(ms(1.5));
    }

    @Test
    void ondemandJumpsToTheTopAndConservativeClimbs() {
        assertThat(changes(RK3399.governor("ondemand"), busy()))
                .map(Change::khz)
                .endsWith(1_800_000)
                .hasSizeLessThanOrEqualTo(3);
        assertThat(changes(RK3399.governor("conservative"), busy()))
                .map(Change::khz)
                .containsExactly(408_000, 816_000, 1_008_000, 1_200_000, 1_416_000, 1_608_000, 1_800_000);
    }

    @ParameterizedTest
    @CsvSource({
        "ondemand, up_threshold, 30, 1",
        "ondemand, powersave_bias, 400, -1",
        "ondemand, ignore_nice_load, 1, -1",
        "conservative, up_threshold, 30, 1",
        "conservative, freq_step, 0, -1",
        "conservative, down_threshold, 79, -1"
    })
    void eachTunableMovesTheClockItsWay(String governor, String tunable, String value, int direction) {
        Consumer<TaskBuilder> task = periodic(1.3, 3).andThen(niced -> niced.priority(5));
        Simulation usual = RK3399.governor(governor);

        assertThat(direction * (khz(usual.option(tunable, value), task) - khz(usual, task)))
                .isGreaterThan(20_000);
    }

    @Test
    void samplingRateAndSamplingDownFactorSpaceTheDecisions() {
        Simulation ondemand = RK3399.governor("ondemand");
        Consumer<TaskBuilder> bursts = task -> task.run(ms(20)).sleep(ms(10));

        assertThat(changes(ondemand.option("sampling_rate", "100000"), bursts)).hasSizeBetween(2, 11);
        assertThat(changes(ondemand.option("sampling_down_factor", "100"), bursts))
                .hasSizeLessThan(changes(ondemand, bursts).size() / 3);
    }

    @Test
    void ondemandCanBeComparedOnAWorkloadFile() {
        Result result = Simulation.on(Platforms.find("rk3588"))
                .governor("ondemand")
                .option("up_threshold", "63")
                .option("sampling_rate", "20000")
                .run(Regressions.workload("no-ondemand"));

        assertThat(result.warnings()).isEmpty();
        assertThat(result.topology().energyAware()).isFalse();
        assertThat(result.clusters())
                .anyMatch(cluster -> cluster.frequencies().stream()
                                .filter(point -> !point.busyTime().isZero())
                                .count()
                        > 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedutil", "ondemand", "conservative", "powersave"})
    void aFloorHoldsUnderEveryGovernor(String governor) {
        assertThat(changes(
                        with(Settings.DEFAULT.withFloor(FrequencyFloor.of(5, 1_300_000)))
                                .governor(governor),
                        periodic(0.5, 10)))
                .map(Change::khz)
                .containsExactly(1_416_000);
    }

    @Test
    void aCapThatComesLaterPushesTheFloorDownForItsTime() {
        Settings settings = Settings.DEFAULT
                .withFloor(FrequencyFloor.of(4, 1_416_000))
                .withCap(new FrequencyCap(ms(300), 4, 816_000, FrequencyCap.Source.THERMAL))
                .withCap(new FrequencyCap(ms(600), 4, 1_800_000, FrequencyCap.Source.THERMAL));

        assertThat(changes(with(settings), periodic(0.5, 10)))
                .map(Change::khz)
                .containsExactly(1_416_000, 816_000, 1_416_000);
    }

    @Test
    void aFloorAboveTheCapIsRefused() {
        assertThatThrownBy(with(Settings.DEFAULT
                        .withFloor(FrequencyFloor.of(4, 1_416_000))
                        .withCap(FrequencyCap.of(5, 816_000)))::boot)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("min-freq 4=1416000", "816000", "lower the one");
    }

    @Test
    void aPolicyHasItsOwnGovernorAndTunablesAndEasNeedsSchedutilOnAll() {
        Simulation mixed = with(Settings.DEFAULT
                .withPolicyOption(5, "governor", "userspace")
                .withPolicyOption(4, "scaling_setspeed", "1200000"));
        Outcome outcome =
                Scenario.on(mixed).task("little", busy().andThen(onCpus(0))).runFor(ms(500));

        assertThat(outcome.frequenciesOf(4)).containsExactly(1_200_000);
        assertThat(outcome.frequenciesOf(0)).hasSizeGreaterThan(1).endsWith(1_416_000);
        assertThat(outcome.result().warnings()).isEmpty();
        assertThat(mixed.boot().rootDomains().get(0).easObstacle())
                .hasValue("the governor of CPUs 4-5 is userspace, and EAS needs schedutil");
    }

    @Test
    void aPolicysSettingThatNothingReadsOrThatIsGivenTwiceIsTold() {
        assertThat(Scenario.on(RK3399.option("cpu4.up_threshold", "50"))
                        .task("task", busy())
                        .runFor(ms(100))
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("setting cpu4.up_threshold has no effect");
        assertThatThrownBy(RK3399.option("cpu4.governor", "ondemand").option("cpu5.governor", "powersave")::boot)
                .hasMessageContaining("CPUs 4-5 are one cpufreq policy");
        assertThatThrownBy(RK3399.option("cpu9.governor", "ondemand")::boot).hasMessageContaining("has no CPU 9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedutil", "ondemand"})
    void withoutAFastSwitchTheClockFollowsAfterTheTransition(String governor) {
        Simulation fast = RK3399.governor(governor);
        Consumer<TaskBuilder> late = task ->
                task.loops(1).phase("quiet", phase -> phase.sleep(ms(800))).phase("work", phase -> phase.run(ms(150)));
        ToLongFunction<Simulation> reachesTheTop = simulation -> changes(simulation, late).stream()
                .filter(change -> change.time > 800_000_000 && change.khz == 1_800_000)
                .findFirst()
                .orElseThrow()
                .time;

        assertThat(reachesTheTop.applyAsLong(fast.option("cpufreq_transition_us", "30000")))
                .isGreaterThan(reachesTheTop.applyAsLong(fast) + 20_000_000);
    }

    @ParameterizedTest
    @CsvSource({"6.12, 6000", "6.1, 10000"})
    void theRateLimitFollowsFromTheDriversLatency(String kernel, String rateLimitUs) {
        Platform board = Platforms.find("rk3399");
        Simulation reported = Simulation.on(board.withFrequencyDomains(
                        board.allCpus(),
                        domain -> new FrequencyDomain(domain.cpus(), domain.points(), 0, OptionalInt.of(4_000_000))))
                .kernel(kernel);
        Consumer<TaskBuilder> task = periodic(0.2, 3).andThen(fifo(5));

        assertThat(changes(reported, task))
                .isEqualTo(changes(reported.option("rate_limit_us", rateLimitUs), task))
                .isNotEqualTo(changes(reported.option("rate_limit_us", "1000"), task));
    }

    /** The tree gives the big CPUs a latency of 465 us. */
    @Test
    void aTreesLatencyCountsUnderCpufreqDt() {
        Consumer<TaskBuilder> task = periodic(0.2, 0.9).andThen(fifo(5));
        Simulation spelledOut = with(Settings.DEFAULT
                .withPolicyOption(4, "rate_limit_us", "697")
                .withPolicyOption(4, "cpufreq_transition_us", "465"));

        assertThat(changes(with(Settings.DEFAULT.withPolicyOption(4, "cpufreq_dt", "1")), task))
                .isEqualTo(changes(spelledOut, task))
                .isNotEqualTo(changes(RK3399, task));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.12", "6.1"})
    void wakingFromIoEarnsASpeedThatSleepingDoesNot(String kernel) {
        Simulation board = RK3399.kernel(kernel);

        assertThat(khz(board, task -> task.run(ms(0.01)).ioSleep(ms(0.15))))
                .isGreaterThan(1.5 * khz(board, task -> task.run(ms(0.01)).sleep(ms(0.1))));
    }

    @Test
    void ioIsBusyMakesOndemandCountTheWaits() {
        Simulation ondemand = RK3399.governor("ondemand");

        assertThat(khz(ondemand, CpufreqTest::reader)).isLessThan(900_000);
        assertThat(khz(ondemand.option("io_is_busy", "1"), CpufreqTest::reader)).isGreaterThan(1_700_000);
    }

    @Test
    void writingToTheDefaultDeviceNeverWaitsButAnIoSleepDoes() {
        Simulation board = Simulation.on(Platforms.find("rk3588"));
        Result writes = board.run(Regressions.workload("no-iowait"));

        assertThat(writes.tasks().get(0).cpuTime()).isGreaterThan(ms(990));
        Scenario.on(board)
                .task("reader", CpufreqTest::reader)
                .runFor(ms(1000))
                .task("reader")
                .hadCpuShare(0.15, 0.1);
    }

    @Test
    void aFirmwareCapShowsInTheClockAndTheEnergy() {
        Function<Integer, ClusterResult> capped = khz -> Scenario.on(with(Settings.DEFAULT
                        .withGovernor("performance")
                        .withCap(new FrequencyCap(Duration.ZERO, 4, khz, FrequencyCap.Source.FIRMWARE))))
                .task("hog", busy().andThen(onCpus(4)))
                .runFor(ms(1000))
                .result()
                .clusters()
                .get(1);
        double at816 = RK3399.boot().policies().get(1).states().get(2).microwatts() / 1e3;

        assertThat(capped.apply(816_000).energyMj().orElseThrow()).isCloseTo(at816, withinPercentage(1));
        assertThat(capped.apply(700_000).meanBusyKhz().orElseThrow()).isCloseTo(700_000, withinPercentage(0.1));
        assertThat(capped.apply(700_000).energyMj().orElseThrow()).isCloseTo(at816 * 700 / 816, withinPercentage(1));
    }

    @Test
    void onX86PowersaveIsSaidToBeAnotherThanIntelPstates() {
        Workload workload = Regressions.workload("x86-powersave");

        assertThat(Simulation.on(Platforms.find("x86-hybrid"))
                        .governor("powersave")
                        .run(workload)
                        .warnings())
                .singleElement()
                .asString()
                .contains("intel_pstate", "active mode", "--governor schedutil");
        assertThat(RK3399.governor("powersave").run(workload).warnings()).isEmpty();
    }
}
