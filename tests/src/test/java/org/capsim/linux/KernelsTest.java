package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.reserving;

import java.time.Duration;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.board.PlatformBuilder;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each difference between Linux 6.1 and 6.12 shows in a run, and goes away when its own choice is set back. */
class KernelsTest {
    private static Outcome starved(Simulation simulation) {
        return Scenario.on(simulation)
                .task("hog", fifo(50).andThen(busy()))
                .task("fair", task -> task.run(ms(1)).every(ms(5000)))
                .runFor(ms(3000));
    }

    @Test
    void throttlingStopsARealTimeTaskEvenIfNothingElseWantsTheCpu() {
        starved(Rig.SINGLE.kernel("6.1")).task("hog").hadCpuShare(0.95, 0.005).wasDecidedBy("rt-throttling");
        starved(Rig.SINGLE).task("hog").hadCpuShare(1, 0.005);
        starved(Rig.SINGLE.kernel("6.1").option("rt_protection", "fair-server"))
                .task("hog")
                .hadCpuShare(1, 0.005);
        starved(Rig.SINGLE.kernel("6.1").option("sched_rt_runtime_us", "600000"))
                .task("hog")
                .hadCpuShare(0.6, 0.005);
    }

    @Test
    void deadlineTasksUseUpTheRealTimeAllowance() {
        Scenario.on(Rig.SINGLE.kernel("6.1"))
                .task("hog", fifo(50).andThen(busy()).andThen(task -> task.delay(ms(5))))
                .task("reserved", reserving(30, 100).andThen(busy()))
                .runFor(ms(5000))
                .task("hog")
                .hadCpuShare(0.65, 0.02);
    }

    private static double clampedKhz(Simulation simulation) {
        return busyKhz(
                Scenario.on(simulation)
                        .task("small", periodic(1, 16).andThen(onCpus(4)).andThen(task -> task.utilMin(560)))
                        .runFor(ms(500)),
                4);
    }

    @Test
    void theOlderKernelAddsHeadroomOnTopOfAClamp() {
        Simulation older = Rig.RK3399.kernel("6.1");

        assertThat(clampedKhz(older)).isCloseTo(1_416_000, withinPercentage(3));
        assertThat(clampedKhz(older.option("headroom_order", "before-clamps")))
                .isCloseTo(1_008_000, withinPercentage(3));
    }

    @Test
    void theOlderKernelCountsAClampBeforeItChoosesTheFrequency() {
        Simulation older = Rig.RK3399.kernel("6.1");

        assertThat(clampedKhz(older.option("uclamp_counted", "after-enqueue"))).isLessThan(0.9 * clampedKhz(older));
    }

    @Test
    void theOlderKernelAddsReservedBandwidthToTheUtilization() {
        Function<Simulation, Double> khz = simulation -> busyKhz(
                Scenario.on(simulation.option("sched_rt_runtime_us", "-1"))
                        .task(
                                "reserved",
                                reserving(4, 10).andThen(periodic(0.2, 10)).andThen(onCpus(4)))
                        .task("fair", periodic(3, 10).andThen(onCpus(4)))
                        .runFor(ms(1000)),
                4);

        assertThat(khz.apply(Rig.RK3399.option("dl_bandwidth_use", "added")))
                .isGreaterThan(1.5 * khz.apply(Rig.RK3399));
    }

    private static Duration misfitTime(Simulation simulation) {
        return Scenario.on(simulation)
                .task("hog", busy())
                .runFor(ms(1000))
                .result()
                .task("hog")
                .misfitTime();
    }

    @Test
    void inTheOlderKernelATaskCanBeAMisfitOnTheBiggestCpu() {
        assertThat(misfitTime(Rig.RK3399.kernel("6.1"))).isGreaterThan(ms(700));
        assertThat(misfitTime(Rig.RK3399.kernel("6.1").option("misfit_needs_bigger_cpu", "1")))
                .isLessThan(ms(100));
    }

