package org.capsim.sched.rt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.worstLatency;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;
import org.junit.jupiter.api.Test;

class RealTimeTest {
    @Test
    void aHigherPriorityPreemptsAtOnce() {
        Outcome outcome = Scenario.on(SINGLE)
                .task("low", fifo(10).andThen(periodic(6, 10)))
                .task("high", fifo(20).andThen(periodic(1, 7)))
                .runFor(ms(1000));

        assertThat(worstLatency(outcome, "high")).isLessThan(ms(7));
        assertThat(outcome.result().task("high").wakeUpLatency().p99()).isZero();
        assertThat(worstLatency(outcome, "low")).isGreaterThan(ms(0.5));
    }

    /** Threads start as fair tasks, so each sleeps first to let the others take their policy. */
    private static Consumer<TaskBuilder> hogAfterANap(Policy policy) {
        return task -> task.policy(policy)
                .priority(10)
                .loops(1)
                .phase("nap", phase -> phase.loops(1).sleep(ms(1)))
                .phase("busy", phase -> phase.loops(1000).run(ms(10)));
    }

    @Test
    void roundRobinTakesTurnsOfTheTimeSliceAndFifoDoesNot() {
        Simulation simulation = SINGLE.option("sched_rr_timeslice_ms", "20");
        Outcome turns = Scenario.on(simulation)
                .task("rr", hogAfterANap(Policy.RR).andThen(task -> task.instances(2)))
                .runFor(ms(500))
                .after(ms(100));
        Outcome noTurns = Scenario.on(simulation)
                .task("fifo", hogAfterANap(Policy.FIFO).andThen(task -> task.instances(2)))
                .runFor(ms(500))
                .after(ms(100));

        assertThat(turns.slices().get(3).nanos()).isEqualTo(20_000_000);
        assertThat(noTurns.slices()).hasSize(1);
    }

    @Test
    void theFourMostUrgentTasksRunOnFourCpus() {
        Scenario scenario = Scenario.on(SMP4);
        for (int priority = 1; priority <= 6; priority++) {
            scenario.task("p" + priority, fifo(priority).andThen(periodic(3 + priority, 10 + 3 * priority)));
        }
        Outcome outcome = scenario.runFor(ms(2000));

        for (int priority = 3; priority <= 6; priority++) {
            assertThat(outcome.result().task("p" + priority).wakeUpLatency().median())
                    .isZero();
        }
        outcome.task("p1").wasDecidedBy("rt-pull").wasDecidedBy("rt-push");
    }

    private static Duration waitForTheLock(boolean inheritance) {
        WorkloadBuilder workload = WorkloadBuilder.named("inversion")
                .task("low", task -> task.loops(1).lock("m").run(ms(10)).unlock("m"))
                .task(
                        "high",
                        fifo(30).andThen(task ->
                                task.loops(1).sleep(ms(2)).lock("m").unlock("m")))
                .task(
                        "middle",
                        fifo(20).andThen(task -> task.loops(1).sleep(ms(3)).run(ms(100))));
        List<Slice> slices = Scenario.run(SINGLE, (inheritance ? workload.priorityInheritance() : workload).build())
                .slices();
        return Duration.ofNanos(slices.stream()
                .filter(slice -> slice.task().equals("high"))
                .mapToLong(Slice::endNs)
                .max()
                .orElseThrow());
    }

    @Test
    void inheritanceKeepsAMiddlePriorityFromHoldingUpAHighOne() {
        assertThat(waitForTheLock(false)).isGreaterThan(ms(105));
        assertThat(waitForTheLock(true)).isLessThan(ms(20));
    }

    @Test
    void withoutClampsInUseARealTimeTaskGetsTheTopFrequency() {
        Outcome outcome = Scenario.on(RK3399)
                .task("rt", fifo(10).andThen(onCpus(0)).andThen(periodic(0.5, 10)))
                .runFor(ms(1000));

        assertThat(busyKhz(outcome, 0)).isCloseTo(1_416_000, within(20_000.0));
    }
}
