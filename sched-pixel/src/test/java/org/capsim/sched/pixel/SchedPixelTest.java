package org.capsim.sched.pixel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.PHONE;
import static org.capsim.testrig.Rig.atLeast;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.inGroup;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.settled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.capsim.api.event.SimulationListener;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected outcomes follow from Google's {@code cpufreq_gov.c}, with the values of a Pixel 6's start-up scripts. */
class SchedPixelTest {
    private static final Simulation PIXEL = PHONE.kernel("pixel");

    private record Change(double ms, int mhz) {}

    private static List<Change> changes(Simulation simulation, int cluster, UnaryOperator<Scenario> tasks) {
        List<Change> changes = new ArrayList<>();
        tasks.apply(Scenario.on(simulation.listener(new SimulationListener() {
                    @Override
                    public void frequencyChanged(long time, int policy, int khz) {
                        if (policy == cluster && time > ms(400).toNanos()) {
                            changes.add(new Change(time / 1e6, khz / 1000));
                        }
                    }
                })))
                .runFor(ms(800));
        return changes;
    }

    /** Background's 512 and a quarter are 1250 MHz of a big CPU. The rt group's 161 and a quarter are 1572 MHz of a little one. */
    @Test
    void theHeadroomComesAfterAGroupsClamps() {
        assertThat(settled(Scenario.on(PIXEL)
                                .task(
                                        "t",
                                        onCpus(4)
                                                .andThen(inGroup("/background"))
                                                .andThen(busy())))
                        .frequenciesOf(4))
                .containsExactly(1_400_000);
        assertThat(settled(Scenario.on(PIXEL.option("t.vendor_group", "rt"))
                                .task("t", onCpus(0).andThen(periodic(0.05, 10))))
                        .frequenciesOf(0)
                        .last())
                .isEqualTo(1_600_000);
    }

    /** From 2000 to 1400 MHz the wait is 5 ms x 0.7 x 0.7 on the little cluster and 20 ms x 0.7 on the others; to 400 MHz it is 20 ms x 0.2. */
    @ParameterizedTest
    @CsvSource({"0, 128, 1400, 2.45", "2, 512, 1400, 14", "2, 128, 400, 4"})
    void theWaitBeforeADropShrinksWithItsDepth(int cluster, int clamp, int mhz, double waitMs) {
        List<Change> changes = changes(
                PIXEL.option("hz", "1000"),
                cluster,
                scenario -> scenario.task(
                                "steady",
                                onCpus(2 * cluster)
                                        .andThen(task -> task.utilMax(clamp))
                                        .andThen(busy()))
                        .task(
                                "burst",
                                onCpus(2 * cluster + 1).andThen(atLeast(1024)).andThen(periodic(0.05, 500))));

        assertThat(changes).extracting(Change::mhz).containsExactly(2000, mhz);
        assertThat(changes.get(1).ms() - changes.get(0).ms()).isBetween(waitMs, waitMs + 1.1);
    }

    @Test
    void risesKeepTheirDistance() {
        List<Change> changes = changes(
                PIXEL.option("up_rate_limit_us", "50000"),
                2,
                scenario -> scenario.task(
                        "t", task -> task.cpus(4).loops(1).sleep(ms(400)).run(ms(1000))));

        assertThat(changes).hasSizeGreaterThan(1);
        for (int i = 1; i < changes.size(); i++) {
            assertThat(changes.get(i).ms() - changes.get(i - 1).ms()).isGreaterThanOrEqualTo(49.9);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 200000", "1, 2000000"})
    void onlyAClampedTaskEarnsTheBoostAfterIo(int utilMin, int topKhz) {
        assertThat(settled(Scenario.on(PIXEL)
                                .task(
                                        "t",
                                        task -> task.cpus(4)
                                                .utilMin(utilMin)
                                                .run(ms(0.02))
                                                .ioSleep(ms(1))))
                        .frequenciesOf(4)
                        .last())
                .isEqualTo(topKhz);
    }
}
