package org.capsim.sched.cfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.Throttling;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CgroupTest {
    private static Simulation with(Simulation board, String cgroups) {
        Settings settings = SettingsFile.parse(
                        ("{'version': 1, 'cpuidle': 'none', 'cgroups': {" + cgroups + "}}").replace('\'', '"'),
                        "s.json")
                .settings();
        return board.settings(settings);
    }

    private static Consumer<TaskBuilder> in(String group) {
        return task -> task.taskGroup(group);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eevdf", "cfs"})
    void aCpuIsSharedLevelByLevelHoweverManyTasksAGroupHas(String nextTask) {
        Outcome outcome = Scenario.on(with(SINGLE, "'/a': {'cpu.weight': 300}, '/a/y': {'cpu.shares': 256}")
                        .decision("next-task", nextTask))
                .task("x", busy().andThen(in("/a/x")))
                .task("y", busy().andThen(in("/a/y")))
                .task("crowd", busy().andThen(in("/b")).andThen(task -> task.instances(6)))
                .runFor(ms(4000))
                .after(ms(200));

        outcome.task("x").hadCpuShare(0.6, 0.02);
        outcome.task("y").hadCpuShare(0.15, 0.02);
        outcome.task("crowd").hadCpuShare(0.25, 0.02);
    }

    @Test
    void aGroupsWeightIsSpreadOverItsCpus() {
        Outcome outcome = Scenario.on(SMP4)
                .task("left", busy().andThen(in("/wide")).andThen(onCpus(0)))
                .task("right", busy().andThen(in("/wide")).andThen(onCpus(1)))
                .task("rival", busy().andThen(in("/narrow")).andThen(onCpus(0)))
                .runFor(ms(3000))
                .after(ms(300));

        outcome.task("rival").hadCpuShare(2 / 3.0, 0.03);
    }

    @Test
    void anIdleGroupGivesWayAtOnce() {
        Outcome outcome = Scenario.on(with(SINGLE, "'/batch': {'cpu.idle': 1}"))
                .task("batch", busy().andThen(in("/batch")))
                .task("ui", periodic(5, 10))
                .runFor(ms(1000));

        assertThat(outcome.result().task("ui").wakeUpLatency().median()).isZero();
        outcome.task("batch").hadCpuShare(0.5, 0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'cpu.max': '30000 100000'", "'cpu.cfs_period_us': 100000, 'cpu.cfs_quota_us': 30000"})
    void aQuotaIsReportedAsCpuStatDoes(String files) {
        Outcome outcome = Scenario.on(with(SINGLE, "'/pod': {" + files + "}"))
                .task("hog", busy().andThen(in("/pod/app")))
                .runFor(ms(3000));

        outcome.task("hog").hadCpuShare(0.3, 0.015).wasDecidedBy("cgroup-quota");
        Throttling stat = outcome.result().throttling().get("/pod");
        assertThat(stat.periods()).isEqualTo(30);
        assertThat(stat.throttledPeriods()).isBetween(29L, 30L);
        assertThat(stat.time()).isBetween(ms(2040), ms(2110));
    }

    @Test
    void aBurstLetsAGroupSpendWhatItHasSaved() {
        Function<String, Duration> throttled =
                files -> Scenario.on(with(SINGLE, "'/pod': {'cpu.max': '20000 100000'" + files + "}"))
                        .task("spiky", periodic(35, 300).andThen(in("/pod")).andThen(task -> task.delay(ms(1))))
                        .runFor(ms(6000))
                        .result()
                        .throttling()
                        .get("/pod")
                        .time();

        assertThat(throttled.apply(", 'cpu.max.burst': 20000").multipliedBy(5)).isLessThan(throttled.apply(""));
    }

    @Test
    void aCpusetConfinesTheGroupsBelowItAndNarrowsAnAffinity() {
        Outcome outcome = Scenario.on(with(RK3399, "'/bg': {'cpuset.cpus': '0-1'}"))
                .task("below", busy().andThen(in("/bg/job")))
                .task("picky", busy().andThen(in("/bg")).andThen(onCpus(1, 4)))
                .runFor(ms(500))
                .after(ms(10));

        outcome.task("below").ranOnlyOn(0, 1);
        outcome.task("picky").ranOnlyOn(1);
    }

    @Test
    void anAffinityOutsideTheCpusetGetsAWarning() {
        Outcome outcome = Scenario.on(with(RK3399, "'/bg': {'cpuset.cpus': '0-1'}"))
                .task("picky", busy().andThen(in("/bg")).andThen(onCpus(4)))
                .runFor(ms(100))
                .after(ms(10));

        outcome.task("picky").ranOnlyOn(0, 1);
        assertThat(outcome.result().warnings()).singleElement().asString().contains("its cgroup /bg has only 0-1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'/a': {'cpu.max': '999 100000'} | s.json:1:| give 1000 (1 ms)",
                        "'/a': {'cpu.max': '50%'} | s.json:1: | as in \"50000 100000\"",
                        "'/a': {'cpu.weight': 0} | s.json:1: | from 1 to 10000",
                "'/a': {'cpuset.cpus': '0-1'}, '/a/b/c': {'cpuset.cpus': '1-2'} | /a/b/c | not within the 0-1 of /a",
                        "'/a': {'cpuset.cpus': '9'} | CPU 9 | use CPUs 0-3",
                        "'/': {'cpu.weight': 5} | root cgroup | name a group below it"
            })
    void anImpossibleGroupGetsItsCure(String cgroups, String place, String cure) {
        assertThatThrownBy(() -> with(SMP4, cgroups).boot())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cure);
    }
}
