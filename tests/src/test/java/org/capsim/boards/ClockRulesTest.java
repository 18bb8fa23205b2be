package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Result;
import org.capsim.support.Command;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boost frequencies, the marks of inefficient ones, and the limits of intel_pstate. */
class ClockRulesTest {
    @TempDir
    Path folder;

    /** All points have one voltage, so the costs differ by rounding alone. */
    private void writeBoard(String boost) throws IOException {
        Files.writeString(
                folder.resolve("b.json"),
                ("{'capsim-board': 1, 'cpus': [{'cpus': '0', 'dynamic-power-coefficient': 277}],"
                                + " 'frequency-domains': [{'cpus': '0', 'khz': [400000, 800000], 'microvolts': [820000, 820000]"
                                + boost + "}]}")
                        .replace('\'', '"'));
    }

    private JsonNode policy(String options) {
        return Command.in(folder, "platform b.json --json" + options).json().at("/policies/0");
    }

    @Test
    void aMarkThatHangsOnARoundingIsPointedOut() throws IOException {
        writeBoard("");
        assertThat(policy("").path("inefficientKhz")).hasToString("[400000]");
        assertThat(Command.in(folder, "platform b.json").out()).contains("inefficient, by a rounding");
    }

    @Test
    void ifOnlyABoostFrequencyIsEfficientAllOthersAreUsed() throws IOException {
        writeBoard(", 'boost-points': [{'khz': 1600000, 'microvolts': 820000}]");
        assertThat(policy("").path("inefficientKhz")).isEmpty();
    }

    @Test
    void boostFrequenciesCanBeSwitchedOn() throws IOException {
        writeBoard(", 'boost-points': [{'khz': 900000, 'microvolts': 1000000}]");
        assertThat(policy(" --set boost=0").path("khz")).hasToString("[400000,800000]");
        assertThat(policy(" --set boost=1").at("/microwatts/2").asInt()).isEqualTo(277 * 900);
    }

    private static Result onX86(String option, String value) {
        return Scenario.on(Rig.on("x86-hybrid").governor("performance").option(option, value))
                .task("hog", Rig.busy().andThen(Rig.onCpus(0)))
                .runFor(Scenario.ms(200))
                .result();
    }

    @Test
    void intelPstatesLimitsAreCaps() {
        Platform board = Platforms.find("x86-hybrid");
        int top = board.frequencyDomain(0).orElseThrow().maxKhz();
        assertThat(onX86("max_perf_pct", "50").clusters().get(0).meanBusyKhz().orElseThrow())
                .isBetween(0.4 * top, 0.5 * top);
        assertThat(onX86("no_turbo", "1").clusters().get(0).meanBusyKhz().orElseThrow())
                .isCloseTo(board.cpus().get(0).x86().baseKhz(), withinPercentage(10));
    }

    @Test
    void theEnergyPerformancePreferenceIsLeftToTheHardware() {
        assertThat(onX86("energy_performance_preference", "balance_power").warnings())
                .anyMatch(warning -> warning.contains("capsim cannot tell"));
    }
}
