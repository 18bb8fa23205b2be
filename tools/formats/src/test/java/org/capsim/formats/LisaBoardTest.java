package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.api.InputException;
import org.capsim.api.arch.DmipsCapacity;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LisaBoardTest {
    private static final Path SAMPLE = Path.of("src/test/resources/fuzz/LisaFuzzer/two-clusters.yml");

    @TempDir
    Path folder;

    @Test
    void capacitiesClocksAndPowerAreRead() {
        Platform board = Platforms.read(SAMPLE);

        assertThat(board.allCpus().stream().map(new DmipsCapacity(board)::of)).containsExactly(400, 1024, 400);
        assertThat(board.frequencyDomain(2).orElseThrow().points())
                .containsExactly(new OperatingPoint(500_000, 40_000), new OperatingPoint(1_000_000, 120_500));
        assertThat(board.frequencyDomain(1).orElseThrow().points()).endsWith(new OperatingPoint(2_000_000, 1_500_000));
    }

    @Test
    void theCalibrationIsTheRealSpeed() {
        // Half as fast at half the frequency.
        assertThat(Platforms.read(SAMPLE).cpus())
                .extracting(cpu -> cpu.workPerMhz().orElseThrow())
                .containsExactly(1024, 1024, 1024);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1: 1024 | 1: big | :7:31: 'big' should be a number from 1 to 1024",
                "- [1] | - [2] | :10:11: this frequency domain",
                "- *big | - *other | correct the YAML"
            })
    void aFaultIsToldWithItsPlace(String right, String wrong, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("info.yml"), Files.readString(SAMPLE).replace(right, wrong));

        assertThatThrownBy(() -> Platforms.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
