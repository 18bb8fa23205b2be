package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A changed constant reaches everything that depends on it, and one that reaches nothing is pointed out. */
class ConstantsTest {
    /** A utilization of about 250 fits a little CPU of 381 with a fifth to spare, but not with half. */
    private static Outcome middling(Simulation simulation) {
        return Scenario.on(simulation)
                .task("task", periodic(2.2, 10))
                .runFor(ms(2000))
                .after(ms(1000));
    }

    @Test
    void theFitMarginSteersPlacementWithAndWithoutEas() {
        middling(Rig.RK3399).task("task").ranOnlyOn(0, 1, 2, 3);
        middling(Rig.RK3399.option("fit_margin_percent", "50")).task("task").ranOnlyOn(4, 5);
        middling(Rig.RK3399.option("fit_margin_percent", "50").governor("performance"))
                .task("task")
                .ranOnlyOn(4, 5);
    }

    @Test
    void theFitMarginSetsWhenACpuIsOverutilizedAndItsTaskAMisfit() {
        Function<String, Result> confined = margin -> Scenario.on(Rig.RK3399.option("fit_margin_percent", margin))
                .task("task", periodic(6.5, 10).andThen(onCpus(4)))
                .runFor(ms(2000))
                .result();

        assertThat(confined.apply("20").overutilized()).isLessThan(ms(300));
        assertThat(confined.apply("50").overutilized()).isGreaterThan(ms(1000));
    }

    @Test
    void theHeadroomSetsTheFrequencyAndIsNamedInItsReason() {
        Set<String> reasons = new HashSet<>();
        Function<String, Double> khz = percent -> busyKhz(
                Scenario.on(Rig.RK3399
                                .option("dvfs_headroom_percent", percent)
                                .explain((time, decision) -> reasons.add(decision.reason())))
                        .task("task", periodic(4, 10).andThen(onCpus(4)))
                        .runFor(ms(2000)),
                4);

        assertThat(khz.apply("100")).isGreaterThan(1.4 * khz.apply("25"));
        assertThat(reasons).anyMatch(reason -> reason.endsWith("plus 100% of headroom."));
    }

    /** At its top frequency a little CPU costs more than a big one at its lowest. */
    @Test
    void easPredictsWithTheSameHeadroom() {
        Platform board = Platform.builder("close")
                .cluster(
                        1,
                        little -> little.capacityDmipsMhz(512)
                                .point(500_000, 25_000)
                                .point(1_000_000, 400_000))
                .cluster(1, big -> big.capacityDmipsMhz(1024).point(1_000_000, 400_000))
                .build();
        Function<String, Outcome> run =
                percent -> Scenario.on(Simulation.on(board).option("dvfs_headroom_percent", percent))
                        .task("task", periodic(1.5, 10))
                        .runFor(ms(1000))
                        .after(ms(500));

        run.apply("25").task("task").ranOnlyOn(0);
        run.apply("100").task("task").ranOnlyOn(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 32, 100})
    void aBusyTaskIsHalfwayUpAfterOneHalfLife(int halfLifeMs) {
        long[] halfway = {0};
        SimulationListener watch = new SimulationListener() {
            @Override
            public void utilizationChanged(long time, TaskView task) {
                halfway[0] = task.specIndex() == 0 && task.utilization() < 512 ? time : halfway[0];
            }
        };
        Scenario.on(Rig.SINGLE
                        .option("pelt_halflife_ms", Integer.toString(halfLifeMs))
                        .option("hz", "2000")
                        .listener(watch))
                .task("task", task -> task.delay(ms(2000)).run(ms(10)))
                .runFor(ms(2300));

        assertThat(halfway[0] / 1e6 - 2000).isCloseTo(halfLifeMs * 1.048576, withinPercentage(12));
    }

    @Test
    void withoutUtilEstATaskIsTakenForSmallAfterEachSleep() {
        Function<String, Double> khz = feature -> busyKhz(
                Scenario.on(Rig.RK3399.option("UTIL_EST", feature))
                        .task("task", periodic(30, 200).andThen(onCpus(4)))
                        .runFor(ms(3000)),
                4);

        assertThat(khz.apply("0")).isLessThan(0.8 * khz.apply("1"));
    }

