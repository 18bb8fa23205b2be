package org.capsim.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.ReportedRun.workload;

import java.time.Duration;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.TaskResult;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private static final Simulation AT_TOP_SPEED = ReportedRun.BOARD.governor("performance");

    @Test
    void aLightTaskGivesNothingToReport() {
        assertThat(ReportedRun.of(periodic("light", 100, "'cpus': [2],")).findings())
                .singleElement()
                .asString()
                .startsWith("Nothing stands out.");
    }

    @Test
    void lateLoopsComeFirstAndAgreeWithTheSummary() {
        ReportedRun run = ReportedRun.of(AT_TOP_SPEED, workload(400, periodic("ui", 6000, "'cpus': [0],")));
        TaskResult ui = run.result().task("ui");

        assertThat(run.findings().get(0))
                .startsWith("ui was late in " + ui.lateLoops() + " of " + ui.loops() + " loops.")
                .contains("The worst ended " + Format.time(ui.worstLateness()) + " late.")
                .contains(
                        "on average, it spent 6.01 ms of 12 ms running slowly on a small CPU, kept there by the affinity of ui.");
    }

    @Test
    void aLateLoopNamesTheWaitThatCameBeforeIt() {
        String hog = "'hog': {'policy': 'SCHED_FIFO', 'cpus': [2], 'delay': 105000, 'loop': 1,"
                + " 'phases': {'once': {'run': 30000}}}";
        ReportedRun run = ReportedRun.of(AT_TOP_SPEED, workload(400, periodic("ui", 1000, "'cpus': [2],"), hog));

        assertThat(run.findings().get(0))
                .containsPattern("it spent 2[45](\\.\\d)? ms of 26(\\.\\d)? ms waiting for a CPU behind hog");
        assertThat(run.findings()).anyMatch(text -> text.matches("ui waited up to .*waiting for a CPU behind hog.*"));
    }

    @Test
    void misfitTimeAndOverutilizationAgreeWithTheSummary() {
        ReportedRun run = ReportedRun.of("'hog': {'instance': 3, 'run': 10000}");
        String misfit = Format.time(run.result().task("hog").misfitTime());
        String share = Format.share(run.result().overutilized().toNanos() / 400e6);

        assertThat(run.findings())
                .anyMatch(text -> text.startsWith("hog ran for " + misfit + " on a CPU too small for it")
                        && text.contains("of capacity 512"))
                .anyMatch(text -> text.startsWith("The system was over-utilized for " + share + " of the time."));
    }

    @Test
    void aClampThatPinsTheFrequencyIsNamedWithItsOwner() {
        ReportedRun run = ReportedRun.of(
                periodic("other", 100, "'cpus': [3],"), periodic("boosted", 500, "'cpus': [2], 'util_min': 900,"));

        assertThat(run.findings())
                .anyMatch(text -> text.startsWith("The uclamp.min of boosted (900) held up the frequency of CPUs 2-3")
                        && text.contains("2000 MHz"));
    }

    @Test
    void aClampThatTheLowestFrequencyMeetsHoldsNothingUp() {
        assertThat(ReportedRun.of(periodic("mild", 100, "'cpus': [2], 'util_min': 300,"))
                        .findings())
                .noneMatch(text -> text.contains("held up"));
    }

    @Test
    void aTaskThatOutgrowsItsUpperClampIsReported() {
        assertThat(ReportedRun.of("'capped': {'cpus': [2], 'util_max': 200, 'run': 10000}")
                        .findings())
                .anyMatch(
                        text -> text.startsWith("capped needed more than its uclamp.max") && text.contains("as 200,"));
    }

    @Test
    void aCapThatHoldsTheFrequencyDownIsReported() {
        Settings capped = Settings.DEFAULT.withCap(
                new FrequencyCap(Duration.ofMillis(200), 2, 1_000_000, FrequencyCap.Source.CPUFREQ));
        ReportedRun run =
                ReportedRun.of(ReportedRun.BOARD.settings(capped), workload(400, "'hog': {'cpus': [2], 'run': 10000}"));

        assertThat(run.findings())
                .anyMatch(text -> text.startsWith(
                                "A cap (1000 MHz, from scaling_max_freq) held down the frequency of CPUs 2-3 for 50% of the busy time.")
                        && text.endsWith("At 0.200 s"));
    }

    @Test
    void aFloorAndAFirmwareCapAreReported() {
        Settings limited = Settings.DEFAULT
                .withFloor(FrequencyFloor.of(0, 1_000_000))
                .withCap(new FrequencyCap(Duration.ZERO, 2, 800_000, FrequencyCap.Source.FIRMWARE));

        ReportedRun run = ReportedRun.of(
                ReportedRun.BOARD.settings(limited),
                workload(400, periodic("a", 100, "'cpus': [0],"), periodic("b", 100, "'cpus': [2],")));

        assertThat(run.findings())
                .anyMatch(text ->
                        text.startsWith("A floor (1000 MHz, from scaling_min_freq) held up the frequency of CPUs 0-1"))
                .anyMatch(text -> text.startsWith(
                        "A cap (800 MHz, from firmware or hardware) held down the frequency of CPUs 2-3"));
    }

    @Test
    void hundredsOfDifferentCapsDoNotHideALateLoopThatFollowsThem() {
        Settings capped = Settings.DEFAULT.withGovernor("performance");
        for (int step = 0; step < 600; step++) {
            capped = capped.withCap(new FrequencyCap(
                    Duration.ofNanos(100_000L * step), 2, 1_999_000 - 1_000 * step, FrequencyCap.Source.FIRMWARE));
        }
        String stumbles =
                "'ui': {'cpus': [2], 'loop': 1, 'phases': {'slow': {'run': 100000, 'timer': {'ref': 'unique', 'period': 10000}}}}";

        assertThat(ReportedRun.of(ReportedRun.BOARD.settings(capped), workload(400, stumbles))
                        .findings()
                        .get(0))
                .startsWith("ui was late in 1 of 1 loop.");
    }

    @Test
    void thePageRecordsHowToRunItAgain() {
        assertThat(ReportedRun.of(
                                ReportedRun.BOARD.kernel("6.1").option("rate_limit_us", "500"),
                                workload(50, periodic("a", 100, "")))
                        .html())
                .contains("kernel=6.1", "rate_limit_us=500", "Run by capsim " + RunRecord.capsimVersion());
    }

    @Test
    void missedDeadlinesComeFirstAndAgreeWithTheSummary() {
        ReportedRun run = ReportedRun.of(
                AT_TOP_SPEED,
                workload(
                        400,
                        periodic(
                                "dl",
                                2500,
                                "'policy': 'SCHED_DEADLINE', 'dl-runtime': 2000, 'dl-deadline': 2000, 'dl-period': 10000,")));
        TaskResult dl = run.result().task("dl");

        assertThat(run.findings().get(0))
                .startsWith("dl missed the deadline of " + dl.missedDeadlines() + " of " + dl.jobs() + " jobs.");
    }

    @Test
    void aThrottledDeadlineTaskIsNotSaidToWaitForACpu() {
        String greedy = "'greedy': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 10000, 'dl-period': 100000, 'run': 1000}";

        assertThat(ReportedRun.of(greedy).findings())
                .anyMatch(
                        text -> text.startsWith("greedy was throttled 4 times") && text.contains("used up its runtime"))
                .noneMatch(text -> text.contains("waited"));
    }

    @Test
    void aThreadThatNeverGetsItsCpuBackIsReported() {
        String first = "'first': {'policy': 'SCHED_FIFO', 'priority': 9, 'cpus': [2], 'delay': 100000, 'run': 1000}";
        String second = "'second': {'policy': 'SCHED_FIFO', 'priority': 1, 'cpus': [2], 'run': 1000}";

        assertThat(ReportedRun.of(first, second).findings())
                .anyMatch(text -> text.startsWith("second waited up to 300 ms"));
    }

    @Test
    void tasksBeyondTheWorstFewAreOnlyNamed() {
        assertThat(ReportedRun.of(ReportedRun.BOARD, ReportedRun.oddlyNamed()).findings())
                .filteredOn(text -> text.contains(" was late in "))
                .hasSize(3)
                .last()
                .asString()
                .contains("Less affected: ");
    }
}
