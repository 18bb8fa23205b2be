package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Any architecture runs with any set of classes. */
class CombinationsTest {
    private static final List<String> CLASSES = List.of("dl", "rt", "cfs");

    static Stream<Arguments> combinations() {
        return Stream.of("arm64", "x86", "riscv")
                .flatMap(architecture -> Stream.of("rk3399", "x86-hybrid", "x86-hybrid-smt", "riscv-hetero")
                        .flatMap(board -> subsets().map(classes -> arguments(architecture, board, classes))));
    }

    static Stream<List<String>> incompleteSubsets() {
        return subsets().filter(classes -> !classes.equals(CLASSES));
    }

    private static Stream<List<String>> subsets() {
        return IntStream.range(1, 1 << CLASSES.size())
                .mapToObj(bits -> CLASSES.stream()
                        .filter(name -> (bits >> CLASSES.indexOf(name) & 1) == 1)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void eachClassThatIsPresentGetsItsTasksWorkDone(String architecture, String board, List<String> classes) {
        Scenario scenario = Scenario.on(simulation(board, classes).architecture(architecture));
        classes.forEach(name -> scenario.task(name, task -> periodic(name, task.instances(3))));

        Outcome outcome = scenario.runFor(ms(500));

        classes.forEach(name -> outcome.task(name).ranInClass(name).finishedLoops(3 * 10));
    }

    @ParameterizedTest
    @MethodSource("incompleteSubsets")
    void aTaskThatNeedsAnAbsentClassIsRefused(List<String> present) {
        for (String name :
                CLASSES.stream().filter(each -> !present.contains(each)).toList()) {
            Scenario scenario = Scenario.on(simulation("rk3399", present)).task("needy", task -> periodic(name, task));

            assertThatThrownBy(() -> scenario.runFor(ms(100)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("needy", "SCHED_", "--classes");
        }
    }

    private static Simulation simulation(String board, List<String> classes) {
        return Simulation.on(Platforms.find(board)).classes(classes.toArray(String[]::new));
    }

    private static void periodic(String className, TaskBuilder task) {
        switch (className) {
            case "dl" -> task.deadline(ms(2), ms(10));
            case "rt" -> task.policy(Policy.FIFO);
            default -> task.policy(Policy.OTHER);
        }
        task.loops(10).run(ms(1)).every(ms(10));
    }
}
