package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.api.plugin.ExtensionPoint.ARCHITECTURE;
import static org.capsim.api.plugin.ExtensionPoint.BALANCER;
import static org.capsim.api.plugin.ExtensionPoint.GOVERNOR;
import static org.capsim.api.plugin.ExtensionPoint.NEXT_TASK;
import static org.capsim.api.plugin.ExtensionPoint.SCHED_CLASS;
import static org.capsim.api.plugin.ExtensionPoint.WAKE_PLACEMENT;
import static org.capsim.testkit.Scenario.ms;

import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
import org.capsim.loading.faulty.Faulty;
import org.capsim.testkit.Boards;
import org.capsim.testrig.CodePlugin;
import org.junit.jupiter.api.Test;

/** A plugin that throws or breaks a contract is named, with the call and the simulated time. */
class RunTimeFaultsTest {
    private static final Workload WORKLOAD = WorkloadBuilder.named("both classes")
            .duration(ms(100))
            .task("fair", task -> task.instances(2).cpus(0, 1).run(ms(3)).sleep(ms(5)))
            .task(
                    "fixed",
                    task -> task.instances(3)
                            .policy(Policy.FIFO)
                            .cpus(0, 1)
                            .run(ms(3))
                            .sleep(ms(5)))
            .build();

    @Test
    void aClassThatPicksATaskThatIsNotQueued() {
        assertNamed(withClass(Faulty.ForgetsToDequeue.class), "class 'bad'", "pick()", "fixed-", "not queued");
    }

    @Test
    void aClassThatChoosesACpuOutsideTheAffinity() {
        assertNamed(withClass(Faulty.WakesOnCpuThree.class), "class 'bad'", "selectCpu()", "CPU 3", "affinity 0-1");
    }

    @Test
    void aClassThatThrowsIsNamedWithTheCallOfTheApiAndItsOwnLine() {
        assertNamed(
                withClass(Faulty.ThrowsAtATick.class), "class 'bad'", "tick()", "IndexOutOfBounds", "(Faulty.java:");
    }

    @Test
    void aPlacementThatChoosesACpuOutsideTheAffinity() {
        assertNamed(withDecision(WAKE_PLACEMENT, Faulty.PlacesOnCpuThree.class), "wake-placement 'bad'", "selectCpu()");
    }

    @Test
    void aDecisionThatThrowsIsNamedAndNotTheClassThatAskedIt() {
        assertNamed(withDecision(WAKE_PLACEMENT, Faulty.ThrowsWhenPlacing.class), "wake-placement 'bad'", "later");
        assertNamed(withDecision(NEXT_TASK, Faulty.ThrowsFromItsTimeline.class), "first()", "whose turn?");
    }

    @Test
    void aNextTaskChoiceThatNamesATaskThatIsNotQueued() {
        assertNamed(withDecision(NEXT_TASK, Faulty.NamesATaskThatLeft.class), "next-task 'bad'", "not queued");
    }

    @Test
    void aBalancerThatMisusesTheKernel() {
        assertNamed(withDecision(BALANCER, Faulty.MovesTheRunningTask.class), "balancer 'bad'", "cpuTicked()");
    }

    @Test
    void anArchitectureWithACapacityOfZero() {
        Simulation simulation =
                offering(ARCHITECTURE, Faulty.HasNoCapacity.class).architecture("bad");

        assertNamed(simulation, "architecture 'bad'", "cpuCapacity(", "returned 0");
    }

    @Test
    void anArchitectureThatLeavesTheScale() {
        Simulation simulation =
                offering(ARCHITECTURE, Faulty.ReportsKilohertz.class).architecture("bad");

        assertNamed(simulation, "architecture 'bad'", "frequencyCapacity()", "1000000");
    }

    @Test
    void aGovernorThatThrows() {
        assertNamed(
                offering(GOVERNOR, Faulty.ReadsPastTheTable.class).governor("bad"),
                "governor 'bad'",
                "limitsChanged()");
    }

    @Test
    void whatAListenerThrowsIsNoFaultOfThePluginThatWasExplaining() {
        Simulation simulation = Simulation.on(Boards.BIG_LITTLE).explain((time, decision) -> {
            if (time > ms(20).toNanos()) {
                throw new IllegalStateException("seen enough");
            }
        });

        assertThatThrownBy(() -> simulation.run(WORKLOAD))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("seen enough");
    }

    private static Simulation withClass(Class<? extends SchedClass> type) {
        return offering(SCHED_CLASS, type).classes("bad", "cfs");
    }

    private static <T> Simulation withDecision(ExtensionPoint<T> point, Class<? extends T> type) {
        return offering(point, type).decision(point.name(), "bad");
    }

    private static <T> Simulation offering(ExtensionPoint<T> point, Class<? extends T> type) {
        return Simulation.on(Boards.BIG_LITTLE)
                .plugins(Plugins.builtIn().with(CodePlugin.offering(point.offer("bad", type, "Has a fault"))));
    }

    private static void assertNamed(Simulation simulation, String... words) {
        assertThatThrownBy(() -> simulation.run(WORKLOAD))
                .isInstanceOf(PluginException.class)
                .message()
                .hasLineCount(1)
                .contains(words)
                .contains("plugin 'mine' (in code)")
                .containsPattern(" at (boot|the start|[0-9.]+ m?s)");
    }
}
