package org.capsim.regressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.support.Command;
import org.capsim.support.Regressions;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which a rule of the model differed from Linux's, or a board was misread. */
class WrongRulesTest {
    private static final double MS = 1e6;

    private static Command run(String name, String options) {
        return Regressions.inCase(name, "run w.json --json " + options);
    }

    @Test
    void inLinux61ABatchTaskDoesNotPreemptAnIdleGroup() {
        String options = "--platform smp4 --settings s.json --kernel ";
        assertThat(run("batch-vs-cpu-idle-6.1", options + "6.1").number("/tasks/1/wakeUpLatency/medianNs"))
                .isBetween(0.5 * MS, 4 * MS);
        assertThat(run("batch-vs-cpu-idle-6.1", options + "6.12").number("/tasks/1/wakeUpLatency/medianNs"))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aGroupStartsWithItsBurstSavedUp(int seed) {
        Command run = run("burst-starts-empty", "--platform smp4 --settings s.json --seed " + seed);
        assertThat(run.number("/throttling/~1c/throttledNs")).isZero();
    }

    @Test
    void cpuStatCountsTheTimeUsedBeyondTheQuota() {
        Command run = run("burst-starts-empty", "--platform smp4 --settings s.json --seed 1");
        assertThat(run.number("/throttling/~1c/bursts")).isOne();
        assertThat(run.number("/throttling/~1c/burstNs")).isBetween(MS, 20 * MS);
    }

    @ParameterizedTest
    @CsvSource({"6.1, 3900", "6.6, 2000"})
    void inLinux61ACpusetReplacesATasksAffinity(String kernel, double cpuMs) {
        assertThat(run("cpuset-affinity-6.1", "--platform smp4 --settings s.json --kernel " + kernel)
                        .number("/tasks/0/cpuTimeNs"))
                .isCloseTo(cpuMs * MS, withinPercentage(3));
    }

    @Test
    void c1IsNotDeepIdle() {
        String command = "run w.json --platform board.json --expect ";
        assertThat(Regressions.inCase("deep-idle-counts-c1", command + "deep-idle>99%")
                        .status())
                .isZero();
        assertThat(Regressions.inCase("deep-idle-counts-c1", command + "deep-idle<1% --set cpu_dma_latency_us=1")
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"6.1, 440, 500", "6.12, 90, 140"})
    void inLinux61AForkedTaskGetsHalfTheSpareCapacity(String kernel, int least, int most) {
        List<Integer> ofChild = new ArrayList<>();
        SimulationListener watcher = new SimulationListener() {
            @Override
            public void utilizationChanged(long time, TaskView task) {
                if (task.name().startsWith("child")) {
                    ofChild.add(task.utilization());
                }
            }
        };

        Rig.RK3399
                .settings(Settings.DEFAULT
                        .withKernel(kernel)
                        .withDecision("cpuidle", "none")
                        .withOffline(CpuSet.parse("0-3,5")))
                .listener(watcher)
                .run(Regressions.workload("fork-util-6.1"));

        assertThat(ofChild.get(0)).isBetween(least, most);
    }

    @Test
    void givenFrequenciesKeepTheTreesClocksApart() {
        String name = "given-khz-merges-clocks";
        assertThat(Regressions.inCase(name, "platform board.dtb").words())
                .contains("only the firmware knows CPUs 0 | 1");
        assertThat(Regressions.inCase(name, "platform board.dtb --json --board cpu0-1.khz=600000+1200000+1800000")
                        .json()
                        .path("policies"))
                .hasSize(2);
    }

    @Test
    void intelsDriverHasARateLimitOfItsOwn() {
        ToDoubleFunction<String> waitNs =
                limit -> run("intel-rate-limit", "--platform sys.tar.gz --set rate_limit_us=" + limit)
                        .number("/tasks/0/cpuTimeNs");
        assertThat(waitNs.applyAsDouble("-1"))
                .isEqualTo(waitNs.applyAsDouble("500"))
                .isNotEqualTo(waitNs.applyAsDouble("30"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.2", "6.6", "6.18"})
    void aBoostedTaskGetsItsClockAtTheWakeUp(String kernel) {
        Command run = run("nearest-kernel-flags", "--platform rk3399 --kernel " + kernel);
        assertThat(run.number("/tasks/0/cpuTimeNs")).isLessThan(160 * MS);
        assertThat(run.err()).doesNotContain("6.5");
    }

    @Test
    void aCaptureOfSeveralNodesSaysThatNumaIsNotModelled() {
        assertThat(Regressions.inCase("numa-capture-unwarned", "platform two-nodes.tar.gz")
                        .words())
                .contains("several NUMA nodes, which are not modelled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"period.json", "max.json"})
    void aPeriodIsKeptUntilItsQuotaComes(String first) {
        String options = "--platform smp4 --settings ";
        assertThat(run("period-before-quota", options + first + " --settings quota.json")
                        .json()
                        .path("throttling"))
                .isEqualTo(
                        run("period-before-quota", options + "both.json").json().path("throttling"));
    }

    @Test
    void aBurstIsKeptUntilItsQuotaComes() {
        assertThat(Regressions.inCase(
                                "period-before-quota",
                                "run w.json --platform smp4 --set /container.cpu.max.burst=2000 --set /container.cpu.max=5000")
                        .succeeded()
                        .words())
                .contains("cpu.max.burst=2000");
    }

    @Test
    void aWeightIsRefusedForAnIdleGroup() {
        Command run = run(
                "period-before-quota", "--platform smp4 --set /container.cpu.idle=1 --set /container.cpu.weight=50");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Linux refuses cpu.weight for a cgroup with cpu.idle");
    }

    @Test
    void twoPointReleasesAreSaidToBeOneModel() {
        Command comparison = Regressions.inCase(
                        "point-releases-called-same",
                        "compare w.json --platform smp4 --kernel 6.12.47 --against kernel=6.12.63 --runs 2")
                .succeeded();
        assertThat(comparison.words() + comparison.err()).contains("all releases of kernel 6.12 are one model");
    }

    @Test
    void anEmptyQueueCountsAsThrottledOnlyInLinux61() {
        String options = "--platform smp4 --settings s.json --kernel ";
        assertThat(run("throttled-time-empty-queue", options + "6.12").number("/throttling/~1c/throttledNs"))
                .isZero();
        assertThat(run("throttled-time-empty-queue", options + "6.1").number("/throttling/~1c/throttledNs"))
                .isGreaterThan(100 * MS);
    }
}
