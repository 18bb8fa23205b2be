package org.capsim.causes;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Constraint;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.explain.Explanation;
import org.capsim.analysis.explain.Reason;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case has a cause that is named first. Taking that away, and nothing else, must shrink its effect. */
class TakeTheCauseAwayTest {
    private static final String EVERY_10_MS = "'timer': {'ref': 'unique', 'period': 10000}";
    private static final Settings PLAIN = Settings.DEFAULT.withDecision("cpuidle", "none");
    private static final Settings FAST = PLAIN.withGovernor("performance");

    /** Tasks on a board, of which {@code app} is asked about. Text in angle brackets is the cause, if that is in a task. */
    record Case(String board, String tasks, Settings with, Settings without) {
        Case(String tasks, Settings settings) {
            this("rk3399", tasks, settings, settings);
        }

        Case(String tasks, Settings with, Settings without) {
            this("rk3399", tasks, with, without);
        }

        Experiment experiment(String kernel, boolean withCause) {
            String members = tasks.replaceAll(withCause ? "[<>]" : "<.*?>", "");
            Workload workload =
                    Workloads.parse("{'tasks': {" + members + "}}", "case.json").withDuration(ofMillis(1500));
            return Experiment.of(workload, Platforms.find(board))
                    .withSettings((withCause ? with : without).withKernel(kernel));
        }
    }

    private static String app(int runUs, String more) {
        return "'app': {" + more + " 'run': " + runUs + ", " + EVERY_10_MS + "},";
    }

    private static Stream<Arguments> underBothKernels(Arguments... cases) {
        return Stream.of("6.12", "6.1")
                .flatMap(kernel -> Stream.of(cases).map(each -> arguments(each.get()[0], kernel, each.get()[1])));
    }

    private static Settings capped(Settings settings, FrequencyCap.Source source) {
        return settings.withCap(new FrequencyCap(Duration.ZERO, 4, 816_000, source));
    }

    static Stream<Arguments> lateness() {
        String fifo = "'policy': 'SCHED_FIFO', 'cpus': [4], ";
        String in = "'taskgroup': '/box',";
        TaskGroup box = TaskGroup.of("/box");
        return underBothKernels(
                arguments(
                        "waiting for a CPU behind big",
                        new Case(
                                app(2000, "'cpus': [4],") + "'small': {" + fifo
                                        + "'run': 500, 'sleep': 7000}, <'big': {" + fifo
                                        + "'run': 15000, 'sleep': 30000}>",
                                FAST)),
                arguments(
                        "running slowly on a small CPU, kept there by the affinity of app",
                        new Case(app(4500, "<'cpus': [0, 1],>"), FAST)),
                arguments(
                        "running slowly on a small CPU, kept there by the affinity of app (from the cpuset of cgroup /box)",
                        new Case(app(4500, in), FAST.withTaskGroup(box.withCpus(CpuSet.range(0, 3))), FAST)),
                arguments(
                        "running slowly at a low clock, held down by the uclamp.max of app (300, from cgroup /box)",
                        new Case(app(6000, in + "'cpus': [4],"), PLAIN.withTaskGroup(box.withClamps(0, 300)), PLAIN)),
                arguments(
                        "running slowly at a low clock, held down by a cap (816 MHz, from thermal cooling)",
                        new Case(app(6000, "'cpus': [4],"), capped(FAST, FrequencyCap.Source.THERMAL), FAST)),
                arguments(
                        "running slowly at a low clock, held down by a cap (816 MHz, from firmware or hardware)",
                        new Case(app(6000, "'cpus': [4],"), capped(FAST, FrequencyCap.Source.FIRMWARE), FAST)),
                arguments(
                        "running slowly at a low clock, as the governor asked for no more",
                        new Case(app(4000, "'cpus': [4],"), PLAIN.withGovernor("powersave"), FAST)),
                arguments(
                        "throttled by the cpu.max of cgroup /box (20 ms a period)",
                        new Case(
                                app(4000, in + "'cpus': [4],"),
                                FAST.withTaskGroup(box.withQuota(Optional.of(new CpuQuota(20_000, 100_000, 0)))),
                                FAST)),
                arguments(
                        "throttled by rule dl-budget",
                        new Case(
                                app(3000, "'policy': 'SCHED_DEADLINE', 'dl-runtime': 9000, 'dl-period': 10000<0>,"),
                                FAST)),
                arguments(
                        "blocked until holder woke it",
                        new Case(
                                "'app': {'cpus': [4], 'lock': 'm', 'run': 1000, 'unlock': 'm', " + EVERY_10_MS + "},"
                                        + "'holder': {'cpus': [5], <'lock': 'm',> 'run': 25000, <'unlock': 'm',> 'sleep': 40000}",
                                FAST)),
                arguments(
                        "waiting for a CPU to leave the idle state cluster-sleep",
                        new Case(
                                "'app': {'cpus': [4], 'run': 100, 'sleep': 9500, " + EVERY_10_MS + "}",
                                FAST.withDecision("cpuidle", "menu"),
                                FAST)),
                arguments(
                        "running slowly on a core that it shared with sibling",
                        new Case(
                                "x86-hybrid-smt",
                                app(8500, "'cpus': [0],") + "<'sibling': {'cpus': [1], 'run': 10000}>",
                                FAST,
                                FAST)));
    }

