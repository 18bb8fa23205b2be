package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.mean;
import static org.capsim.boards.BoardCommands.notes;
import static org.capsim.boards.BoardCommands.numbers;
import static org.capsim.boards.BoardCommands.platform;
import static org.capsim.boards.BoardCommands.refusal;
import static org.capsim.boards.BoardCommands.run;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Giving a board the figures that it lacks. */
class CompletingTest {
    @Test
    void aComparisonWithoutEnergySaysWhyAndWhatToDo() {
        JsonNode comparison = json(
                "compare frame.json --platform with-dmips.json --runs 1 --against sched_energy_aware=0 --figure energy");

        assertThat(notes(comparison))
                .contains("energy is unknown and EAS is off on every side, as the board has no energy model")
                .anyMatch(note ->
                        note.contains("--board cpu0-1.microvolts=") && note.contains("dynamic-power-coefficient="));
    }

    @Test
    void voltagesAndCoefficientsGiveLinuxsPowerInEitherOrder() {
        JsonNode report = platform(
                "with-dmips.json --board cpu0-1.dynamic-power-coefficient=100,microvolts=600000+1000000 --board cpu2-5.dynamic-power-coefficient=400");

        assertThat(numbers(report.at("/policies/0/microwatts"))).containsExactly(36_000, 189_600);
        assertThat(numbers(report.at("/policies/1/microwatts"))).containsExactly(144_000, 883_200);
        assertThat(report.path("eas").asBoolean()).isTrue();
        assertThat(notes(report)).isEmpty();
    }

    @Test
    void aCoefficientScalesThePowerAsAPercentageDoes() {
        JsonNode comparison = json(
                "compare frame.json --platform rk3588 --runs 1 --figure energy --against cpu0-3.dynamic-power-coefficient=100 --against cpu0-3.power-percent=44");

        assertThat(platform("rk3588").at("/policies/0/dynamicPowerCoefficient").asInt())
                .isEqualTo(228);
        assertThat(mean(comparison, 1, "energy"))
                .isNotEqualTo(mean(comparison, 0, "energy"))
                .isCloseTo(mean(comparison, 2, "energy"), withinPercentage(0.5));
    }

    @Test
    void topFrequenciesAloneGiveTheCapacities() {
        JsonNode report = platform("supported-hw-every-chip.dtb --board cpu0.top-khz=1000000,cpu1.khz=1000000+2000000");

        assertThat(numbers(report.path("capacity"))).containsExactly(256, 1024);
    }

    @Test
    void aRevisionIsAChangeLikeAnyOther() {
        JsonNode comparison = json(
                "compare light.json --platform supported-hw-every-chip.dtb --runs 1 --against opp-supported-hw=1+1");

        assertThat(comparison.at("/sides/0/figures/energy").isNull()).isTrue();
        assertThat(mean(comparison, 1, "energy")).isPositive();
    }

    @Test
    void aTreeOfABundledChipIsToldTheFlagAndMatchedByItsCoreTypes() {
        JsonNode report = platform("juno-big-first.json --complete-from juno-r0");

        assertThat(run("run frame.json --platform juno-big-first.json").err()).contains("add --complete-from juno-r0");
        assertThat(numbers(report.path("capacity"))).containsExactly(1024, 1024, 446, 446, 446, 446);
        assertThat(report.path("eas").asBoolean()).isTrue();
        assertThat(notes(report)).anyMatch(note -> note.startsWith("taken from juno-r0: frequencies, power"));
    }

    @Test
    void aBoardKeepsItsOwnFrequenciesAndGetsThePowerInBetween() {
        JsonNode report = platform("juno-big-first.json --complete-from juno-r0 --board cpu0-1.khz=450000+875000");

        assertThat(numbers(report.at("/policies/0/microwatts"))).containsExactly(160_000, 398_500);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rk3399 --complete-from pixel6 | their CPUs differ in number, type or clocks",
                "rk3399 --board governor=performance | 'governor' is not a figure of a board",
                "rk3399 --board opp-supported-hw=1 | no operating point of rk3399 has opp-supported-hw",
                "rk3399 --board cpu4.microvolts=800+1200 | write 0.8 V as 800000",
                "rk3399 --board cpu4.microwatts=1+2+3 | CPUs 4-5 have 8 frequencies, not 3",
                "rk3399 --board cpu9.khz=1000000 | rk3399 has CPUs 0-5",
                "pixel6 --board dynamic-power-coefficient=100 | does not come from a coefficient",
                "smp4 --board microvolts=800000 | give their khz too"
            })
    void whatCannotBeDoneIsToldInOneLine(String arguments, String message) {
        assertThat(refusal("platform " + arguments)).contains(message).hasLineCount(1);
    }
}
