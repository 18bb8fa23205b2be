package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.util.List;
import org.capsim.api.InputException;
import org.capsim.kernel.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationTest {
    /** Each task has a CPU of its own, on which {@code slow} needs 12 ms for each period of 10. */
    private static final Experiment EXPERIMENT = Examples.of(periodic("ui", 2000, "'cpus': [2],")
                    + periodic("slow", 6000, "'cpus': [0],")
                    + "'a<b.c': {'cpus': [3], 'run': 1000, 'sleep': 9000}")
            .with(changes("governor=performance"));

    private static final List<Result> RESULTS = EXPERIMENT.run();

    @ParameterizedTest
    @CsvSource({
        "ui.late<1%, true",
        "ui.late<0%, false",
        "ui.late <= 0, true",
        "ui-0.late=0, true",
        "slow.late<99%, false",
        "late>=100%, true",
        "slow.lateness>1.9ms, true",
        "slow.on-little>99%, true",
        "ui.on-big<50%, false",
        "ui.cpu-time>0.055s, true",
        "ui.energy<0.065J, true",
        "ui.energy<55mJ, false",
        "energy>100mJ, true",
        "cpu2.frequency=2GHz, true",
        "cpu0.load>49%, true",
        "a<b.c.loops>25, true"
    })
    void aConditionBoundsAFigureInItsUnit(String condition, boolean met) {
        Expectation expectation = Expectation.parse(condition);
        expectation.metric().check(EXPERIMENT.workload());

        assertThat(expectation.judge(RESULTS).met()).isEqualTo(met);
    }

    @Test
    void theVerdictGivesTheValueAndTheFirstSeedThatFails() {
        assertThat(Expectation.parse("slow.late<1%")
                        .judge(EXPERIMENT.withRuns(2).run())
                        .message())
                .isEqualTo("slow.late<1% FAILS: slow.late is 100%; 2 of 2 runs fail, the first with seed 1");
    }

    @Test
    void oneBadRunIsEnoughToFail() {
        assertThat(Expectation.parse("late<1%").holds(new Spread(0.5, 0, 2))).isFalse();
        assertThat(Expectation.parse("loops>10").holds(new Spread(20, 5, 30))).isFalse();
    }

    @Test
    void aTaskThatFinishesNoLoopIsNotOnTime() {
        List<Result> stuck = Examples.of(periodic("ui", 1000, "") + periodic("stuck", 900_000, ""))
                .run();

        for (String condition : List.of("stuck.late<1%", "late<1%", "late-loops=0")) {
            Expectation.Verdict verdict = Expectation.parse(condition).judge(stuck);
            assertThat(verdict.met()).isFalse();
            assertThat(verdict.message()).contains("finished no loop");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ui.late, is not a condition",
        "ui.late<0.5, write one like 1%",
        "ui.latency.p99<5, write one like 2ms",
        "ui.lat<1%, did you mean 'ui.late'?",
        "iu.late<1%, did you mean 'ui'?",
        "a<b.c.late<1%, has no timer"
    })
    void aConditionThatCouldNotBeJudgedIsRefused(String condition, String cure) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Expectation.parse(condition).metric().check(EXPERIMENT.workload()))
                .withMessageContaining(cure);
    }
}
