package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.mean;
import static org.capsim.boards.BoardCommands.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cgroups, idle states and policies' settings, from the command line to the figures. */
class SystemFiguresTest {
    private static final String EXAMPLES = Path.of("examples").toAbsolutePath() + "/";
    private static final String REGRESSIONS = "../regressions/";
    private static final String CONTAINER =
            EXAMPLES + "server.json --platform smp4 --settings " + EXAMPLES + "container.settings.json";

    @Test
    void theSummaryGivesThrottlingAndIdleStates() {
        JsonNode container = json("run " + CONTAINER).at("/throttling/~1container");
        JsonNode idle = json("run " + REGRESSIONS + "no-idle-power/w.json --platform rk3588");

        assertThat(container.path("periods").asInt()).isEqualTo(30);
        assertThat(container.path("throttledPeriods").asInt()).isGreaterThan(25);
        assertThat(idle.at("/clusters/0/idleStates/1/name").asText()).isEqualTo("cpu-sleep");
        assertThat(idle.at("/clusters/0/idleStates/1/timeNs").asDouble()).isCloseTo(20e9, withinPercentage(1));
        assertThat(idle.path("idleEnergyMj").isNull()).isTrue();
        assertThat(run("run " + REGRESSIONS + "no-idle-power/w.json --platform rk3588 --details")
                        .out())
                .contains("Idle energy is left out");
    }

    @Test
    void anExpectationFailsUnderTheQuotaThatBreaksIt() {
        assertThat(run("run " + REGRESSIONS + "cpu-max-ignored/w.json --platform rk3588 --settings " + REGRESSIONS
                                + "cpu-max-ignored/s.json --expect late<1%")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void aCgroupsFileIsAChange() {
        JsonNode comparison = json(
                "compare " + CONTAINER
                        + " --against /container.cpu.max=max --against /container.cpu.cfs_quota_us=25000 --figure throttled --figure /container.nr_throttled --figure cpu-time");

        assertThat(mean(comparison, 0, "/container.nr_throttled")).isGreaterThan(25);
        assertThat(mean(comparison, 1, "throttled")).isZero();
        assertThat(mean(comparison, 2, "cpu-time")).isCloseTo(750_000, withinPercentage(6));
    }

    @Test
    void aPolicysFloorGovernorAndTunableAreChanges() {
        JsonNode comparison = json(
                "compare " + REGRESSIONS
                        + "no-per-policy-cpufreq/w.json --platform rk3588 --against cpu0-7.min-freq=1800000 --against cpu0-7.governor=performance"
                        + " --against cpu4.rate_limit_us=50000 --against cpuidle=none --against isolate=7 --figure cpu0.frequency --figure deep-idle");

        assertThat(mean(comparison, 0, "cpu0.frequency")).isLessThan(1700);
        assertThat(mean(comparison, 1, "cpu0.frequency")).isEqualTo(1800);
        assertThat(mean(comparison, 2, "cpu0.frequency")).isEqualTo(1800);
        assertThat(comparison.at("/sides/3/settings/set/cpu4.rate_limit_us").asInt())
                .isEqualTo(50_000);
        assertThat(comparison.at("/sides/4/figures/deep-idle").isNull()).isTrue();
    }

    @Test
    void theAndroidLayoutKeepsBackgroundWorkOnLittleCpus() {
        JsonNode comparison = json("compare " + EXAMPLES + "ui.json --platform pixel6 --settings " + EXAMPLES
                + "android.settings.json --against ui.taskgroup=/background --figure ui.on-little");

        assertThat(mean(comparison, 0, "ui.on-little")).isLessThan(60);
        assertThat(mean(comparison, 1, "ui.on-little")).isGreaterThan(99);
    }

    @Test
    void aChangeOfKernelIsTracedToTheRuleBehindIt(@TempDir Path folder) throws IOException {
        Path workload = Files.writeString(
                folder.resolve("w.json"),
                "{\"global\": {\"duration\": 3}, \"tasks\": {\"rt\": {\"policy\": \"SCHED_FIFO\", \"run\": 10000}}}");

        JsonNode comparison =
                json("compare " + workload + " --platform single --against kernel=6.1 --by-rule --figure cpu-time");

        assertThat(comparison.path("sides").findValuesAsText("label"))
                .containsExactly("single", "kernel=6.1", "rt_protection=throttling");
    }
}