    /** The workload has wake-ups that preempt, debts, forks, short slices and uneven load, so every feature has a say. */
    @ParameterizedTest
    @CsvSource({
        "6.12, RUN_TO_PARITY, 0",
        "6.12, DELAY_DEQUEUE, 0",
        "6.12, DELAY_ZERO, 0",
        "6.12, PLACE_LAG, 0",
        "6.12, PLACE_DEADLINE_INITIAL, 0",
        "6.12, PLACE_REL_DEADLINE, 0",
        "6.12, PREEMPT_SHORT, 0",
        "6.12, NEXT_BUDDY, 1",
        "6.12, WAKEUP_PREEMPTION, 0",
        "6.12, SIS_UTIL, 0",
        "6.12, WA_IDLE, 0",
        "6.12, WA_WEIGHT, 0",
        "6.12, WA_BIAS, 0",
        "6.12, NI_RANDOM, 0",
        "6.12, LB_MIN, 1",
        "6.12, TTWU_QUEUE, 0",
        "6.12, sched_migration_cost_ns, 0",
        "6.12, sched_nr_migrate, 1",
        "6.1, GENTLE_FAIR_SLEEPERS, 0",
        "6.1, START_DEBIT, 0",
        "6.1, LAST_BUDDY, 0",
        "6.1, CACHE_HOT_BUDDY, 0"
    })
    void eachFeatureChangesTheSchedule(String kernel, String feature, String value) {
        Simulation standard = Rig.SMP4.kernel(kernel).option("hz", "1000").option("sched_migration_cost_ns", "10000");

        assertThat(IntStream.rangeClosed(1, 60)
                        .mapToObj(standard::seed)
                        .anyMatch(run -> !crowd(run.option(feature, value))
                                .slices()
                                .equals(crowd(run).slices())))
                .isTrue();
    }

    private static Outcome crowd(Simulation simulation) {
        return Scenario.on(simulation)
                .task("bursty", periodic(9, 130).andThen(task -> task.instances(30)))
                .task(
                        "quick",
                        periodic(0.3, 7).andThen(task -> task.instances(3).slice(ms(0.3))))
                .task(
                        "light",
                        periodic(0.4, 90).andThen(task -> task.instances(6).priority(15)))
                .task(
                        "caller",
                        task -> task.instances(3).run(ms(1)).semPost("work").sleep(ms(4)))
                .task("server", task -> task.instances(3).semWait("work").run(ms(0.7)))
                .task("parent", task -> task.sleep(ms(70)).fork("child"))
                .task("child", task -> task.instances(0).loops(1).run(ms(5)))
                .runFor(ms(2000));
    }

    private static List<String> warnings(Simulation simulation) {
        return Scenario.on(simulation)
                .task("task", periodic(1, 10))
                .runFor(ms(50))
                .result()
                .warnings();
    }

    @ParameterizedTest
    @CsvSource({
        "rk3399, 6.12, sched_latency_ns, 1000000",
        "rk3399, 6.12, scaling_setspeed, 816000",
        "riscv-hetero, 6.12, arm64_freq_invariance, amu",
        "rk3399, 6.1, RUN_TO_PARITY, 0",
        "rk3399, 6.1, fair_server_runtime_ns, 0"
    })
    void anOptionThatNothingReadsGetsAWarning(String board, String kernel, String option, String value) {
        assertThat(warnings(Rig.on(board).kernel(kernel).option(option, value)))
                .singleElement()
                .asString()
                .startsWith("setting " + option + " has no effect");
    }

    @Test
    void neitherAnOptionInUseNorAKernelsOwnGetsOne() {
        assertThat(warnings(Rig.RK3399.kernel("6.1").option("sched_latency_ns", "1000000")))
                .isEmpty();
    }

    @Test
    void aDecisionThatNothingTakesGetsAWarning() {
        Result result = Scenario.on(Rig.SINGLE.classes("rt").decision("next-task", "cfs"))
                .task("task", fifo(1).andThen(periodic(1, 10)))
                .runFor(ms(50))
                .result();

        assertThat(result.warnings()).singleElement().asString().startsWith("next-task=cfs has no effect");
    }

    @Test
    void aListenerHearsTheSettingsInForceWithTheKernelsOwnChoices() {
        List<Settings> heard = new ArrayList<>();
        middling(Rig.RK3399.kernel("6.1").option("fit_margin_percent", "50").listener(new SimulationListener() {
            @Override
            public void configured(Settings settings) {
                heard.add(settings);
            }
        }));

        assertThat(heard).singleElement().satisfies(settings -> {
            assertThat(settings.get(Tunables.FIT_MARGIN)).isEqualTo(50);
            assertThat(settings.get(Tunables.RUNNABLE_BOOST)).isFalse();
        });
    }
}
