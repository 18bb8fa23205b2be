package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracedBoardTest {
    private final FtraceText trace = new FtraceText().job(new Comm("job", 50), 1, 30_000, 4000);

    @TempDir
    Path folder;

    @Test
    void anUnknownBoardHasTheFrequenciesSeenAndSaysThatTheyAreALowerBound() {
        trace.frequency(0, 0, 600_000)
                .frequency(1, 1, 900_000)
                .frequency(0, 2, 1_400_000)
                .frequency(1, 3, 2_200_000);

        assertThat(board().frequencyDomains())
                .extracting(domain -> domain.cpus() + " up to " + domain.peakKhz())
                .containsExactly("0 up to 1400000", "1 up to 2200000");
        assertThat(board().notes()).anyMatch(note -> note.contains("only a lower bound"));
    }

    @Test
    void cpusWhoseFrequenciesChangeTogetherAreAClusterWhateverTheirNumbers() {
        IntStream.of(0, 3).forEach(cpu -> trace.frequency(cpu, 0, 500_001).frequency(cpu, 10_000, 900_001));
        IntStream.of(1, 2).forEach(cpu -> trace.frequency(cpu, 0, 500_001).frequency(cpu, 20_000, 2_000_001));

        assertThat(board().frequencyDomains())
                .extracting(domain -> domain.cpus().toString())
                .containsExactly("0,3", "1-2");
        assertThat(board().notes()).anyMatch(note -> note.contains("CPUs 0,3 is taken to be the little one"));
    }

    @Test
    void frequenciesThatOnlyOneBundledBoardHasIdentifyIt() {
        IntStream.range(0, 4).forEach(cpu -> trace.frequency(cpu, 0, 408_000).frequency(cpu, 10_000, 1_416_000));
        IntStream.range(4, 6).forEach(cpu -> trace.frequency(cpu, 0, 1_800_000));

        assertThat(board()).usingRecursiveComparison().ignoringFields("notes").isEqualTo(Platforms.bundled("rk3399"));
        assertThat(board().compatible()).contains("rockchip,rk3399");
    }

    @Test
    void theHeaderCountsCpusThatNeverShow() throws IOException {
        Path file = Files.writeString(
                folder.resolve("t"), "# entries-in-buffer/entries-written: 3/3   #P:6\n" + trace.text());

        assertThat(TraceImport.boardOf(file).cpus()).hasSize(6);
    }

    private Platform board() {
        return TraceImport.boardOf(trace.saveIn(folder));
    }
}
