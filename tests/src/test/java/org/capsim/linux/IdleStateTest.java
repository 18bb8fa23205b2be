package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.worstLatency;

import java.time.Duration;
import java.util.OptionalLong;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rk3399 has WFI, cpu-sleep with an exit latency of 250 us, and cluster-sleep with one of 500 us. */
class IdleStateTest {
    private static final Simulation BOARD = Simulation.on(Platforms.find("rk3399"));

    private static Duration latency(Simulation simulation, double periodMs) {
        return Scenario.on(simulation)
                .task("rt", periodic(0.05, periodMs).andThen(fifo(5)).andThen(onCpus(4)))
                .runFor(ms(1000))
                .result()
                .task("rt")
                .wakeUpLatency()
                .p99();
    }

    @ParameterizedTest
    @CsvSource({"menu, 6.12", "teo, 6.12", "menu, 6.1", "teo, 6.1"})
    void theLongerTheSleepTheDeeperTheStateAndTheSlowerTheWakeUp(String governor, String kernel) {
        Simulation simulation = BOARD.kernel(kernel).decision("cpuidle", governor);

        assertThat(latency(simulation, 0.5)).isBetween(ms(0.0009), ms(0.0011));

        assertThat(latency(simulation, 20)).isBetween(ms(0.48), ms(0.52));
    }

    @Test
    void aSleepTooShortForTheDeepestStateGetsTheOneBefore() {
        assertThat(latency(BOARD, 1.9)).isBetween(ms(0.24), ms(0.26));
    }

    @Test
    void menuIsTheDefaultAndNoneWakesAtOnce() {
        assertThat(latency(BOARD, 20)).isEqualTo(latency(BOARD.decision("cpuidle", "menu"), 20));
        assertThat(latency(BOARD.decision("cpuidle", "none"), 20)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"menu, 400, 250", "teo, 400, 250", "menu, 0, 1", "teo, 369, 1"})
    void aLatencyLimitRulesOutTheSlowStates(String governor, String limit, long exitUs) {
        assertThat(latency(BOARD.decision("cpuidle", governor).option("cpu_dma_latency_us", limit), 20)
                                .toNanos()
                        / 1e3)
                .isCloseTo((double) exitUs, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"menu", "teo"})
    void aGovernorLearnsThatAnotherCpuKeepsWakingItsCpu(String governor) {
        Outcome outcome = Scenario.on(BOARD.decision("cpuidle", governor).governor("performance"))
                .task("caller", task -> task.cpus(4).run(ms(0.4)).semPost("work"))
                .task("server", task -> task.cpus(5).semWait("work").run(ms(0.05)))
                .runFor(ms(500));

        assertThat(outcome.result().task("server").wakeUpLatency().median()).isLessThan(ms(0.03));
    }

    @Test
    void aWakeUpByATimerOrByAnotherCpuIncludesTheExit() {
        Outcome outcome = Scenario.on(BOARD)
                .task("caller", task -> task.cpus(0).semPost("work").every(ms(50)))
                .task("server", task -> task.cpus(4).semWait("work").run(ms(0.1)))
                .runFor(ms(1000));

        assertThat(worstLatency(outcome, "caller")).isEqualTo(ms(0.5));
        assertThat(worstLatency(outcome, "server")).isEqualTo(ms(0.5));
    }

    @Test
    void aForkPrefersACpuThatWakesQuickly() {
        for (int seed = 1; seed <= 5; seed++) {
            Outcome outcome = Scenario.on(
                            Simulation.on(Platforms.find("hikey960")).seed(seed).governor("performance"))
                    .task("ticker", periodic(0.001, 0.8).andThen(fifo(5)).andThen(onCpus(6)))
                    .task(
                            "parent",
                            task -> task.loops(1)
                                    .phase("wait", phase -> phase.cpus(0).sleep(ms(700)))
                                    .phase("fork", phase -> phase.fork("child")))
                    .task("child", task -> task.instances(0).loops(1).run(ms(0.1)))
                    .runFor(ms(800));

            outcome.task("child").ranOnlyOn(6);
        }
    }

    @Test
    void residencyIsGivenForEachStateAndIdleEnergyOnlyWithItsPower() {
        Platform board = Platforms.find("rk3588");
        Platform powered = board.withCpus(board.cpus().stream()
                .map(cpu -> cpu.withIdleStates(cpu.idleStates().stream()
                        .map(state -> new IdleState(
                                state.name(),
                                state.entryLatencyUs(),
                                state.exitLatencyUs(),
                                state.minResidencyUs(),
                                state.wakeupLatencyUs(),
                                false,
                                OptionalLong.of(2000)))
                        .toList()))
                .toList());

        Result plain = Simulation.on(board).run(Regressions.workload("no-idle-power"));
        assertThat(plain.idleEnergyMj()).isEmpty();
        assertThat(plain.clusters().get(0).idleStates())
                .map(idle -> idle.state().name())
                .containsExactly("WFI", "cpu-sleep");
        assertThat(plain.clusters().get(0).idleStates().get(1).time()).isBetween(ms(19_900), ms(20_000));
        // Eight CPUs draw 2 mW each for 5 s.
        assertThat(Simulation.on(powered)
                        .run(Regressions.workload("no-idle-power"))
                        .idleEnergyMj()
                        .orElseThrow())
                .isBetween(79.5, 80.0);
    }
}
