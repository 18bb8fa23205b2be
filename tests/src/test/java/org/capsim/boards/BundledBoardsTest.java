package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.numbers;
import static org.capsim.boards.BoardCommands.platform;
import static org.capsim.boards.BoardCommands.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.capsim.api.board.IdleState;
import org.capsim.formats.Platforms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundledBoardsTest {
    @ParameterizedTest
    @ValueSource(strings = {"pixel6", "pixel7", "pixel8", "pixel9", "sdm845", "sm8150", "sm8250", "sm8350", "sm8750"})
    void aPhoneRunsWithEasAndSaysWhatItsPowerIs(String phone) {
        String command =
                "run " + Path.of("examples/ui.json").toAbsolutePath() + " --duration 300ms --platform " + phone;
        JsonNode run = json(command);

        assertThat(run.path("eas").asBoolean()).isTrue();
        assertThat(run.path("energyMj").asDouble()).isPositive();
        assertThat(run(command).err())
                .contains(phone.startsWith("pixel") ? "--kernel pixel" : "--kernel walt")
                .doesNotContain("the power is that of");
        assertThat(run("platform " + phone).words()).contains("The power is that of");
        assertThat(Platforms.bundled(phone).cpus())
                .allSatisfy(cpu -> assertThat(cpu.idleStates()).hasSize(2).startsWith(IdleState.WFI));
    }

    @Test
    void thePixel6HasItsKernelsCapacitiesAndItsMeasuredSpeeds() {
        JsonNode report = platform("pixel6");

        assertThat(numbers(report.path("capacity"))).containsExactly(160, 160, 160, 160, 498, 498, 1024, 1024);
        assertThat(numbers(report.path("speed"))).containsExactly(263, 263, 263, 263, 686, 686, 1024, 1024);
    }

    @Test
    void withoutABoardTheyAreListed() {
        assertThat(json("platform").findValuesAsText("name")).isEqualTo(Platforms.bundledNames());
        assertThat(run("platform").out()).containsPattern("pixel8 +9 +yes +Google Pixel 8");
    }

    @Test
    void easGoesByTheKernelsOwnModelAndSoLeavesBackgroundWorkOnSlowLittleCores() {
        JsonNode little = json("run " + Path.of("examples/ui.json").toAbsolutePath() + " --platform pixel6")
                .at("/clusters/0");
        assertThat(little.path("meanBusyKhz").asDouble()).isLessThan(1_200_000);
        assertThat(little.path("busyNs").asDouble()).isGreaterThan(2e9);
    }
}