    @ParameterizedTest(name = "{0}, under {1}")
    @MethodSource("lateness")
    void withoutItsMainCauseATaskIsLessLate(String words, String kernel, Case example) {
        Explanation explanation = Explanation.of(example.experiment(kernel, true), "app");
        TaskResult cured = example.experiment(kernel, false).run().get(0).task("app");

        assertThat(explanation.text().replaceAll("\\s+", " "))
                .containsPattern(
                        "^[^:]*The main cause: (on average, )?it spent \\S+ \\S+ of \\S+ \\S+ \\Q" + words + ".");
        assertThat(shareLate(cured)).isLessThan(shareLate(explanation.result().task("app")) / 2);
    }

    private static double shareLate(TaskResult task) {
        return (double) task.lateLoops() / (double) task.loops();
    }

    static Stream<Arguments> clocks() {
        String app = app(500, "'cpus': [4],");
        String busy = "'run': 500, 'sleep': 500";
        return underBothKernels(
                arguments("the utilization of hog", new Case(app + "<'hog': {'cpus': [5], 'run': 10000}>", PLAIN)),
                arguments(
                        "the uclamp.min of eager (900)",
                        new Case(
                                app + "'eager': {'cpus': [5], <'util_min': 900,> 'run': 5000, 'sleep': 15000}", PLAIN)),
                arguments(
                        "the uclamp.min of eager (900, from cgroup /top)",
                        new Case(
                                app + "'eager': {'cpus': [5], 'taskgroup': '/top', 'run': 5000, 'sleep': 15000}",
                                PLAIN.withTaskGroup(new TaskGroup("/top", 900, 1024)),
                                PLAIN)),
                arguments(
                        "the real-time policy of audio",
                        new Case(
                                app + "'audio': {'cpus': [5], <'policy': 'SCHED_FIFO',> 'run': 5000, 'sleep': 15000}",
                                PLAIN)),
                arguments(
                        "the uclamp.min of audio (1000, from sched_util_clamp_min_rt_default)",
                        new Case(
                                app + "'audio': {'cpus': [5], 'policy': 'SCHED_FIFO', 'run': 5000, 'sleep': 15000}",
                                PLAIN.withOption("sched_util_clamp_min_rt_default", "1000"),
                                PLAIN.withOption("sched_util_clamp_min_rt_default", "0"))),
                arguments(
                        "the reservation of control",
                        new Case(
                                "'control': {<'policy': 'SCHED_DEADLINE', 'dl-runtime': 8000, 'dl-period': 10000,> 'run': 2000, "
                                        + EVERY_10_MS + "}," + app,
                                PLAIN)),
                arguments(
                        "the I/O boost of reader",
                        new Case(app + "'reader': {'cpus': [5], 'run': 30, 'sleep<_io>': 200}", PLAIN)),
                arguments(
                        "a floor (1416 MHz, from scaling_min_freq)",
                        new Case(app, PLAIN.withFloor(FrequencyFloor.of(4, 1_416_000)), PLAIN)),
                arguments(
                        "the utilization of worker",
                        new Case(app + "<'worker': {'cpus': [5], " + busy + "}>", PLAIN.withGovernor("ondemand"))));
    }

