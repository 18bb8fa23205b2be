package org.capsim.regressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.TaskResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures and warnings that say whether a workload did what it was meant to. */
class JobsAndWaitsTest {
    private static final String DEADLINE =
            "'policy': 'SCHED_DEADLINE', 'dl-runtime': 4200, 'dl-period': 20000, 'instance': 2, 'loop': 10,";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'dl-deadline': 5000, 'run': 4000, 'timer': {'ref': 'unique', 'period': 20000}                             | 10
            'dl-deadline': 5000, 'timer': {'ref': 'unique', 'period': 20000}, 'run': 4000                             | 10
            'dl-deadline': 9000, 'run': 8600, 'yield': ''                                                             | 20
            'dl-deadline': 9000, 'run': 4000, 'timer': {'ref': 'unique', 'period': 20000}                             | 0
            'dl-deadline': 9000, 'run': 4000, 'yield': ''                                                             | 0
            'dl-deadline': 9000, 'run': 4000, 'sleep': 30000                                                          | 0
            'dl-deadline': 9000, 'run': 8600, 'sleep': 40000                                                          | 20
            'dl-deadline': 9000, 'run': 100, 'sleep': 9500, 'run1': 100, 'timer': {'ref': 'unique', 'period': 40000}  | 20
            """)
    void aJobLastsFromItsReleaseUntilTheThreadWaitsForTheNext(String events, int missed) {
        TaskResult task = run("'t': {" + DEADLINE + events + "}").task("t");

        assertThat(task.jobs()).isEqualTo(20);
        // The threads take their policy one after the other, so the first pair is not released together.
        assertThat(task.missedDeadlines()).isBetween(missed == 10 ? 9L : missed, (long) missed);
    }

    @Test
    void aJobThatNeverEndsHasMissedItsDeadline() {
        TaskResult task = run("'t': {" + DEADLINE + "'run': -1}").task("t");

        assertThat(task.missedDeadlines()).isEqualTo(2);
        assertThat(task.finishTime()).isEmpty();
    }

    @Test
    void threadsThatNeverSleepWaitWheneverTheyDoNotRun() {
        TaskResult task = run("'t': {'instance': 3, 'run': 1000}").task("t");

        assertThat(task.waitingTime().plus(task.cpuTime())).isCloseTo(Duration.ofSeconds(3), Duration.ofMillis(1));
        assertThat(task.waitingTime()).isCloseTo(Duration.ofSeconds(2), Duration.ofMillis(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'suspend': 'render'                      | 'resume': 'rendre'   | no other thread signals or resumes; did you mean 'rendre'?
            'lock': 'm', 'wait': {'ref': 'full', 'mutex': 'm'}, 'unlock': 'm' | 'signal': 'ful' | did you mean 'ful'?
            'resume': 'a', 'suspend': 'a'            | 'yield': ''          | waits on 'a', which no other thread
            'sem_wait': 'x'                          | 'resume': 'x'        | use sem_post
            'suspend': 'x'                           | 'sem_post': 'x'      | a sem_post ends only a sem_wait
            'barrier': 'step', 'barrier1': 'step'    | 'barrier': 'step'    | barrier 'step' never opens
            'barrier': 'step'                        | 'barrier': 'stpe'    | the only party of barrier 'step', so it never waits there; did you mean 'stpe'?
            'lock': 'm', 'unlock': 'm', 'delay': 5000 | 'lock': 'm', 'sleep1': 5000000 | a-0 waits for mutex 'm' (held by b-1)
            'run1': 5000000                          | 'yield': ''          | never finished a loop: a-0
            """)
    void aWorkloadThatCannotMeanWhatItSaysIsWarnedOf(String first, String second, String warning) {
        assertThat(pair(first, second).warnings()).anyMatch(given -> given.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'suspend': 'a'                        | 'resume': 'a'
            'sem_post': 'own', 'sem_wait': 'own'  | 'sem_post': 'unused'
            'barrier': 'step'                     | 'barrier': 'step'
            'barrier': 'one1', 'barrier1': 'one2' | 'yield': ''
            """)
    void aSoundWorkloadIsNot(String first, String second) {
        assertThat(pair(first, second).warnings()).isEmpty();
    }

    private static Result pair(String first, String second) {
        return run("'a': {" + first + ", 'run': 100, 'sleep': 1000}, 'b': {" + second + ", 'run': 100, 'sleep': 1000}");
    }

    private static Result run(String tasks) {
        return Simulation.on(Platforms.find("single"))
                .run(Workloads.parse("{'global': {'duration': 1}, 'tasks': {" + tasks + "}}", "w.json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "runtime"})
    void workOfMoreThanAnHourTakesItsTime(String event) {
        Result result = Simulation.on(Platforms.find("single"))
                .option("hz", "100")
                .option("tick_cost_ns", "0")
                .run(Workloads.parse("{'tasks': {'t': {'loop': 1, '" + event + "1': 4500000000}}}", "w.json"));

        assertThat(result.task("t").finishTime().orElseThrow())
                .isCloseTo(Duration.ofMinutes(75), Duration.ofMillis(100));
    }
}
