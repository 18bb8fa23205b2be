package org.capsim.sched.cfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.SINGLE;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class EnergyAndFrequencyTest {
    @Test
    void easKeepsSmallTasksOnLittleCpusAndSavesEnergy() {
        Function<Simulation, Outcome> mix = simulation -> Scenario.on(simulation)
                .task("small", periodic(2, 16).andThen(task -> task.instances(4)))
                .runFor(ms(8000));
        Outcome aware = mix.apply(RK3399);
        Outcome unaware = mix.apply(RK3399.option("sched_energy_aware", "0"));

        aware.after(ms(600)).task("small").ranOnlyOn(0, 1, 2, 3).wasDecidedBy("energy-stay");
        assertThat(aware.result().energyMj().orElseThrow())
                .isLessThan(0.9 * unaware.result().energyMj().orElseThrow());
    }

    @Test
    void oneBusyTaskMakesTheSystemOverutilizedUntilItExits() {
        Outcome outcome = Scenario.on(RK3399)
                .task("hog", busy().andThen(task -> task.loops(100)))
                .task("small", periodic(1, 16))
                .runFor(ms(3000));

        assertThat(outcome.result().overutilized()).isBetween(ms(850), ms(1150));
    }

    @Test
    void schedutilLeavesAQuarterOfHeadroom() {
        Platform board = Platform.builder("fine")
                .cluster(
                        2,
                        cpu -> cpu.frequencies(IntStream.rangeClosed(1, 100)
                                .map(step -> 10_000 * step)
                                .toArray()))
                .build();
        Outcome outcome =
                Scenario.on(Simulation.on(board)).task("task", periodic(0.8, 2)).runFor(ms(4000));

        assertThat(busyKhz(outcome, 0)).isCloseTo(1.25 * 400_000, within(25_000.0));
    }

    @Test
    void schedutilPassesOverAnOperatingPointThatAFasterOneUndercuts() {
        Platform board = Platform.builder("wasteful")
                .cluster(
                        2,
                        cpu -> cpu.point(250_000, 60_000)
                                .point(500_000, 100_000)
                                .point(1_000_000, 400_000))
                .build();
        Outcome outcome = Scenario.on(Simulation.on(board))
                .task("task", periodic(0.1, 10))
                .runFor(ms(1000));

        assertThat(outcome.after(ms(500)).frequenciesOf(0)).containsExactly(500_000);
    }

    @Test
    void theRateLimitSpacesFrequencyChanges() {
        List<Long> changes = new ArrayList<>();
        Simulation slow = RK3399.option("rate_limit_us", "30000").listener(new SimulationListener() {
            @Override
            public void frequencyChanged(long time, int policy, int khz) {
                if (policy == 1 && time > 10_000_000) {
                    changes.add(time);
                }
            }
        });
        Scenario.on(slow).task("swing", periodic(40, 200).andThen(onCpus(4))).runFor(ms(2000));

        assertThat(changes).hasSizeGreaterThan(10);
        assertThat(IntStream.range(1, changes.size()).mapToLong(i -> changes.get(i) - changes.get(i - 1)))
                .allMatch(gap -> gap >= 30_000_000);
    }

    @Test
    void theUserspaceGovernorHoldsTheNextFrequencyUp() {
        Simulation userspace = RK3399.governor("userspace");
        Outcome outcome = Scenario.on(userspace.option("scaling_setspeed", "900000"))
                .task("hog", busy())
                .runFor(ms(100));

        assertThat(outcome.frequenciesOf(4)).containsExactly(1_008_000);
        assertThatThrownBy(() -> Scenario.on(userspace).task("hog", busy()).runFor(ms(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("scaling_setspeed");
    }

    @Test
    void aCapTakesEffectAtItsTimeAndIsLiftedAgain() {
        Settings throttled = Settings.DEFAULT
                .withGovernor("performance")
                .withCap(new FrequencyCap(ms(500), 4, 900_000, FrequencyCap.Source.CPUFREQ))
                .withCap(new FrequencyCap(ms(1000), 4, 1_800_000, FrequencyCap.Source.CPUFREQ));
        Outcome outcome = Scenario.on(RK3399.settings(throttled))
                .task("hog", busy().andThen(onCpus(4)))
                .runFor(ms(2000));

        assertThat(busyKhz(outcome, 4)).isCloseTo((3 * 1_800_000 + 816_000) / 4.0, within(2000.0));
    }

    @Test
    void aCapOnTheBigCpusSendsTheirTaskToALittleOne() {
        Settings capped = Settings.DEFAULT.withCap(FrequencyCap.of(4, 408_000));

        Scenario.on(RK3399.settings(capped))
                .task("task", periodic(4, 16))
                .runFor(ms(2000))
                .after(ms(1000))
                .task("task")
                .ranOnlyOn(0, 1, 2, 3);
    }

    @Test
    void interruptsSlowTasksAndTakeCapacity() {
        Simulation interrupted = RK3399.option("irq_load_percent", "40");

        Scenario.on(SINGLE.option("irq_load_percent", "50"))
                .task("task", periodic(2, 10))
                .runFor(ms(1000))
                .task("task")
                .hadCpuShare(0.4, 0.01);
        Scenario.on(RK3399)
                .task("task", periodic(3.2, 16))
                .runFor(ms(2000))
                .after(ms(1000))
                .task("task")
                .ranOnlyOn(0, 1, 2, 3);
        Scenario.on(interrupted)
                .task("task", periodic(3.2, 16))
                .runFor(ms(2000))
                .after(ms(1000))
                .task("task")
                .ranOnlyOn(4, 5);
    }
}
