package org.capsim.api.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Duration;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.junit.jupiter.api.Test;

class WorkloadBuilderTest {
    private static final Duration MILLI = Duration.ofMillis(1);

    @Test
    void loopsCountATasksOwnActionsOrElseItsRoundsOfPhases() {
        TaskSpec plain = build(task -> task.loops(5).run(MILLI));
        TaskSpec phased = build(task -> task.loops(5).phase("p", phase -> phase.run(MILLI)));

        assertThat(plain.loops()).isEqualTo(1);
        assertThat(plain.phases()).containsExactly(Phase.of("t", 5, new Action.Run(1_000_000)));
        assertThat(phased.loops()).isEqualTo(5);
        assertThat(phased.phases()).containsExactly(Phase.of("p", 1, new Action.Run(1_000_000)));
    }

    @Test
    void aMistakeNamesItsTask() {
        assertRefused(task -> task.utilMin(1), "'t' does nothing");
        assertRefused(task -> task.run(MILLI.negated()), "'t' has a negative time");
        assertRefused(task -> task.run(MILLI).phase("p", phase -> phase.run(MILLI)), "'t' has both phases and actions");
    }

    private static TaskSpec build(Consumer<TaskBuilder> task) {
        return WorkloadBuilder.named("w").task("t", task).build().tasks().get(0);
    }

    private static void assertRefused(Consumer<TaskBuilder> task, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> build(task))
                .withMessageStartingWith(message);
    }
}
