package org.capsim.sched.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.PHONE;
import static org.capsim.testrig.Rig.handingOver;
import static org.capsim.testrig.Rig.inGroup;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;
import static org.capsim.testrig.Rig.plain;
import static org.capsim.testrig.Rig.settled;

import java.util.List;
import java.util.function.Function;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected outcomes follow from the ANDROID patches to {@code find_energy_efficient_cpu} and to PELT's clock. */
class CommonKernelTest {
    @Test
    void easLeavesASynchronouslyWokenTaskWithItsWaker() {
        settled(handingOver(PHONE.kernel("android-6.1"), onCpus(4), plain()))
                .task("wakee")
                .ranOnlyOn(4);
        settled(handingOver(PHONE.kernel("6.1"), onCpus(4), plain()))
                .task("wakee")
                .ranOnlyOn(0, 1);
    }

    private static Outcome sensitiveBesideBusyLittleCpus(String kernel, int utilMin) {
        return besideBusyLittleCpus(PHONE.kernel(kernel).option("/app.cpu.uclamp.latency_sensitive", "1"), utilMin);
    }

    private static Outcome besideBusyLittleCpus(Simulation simulation, int utilMin) {
        return settled(Scenario.on(simulation)
                .task("first", onCpus(0).andThen(periodic(0.5, 10)))
                .task("second", onCpus(1).andThen(periodic(0.5, 10)))
                .task(
                        "guest",
                        inGroup("/app")
                                .andThen(task -> task.delay(ms(1)).utilMin(utilMin))
                                .andThen(periodic(0.05, 10))));
    }

    @Test
    void aLatencySensitiveTaskTakesTheSmallestIdleCpuOrIfBoostedTheBiggest() {
        sensitiveBesideBusyLittleCpus("android-5.10", 0)
                .task("guest")
                .ranOnlyOn(2, 3)
                .wasDecidedBy("latency-idle");
        sensitiveBesideBusyLittleCpus("android-5.10", 1).task("guest").ranOnlyOn(4, 5);
    }

    @Test
    void withoutAnIdleCpuItTakesTheRoomiest() {
        settled(Scenario.on(PHONE.kernel("android-5.10").option("guest.cpu.uclamp.latency_sensitive", "1"))
                        .task("little", onCpus(0).andThen(periodic(0.5, 10)))
                        .task("middle", onCpus(2).andThen(periodic(1, 10)))
                        .task(
                                "guest",
                                onCpus(0, 2).andThen(task -> task.delay(ms(1))).andThen(periodic(0.05, 10))))
                .task("guest")
                .ranOnlyOn(2)
                .wasDecidedBy("latency-roomiest");
    }

    @Test
    void laterKernelsIgnoreTheFlagAndSaySo() {
        Outcome outcome = sensitiveBesideBusyLittleCpus("android-6.1", 0);

        assertThat(outcome.slices())
                .isEqualTo(besideBusyLittleCpus(PHONE.kernel("android-6.1"), 0).slices());
        assertThat(outcome.result().warnings())
                .anyMatch(warning -> warning.contains("latency_sensitive has no effect"));
    }

    @ParameterizedTest
    @CsvSource({"2, 16", "4, 8"})
    void theMultiplierDividesTheHalfLife(String multiplier, String halfLifeMs) {
        Function<Simulation, List<Slice>> growing = simulation -> Scenario.on(simulation.kernel("android-6.1"))
                .task("t", periodic(30, 300))
                .runFor(ms(1000))
                .slices();

        assertThat(growing.apply(PHONE.option("sched_pelt_multiplier", multiplier)))
                .isEqualTo(growing.apply(PHONE.option("pelt_halflife_ms", halfLifeMs)))
                .isNotEqualTo(growing.apply(PHONE));
    }
}
