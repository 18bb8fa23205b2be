package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.RK3399;
import static org.capsim.testrig.Rig.busyKhz;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.util.function.Function;
import org.capsim.api.Settings;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Regressions;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class CgroupTest {
    private static Simulation with(Simulation board, String cgroups) {
        Settings settings = SettingsFile.parse(
                        ("{'version': 1, 'cpuidle': 'none', 'cgroups': {" + cgroups + "}}").replace('\'', '"'),
                        "s.json")
                .settings();
        return board.settings(settings);
    }

    @Test
    void aQuotaBelowTheWorkMakesTheLoopsLate() {
        Settings settings = SettingsFile.read(Regressions.file("cpu-max-ignored", "s.json"), Settings.DEFAULT)
                .settings();
        Result result =
                Simulation.on(Platforms.find("rk3588")).settings(settings).run(Regressions.workload("cpu-max-ignored"));

        assertThat(result.warnings()).isEmpty();
        assertThat(result.tasks().get(0).cpuTime()).isBetween(ms(760), ms(860));
        assertThat(result.tasks().get(0).lateShare().orElseThrow()).isGreaterThan(0.5);
    }

    @Test
    void aWeightAloneDoesNotSwitchClampsOn() {
        Function<Simulation, Double> khz = simulation -> busyKhz(
                Scenario.on(simulation)
                        .task("rt", periodic(1, 10).andThen(fifo(5)).andThen(onCpus(4)))
                        .runFor(ms(500)),
                4);

        assertThat(khz.apply(with(RK3399, "'/a': {'cpu.weight': 50}"))).isEqualTo(khz.apply(RK3399));
    }

    @Test
    void aFileOfVendorsKernelsIsNamedAsSuch() {
        assertThat(SettingsFile.read(Regressions.file("no-latency-sensitive", "s.json"), Settings.DEFAULT)
                        .warnings())
                .singleElement()
                .asString()
                .contains("'cpu.uclamp.latency_sensitive' exists only in Android's", "not in mainline");
    }
}
