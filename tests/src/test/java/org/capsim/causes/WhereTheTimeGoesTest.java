package org.capsim.causes;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.Consumer;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.explain.Breakdown;
import org.capsim.analysis.explain.Explanation;
import org.capsim.api.Settings;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.junit.jupiter.api.Test;

/** Accounts whose parts are plain from the numbers of the workload. CPUs 4 and 5 are the fastest. */
class WhereTheTimeGoesTest {
    private static final Settings FAST =
            Settings.DEFAULT.withGovernor("performance").withDecision("cpuidle", "none");

    private static Experiment of(Workload workload) {
        return Experiment.of(workload.withDuration(ofMillis(500)), Platforms.find("rk3399"))
                .withSettings(FAST);
    }

    private static Breakdown first(String tasks) {
        return Explanation.of(of(Workloads.parse("{'tasks': {" + tasks + "}}", "test.json")), "app")
                .breakdowns()
                .get(0);
    }

    private static double millis(TimeAccount account, Use use, String task) {
        return account.parts().stream()
                .filter(part ->
                        part.expense().use() == use && part.expense().task().equals(task))
                .mapToDouble(part -> (double) part.time().toNanos() / 1e6)
                .sum();
    }

    private static Use mainUse(TimeAccount account) {
        return account.mainCause().orElseThrow().expense().use();
    }

    @Test
    void workThatOverrunsAtAnySpeedIsItselfTheCause() {
        TimeAccount worst = first("'app': {'cpus': [0], 'run': 11000, 'timer': {'ref': 'unique', 'period': 10000}}")
                .worst();

        assertThat(worst.parts().get(0).expense().use()).isEqualTo(Use.SMALL_CPU);
        assertThat(mainUse(worst)).isEqualTo(Use.WORK);
    }

    @Test
    void aRuntimeEventIsNotSaidToSufferFromASmallCpu() {
        TimeAccount worst = first("'app': {'cpus': [0], 'runtime': 11000, 'timer': {'ref': 'unique', 'period': 10000}}")
                .worst();

        assertThat(mainUse(worst)).isEqualTo(Use.SPIN);
        assertThat(millis(worst, Use.SMALL_CPU, "app")).isLessThan(0.1);
    }

    @Test
    void aLoopThatBeginsWithItsTimerIsLateForTheWorkBeforeIt() {
        TimeAccount worst = first("'app': {'cpus': [0], 'timer': {'ref': 'unique', 'period': 10000}, 'run': 5000}")
                .worst();

        assertThat(millis(worst, Use.WORK, "app")).isCloseTo(5, within(0.05));
        assertThat(mainUse(worst)).isEqualTo(Use.SMALL_CPU);
    }

    @Test
    void whatEarlierLoopsHaveOverrunIsCountedButNotBlamed() {
        TimeAccount worst = first(
                        "'app': {'cpus': [0], 'run': 5000, 'timer': {'ref': 'unique', 'period': 10000, 'mode': 'absolute'}}")
                .worst();

        assertThat(millis(worst, Use.BACKLOG, "app")).isGreaterThan(100);
        assertThat(mainUse(worst)).isEqualTo(Use.SMALL_CPU);
    }

    @Test
    void aMissedDeadlineIsAccountedForFromItsReleaseEvenIfNoLoopIsLate() {
        Breakdown missed =
                first("'app': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 4000, 'dl-deadline': 5000, 'dl-period': 20000,"
                        + " 'run': 1000, 'sleep': 6000, 'run1': 1000, 'timer': {'ref': 'unique', 'period': 40000}}");

        assertThat(missed.subject()).isEqualTo(Breakdown.Subject.MISSED_DEADLINES);
        assertThat(missed.worst().allowed()).hasValue(ofMillis(5));
        assertThat(millis(missed.worst(), Use.ASLEEP, "app")).isCloseTo(6, within(0.05));
        assertThat(millis(missed.worst(), Use.THROTTLED, "app")).isBetween(10.0, 13.0);
    }

    @Test
    void aSpanIsFollowedThroughTheThreadsThatWakeEachOther() {
        Consumer<TaskBuilder> app = task -> task.cpus(4)
                .spanBegin("frame")
                .run(ofMillis(2))
                .semPost("draw")
                .run(ofMillis(1))
                .every(ofMillis(50));
        Consumer<TaskBuilder> render =
                task -> task.cpus(5).semWait("draw").run(ofMillis(3)).spanEnd("frame");
        Consumer<TaskBuilder> intruder = task ->
                task.cpus(5).policy(Policy.FIFO).delay(ofMillis(203)).loops(1).run(ofMillis(20));
        Workload workload = WorkloadBuilder.named("chain")
                .task("app", app)
                .task("render", render)
                .task("intruder", intruder)
                .build();

        Explanation explanation = Explanation.of(of(workload), "app");
        TimeAccount worst = explanation.breakdowns().get(0).worst();

        assertThat(worst.length())
                .isEqualTo(explanation.result().spans().get("frame").max());
        assertThat(millis(worst, Use.WORK, "app")).isCloseTo(2, within(0.05));
        assertThat(millis(worst, Use.WORK, "render")).isCloseTo(3, within(0.05));
        assertThat(worst.mainCause().orElseThrow().expense())
                .isEqualTo(new Expense(Use.WAITING, "render", "intruder", Optional.empty()));
    }

    @Test
    void aTaskWithoutATimerHasItsWholeLifeAccountedFor() {
        TimeAccount life =
                first("'app': {'cpus': [4], 'run': 1000, 'sleep_io': 4000}").all();

        assertThat(millis(life, Use.IO, "app")).isCloseTo(400, within(5.0));
        assertThat(life.length()).isCloseTo(ofMillis(500), ofMillis(1));
    }
}
