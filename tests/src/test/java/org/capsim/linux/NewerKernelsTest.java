package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.busy;

import java.time.Duration;
import java.util.Optional;
import org.capsim.api.CpuQuota;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;

/** The rules in which Linux 6.6 and 6.18 differ from 6.12. */
class NewerKernelsTest {
    private static Result withQuota(String kernel) {
        Settings settings = Settings.DEFAULT
                .withKernel(kernel)
                .withTaskGroup(TaskGroup.of("/c").withQuota(Optional.of(new CpuQuota(20_000, 100_000, 0))));
        return Scenario.on(Rig.SINGLE.settings(settings))
                .task("hog", busy().andThen(task -> task.taskGroup("/c")))
                .task("waker", task -> task.taskGroup("/c").run(ms(0.1)).sleep(ms(30)))
                .runFor(ms(2000))
                .result();
    }

    @Test
    void inLinux618ATaskWakesInAThrottledGroupAndIsStoppedOnlyThen() {
        Result byTask = withQuota("6.18");
        Result byQueue = withQuota("6.12");
        assertThat(byTask.task("waker").wakeUpLatency().p99()).isLessThan(ms(10));
        assertThat(byQueue.task("waker").wakeUpLatency().p99()).isGreaterThan(ms(30));
        assertThat(byTask.task("hog").cpuTime()).isCloseTo(byQueue.task("hog").cpuTime(), ms(25));
    }

    private static long longestTurnMs(Simulation simulation) {
        return Scenario.on(simulation.option("hz", "1000"))
                .task("long", busy().andThen(task -> task.slice(ms(50))))
                .task("short", busy().andThen(task -> task.slice(ms(2))))
                .runFor(ms(1000))
                .after(ms(200))
                .slices()
                .stream()
                .mapToLong(slice -> slice.nanos() / 1_000_000)
                .max()
                .orElseThrow();
    }

    @Test
    void inLinux618ALongSliceIsProtectedOnlyForTheShortest() {
        assertThat(longestTurnMs(Rig.SINGLE.kernel("6.18"))).isLessThan(10);
        assertThat(longestTurnMs(Rig.SINGLE)).isGreaterThan(40);
    }

    @Test
    void linux66HasNoCustomSlices() {
        assertThat(longestTurnMs(Rig.SINGLE.kernel("6.6"))).isLessThan(10);
    }

    private static long movesBetweenEqualClusters(String kernel) {
        return Rig.on("rk3588")
                .kernel(kernel)
                .run(Regressions.workload("calls-on-equal-clusters"))
                .task("c0")
                .migrations();
    }

    @Test
    void inLinux66TheRoundingOfEstimatesMovesTasksBetweenEqualClusters() {
        assertThat(movesBetweenEqualClusters("6.6")).isGreaterThan(movesBetweenEqualClusters("6.12") + 10);
    }

    private static Duration politeTime(String kernel) {
        return Rig.SMP4
                .kernel(kernel)
                .run(Regressions.workload("point-releases-called-same"))
                .task("polite")
                .cpuTime();
    }

    @Test
    void inLinux66AYieldCostsNoService() {
        assertThat(politeTime("6.6")).isGreaterThan(politeTime("6.12").multipliedBy(10));
    }
}