    /** The task would fit its CPU five times over, but fills nine tenths of what the cap leaves. */
    @ParameterizedTest
    @CsvSource({
        "6.12, CPUFREQ, true",
        "6.12, THERMAL, true",
        "6.12, HARDWARE, true",
        "6.12, FIRMWARE, false",
        "6.1, CPUFREQ, false",
        "6.1, THERMAL, true",
        "6.1, HARDWARE, true"
    })
    void aCappedCpuIsOverutilizedOnlyIfTheSchedulerHearsOfTheCap(
            String kernel, FrequencyCap.Source source, boolean hears) {
        Settings capped = Settings.DEFAULT
                .withKernel(kernel)
                .withOption("arm64_freq_invariance", "amu")
                .withCap(new FrequencyCap(Duration.ZERO, 4, 408_000, source));
        Result result = Scenario.on(Rig.RK3399.settings(capped))
                .task("task", periodic(2, 10).andThen(onCpus(4)))
                .runFor(ms(2000))
                .result();

        assertThat(result.overutilized().toMillis() > 1000).isEqualTo(hears);
    }

    @Test
    void aComplexEnergyModelKeepsEasOffInTheOlderKernel() {
        PlatformBuilder board = Platform.builder("many");
        for (int i = 0; i < 16; i++) {
            int work = 400 + 40 * i;
            board.cluster(
                    1,
                    cluster -> IntStream.rangeClosed(1, 8)
                            .forEach(step ->
                                    cluster.capacityDmipsMhz(work).point(step * 200_000, 10_000L * step * step)));
        }
        Simulation simulation = Simulation.on(board.build());

        assertThat(simulation.boot().energyAware()).isTrue();
        assertThat(simulation.kernel("6.1").boot().rootDomains().get(0).easObstacle())
                .hasValue("the energy model's complexity is 2304, above this kernel's limit of 2048");
    }

    @Test
    void underCfsATaskThatMigratesBringsNoCreditWithIt() {
        Result result = Rig.SMP4.decision("next-task", "cfs").run(Regressions.workload("cfs-starves-after-migration"));

        assertThat(result.task("victim").wakeUpLatency().max()).isLessThan(ms(25));
    }

    @Test
    void theOlderKernelKnowsNeitherHybridCapacitiesNorHybridClusters() {
        Topology older = Rig.on("x86-hybrid").kernel("6.1").boot();

        assertThat(older.asymmetricCapacity()).isFalse();
        assertThat(older.cpus().get(4).domains()).extracting(SchedDomain::level).containsExactly("MC");
        assertThat(Rig.on("x86-hybrid").boot().cpus().get(4).domains())
                .extracting(SchedDomain::level)
                .containsExactly("CLS", "MC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.12", "6.1"})
    void bothWaysOfSmtBalancingGiveEachBusyTaskAFastCore(String kernel) {
        Outcome outcome = Scenario.on(Rig.on("x86-hybrid-smt").kernel(kernel))
                .task("hog", busy().andThen(task -> task.instances(4)))
                .runFor(ms(1500))
                .after(ms(1000));

        assertThat(outcome.slices().stream().map(slice -> slice.cpu() / 2).distinct())
                .containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void aPointReleaseIsItsSeries() {
        Result result = Rig.SINGLE
                .kernel("6.1.75-android14-11")
                .duration(ms(10))
                .run(Regressions.workload("eas-starts-on-x86"));

        assertThat(result.settings().decisions()).containsEntry("kernel", "6.1").containsEntry("next-task", "cfs");
    }

    private static Result briefRun(String kernel) {
        return Scenario.on(Rig.SINGLE.kernel(kernel))
                .task("hog", busy())
                .runFor(ms(50))
                .result();
    }

    @ParameterizedTest
    @CsvSource({
        "5.10, SIS_UTIL, 0",
        "5.15, skip_inefficient_frequencies, 0",
        "6.4, runnable_boost, 0",
        "6.8, DELAY_DEQUEUE, 0",
        "6.16, uclamp_counted, before-enqueue",
        "7.0, quota_throttles, tasks"
    })
    void anyOtherSeriesIsComposedAndSaysThatNoRecordingChecksIt(String kernel, String option, String value) {
        Result result = briefRun(kernel);

        assertThat(result.settings().decisions()).containsEntry("kernel", kernel);
        assertThat(result.settings().options()).containsEntry(option, value);
        assertThat(result.warnings()).singleElement().asString().contains("no recording checks it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.1", "6.6", "6.12", "6.18", "6.12.121"})
    void aRecordedKernelNeedsNoCaveat(String kernel) {
        assertThat(briefRun(kernel).warnings()).isEmpty();
    }

    @Test
    void aKernelBeforeTheTableIsRefused() {
        assertThatThrownBy(() -> briefRun("4.19"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("give --kernel 5.10");
    }
}