    @ParameterizedTest(name = "{0}, under {1}")
    @MethodSource("clocks")
    void withoutWhatHoldsItUpAClockIsSlower(String words, String kernel, Case example) {
        Explanation explanation = Explanation.ofCpu(example.experiment(kernel, true), 4);
        Result cured = example.experiment(kernel, false).run().get(0);

        assertThat(explanation.text().replaceAll("\\s+", " ")).contains("the clock was bound by " + words + ".");
        assertThat(bigKhz(cured)).isLessThan(0.85 * bigKhz(explanation.result()));
    }

    private static double bigKhz(Result result) {
        return result.clusters().get(1).meanBusyKhz().orElseThrow();
    }

    static Stream<Arguments> placements() {
        return underBothKernels(
                arguments(Cause.Kind.CLAMP_MIN, new Case(app(300, "<'util_min': 800,>"), PLAIN)),
                arguments(Cause.Kind.AFFINITY, new Case(app(300, "<'cpus': [4, 5],>"), PLAIN)),
                arguments(Cause.Kind.UTILIZATION, new Case(app(400, "").replace("400", "400<0>"), PLAIN)));
    }

    @ParameterizedTest(name = "{0}, under {1}")
    @MethodSource("placements")
    void withoutWhatKeepsItOnABigCpuATaskLeaves(Cause.Kind kind, String kernel, Case example) {
        Explanation explanation = Explanation.of(example.experiment(kernel, true), "app");
        Explanation cured = Explanation.of(example.experiment(kernel, false), "app");

        assertThat(mainPlacement(explanation).constraint().map(Constraint::kind))
                .hasValue(kind);
        assertThat(explanation.result().task("app").shareOn(1024)).isGreaterThan(0.9);
        assertThat(cured.result().task("app").shareOn(1024)).isLessThan(0.1);
        assertThat(mainPlacement(cured).constraint()).isEmpty();
    }

    @Test
    void anAffinityThatRulesOutNothingBetterIsNotBlamed() {
        Case needless = new Case(app(300, "'cpus': [0, 1, 2, 3],"), PLAIN);

        assertThat(mainPlacement(Explanation.of(needless.experiment("6.12", true), "app"))
                        .constraint())
                .isEmpty();
    }

    @Test
    void aRealTimeTaskIsLateForTheFairServerAndNotWithoutIt() {
        String tasks = app(9700, "'policy': 'SCHED_FIFO', 'cpus': [4],") + "'starved': {'cpus': [4], 'run': 10000}";
        Case example = new Case(tasks, FAST, FAST.withOption("fair_server_runtime_ns", "0"));

        TimeAccount worst = Explanation.of(example.experiment("6.12", true), "app")
                .breakdowns()
                .get(0)
                .worst();

        assertThat(worst.mainCause().orElseThrow().expense())
                .isEqualTo(new Expense(Use.FAIR_SERVER, "app", "starved", Optional.empty()));
        assertThat(example.experiment("6.12", false).run().get(0).task("app").lateLoops())
                .isZero();
    }

    @Test
    void underTheOlderKernelItIsLateForThrottling() {
        Case example = new Case(
                app(9700, "'policy': 'SCHED_FIFO', 'cpus': [4],"), FAST, FAST.withOption("sched_rt_runtime_us", "-1"));

        TimeAccount worst = Explanation.of(example.experiment("6.1", true), "app")
                .breakdowns()
                .get(0)
                .worst();

        assertThat(worst.mainCause().orElseThrow().expense().subject()).isEqualTo("rt-throttling");
        assertThat(example.experiment("6.1", false).run().get(0).task("app").lateLoops())
                .isZero();
    }

    private static Reason mainPlacement(Explanation explanation) {
        return explanation.reasons().stream()
                .filter(reason -> reason.rule().kind() == Decision.Kind.PLACEMENT)
                .findFirst()
                .orElseThrow();
    }
}
