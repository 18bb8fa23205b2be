package org.capsim.sched.dl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.on;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.reserving;

import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    @Test
    void edfMeetsEveryDeadlineThatFixedPrioritiesCouldNot() {
        Outcome outcome = Scenario.on(SINGLE.option("fair_server_runtime_ns", "0"))
                .task(
                        "short",
                        task -> task.deadline(ms(4.7), ms(10)).every(ms(10)).run(ms(4.6)))
                .task(
                        "long",
                        task -> task.deadline(ms(6.6), ms(14)).every(ms(14)).run(ms(6.5)))
                .runFor(ms(900));

        outcome.task("short").wasNeverLate();
        outcome.task("long").wasNeverLate();
    }

    @Test
    void anOverrunningTaskIsThrottledToItsBudget() {
        Scenario.on(SINGLE)
                .task("greedy", reserving(20, 100).andThen(busy()))
                .runFor(ms(4000))
                .task("greedy")
                .hadCpuShare(0.2, 0.002)
                .wasDecidedBy("dl-budget");
    }

    @Test
    void theBudgetIsWorkSoASlowerCpuTakesLongerOverIt() {
        Simulation slow = on("doc-third")
                .settings(Settings.DEFAULT.withGovernor("powersave").withOffline(CpuSet.of(1)));

        Scenario.on(slow)
                .task("greedy", reserving(20, 100).andThen(busy()))
                .runFor(ms(4000))
                .task("greedy")
                .hadCpuShare(0.4, 0.004);
    }

    @Test
    void aYieldWaitsForTheNextPeriod() {
        Outcome outcome = Scenario.on(SINGLE)
                .task("polite", reserving(5, 10).andThen(task -> task.run(ms(1)).then(new Action.Yield())))
                .runFor(ms(1000));

        outcome.task("polite").hadCpuShare(0.1, 0.003).wasDecidedBy("dl-yield");
    }

    @Test
    void aConstrainedTaskThatWakesAfterItsDeadlineWaitsForItsPeriod() {
        Outcome outcome = Scenario.on(SINGLE)
                .task(
                        "tight",
                        task -> task.deadline(ms(2), ms(5), ms(20)).run(ms(1)).sleep(ms(8)))
                .runFor(ms(1000));

        outcome.task("tight").wasDecidedBy("dl-constrained").hadCpuShare(0.05, 0.003);
    }

    @Test
    void reservedBandwidthHoldsTheFrequencyUp() {
        Simulation bigOnly = RK3399.settings(Settings.DEFAULT.withOffline(CpuSet.range(0, 3)));
        Outcome outcome = Scenario.on(bigOnly)
                .task("dl", reserving(7, 10).andThen(periodic(0.5, 10)))
                .runFor(ms(4000));

        assertThat(busyKhz(outcome, 4)).isCloseTo(1_416_000, within(20_000.0));
    }

    private static Outcome tenPercentTasks(Simulation simulation, int count) {
        return Scenario.on(simulation)
                .task("dl", reserving(1, 10).andThen(periodic(0.1, 10)).andThen(task -> task.instances(count)))
                .runFor(ms(100));
    }

    @Test
    void admissionStopsAt95PercentOfTheSummedCapacity() {
        assertThat(tenPercentTasks(RK3399, 33).result().threads()).hasSize(33);
        assertThat(tenPercentTasks(on("hikey960"), 55).result().threads()).hasSize(55);
        assertThatThrownBy(() -> tenPercentTasks(on("hikey960"), 56)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> tenPercentTasks(RK3399, 34))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("10.0% of a CPU", "330.0% reserved", "allow 331.4%", "3572");
    }

    @Test
    void admissionCanBeSwitchedOff() {
        assertThat(tenPercentTasks(SINGLE.option("sched_rt_runtime_us", "-1"), 12)
                        .result()
                        .threads())
                .hasSize(12);
    }

    @Test
    void anAffinityThatLinuxWouldRefuseGetsAWarning() {
        Outcome outcome = Scenario.on(SMP4)
                .task("dl", reserving(2, 10).andThen(periodic(1, 10)).andThen(onCpus(1)))
                .runFor(ms(100));

        assertThat(outcome.result().warnings()).singleElement().asString().contains("root domain");
    }

    @Test
    void aLockHolderInheritsADeadline() {
        Workload workload = WorkloadBuilder.named("boost")
                .priorityInheritance()
                .task("holder", task -> task.loops(1).lock("m").run(ms(10)).unlock("m"))
                .task(
                        "dl",
                        reserving(2, 10)
                                .andThen(task ->
                                        task.loops(1).sleep(ms(2)).lock("m").unlock("m")))
                .task("rt", fifo(20).andThen(task -> task.loops(1).sleep(ms(3)).run(ms(100))))
                .build();

        assertThat(Scenario.run(SINGLE, workload).slices())
                .filteredOn(slice -> slice.task().equals("dl"))
                .isNotEmpty()
                .allMatch(slice -> slice.endNs() < 20_000_000);
    }
}
