package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.mean;
import static org.capsim.boards.BoardCommands.notes;
import static org.capsim.boards.BoardCommands.platform;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How fast a CPU really is depends on the board, and not on what the kernel is told or believes. */
class RealSpeedTest {
    @ParameterizedTest
    @ValueSource(strings = {"x86", "arm64", "riscv"})
    void anECoreIsSlowerUnderEveryArchitecture(String architecture) {
        JsonNode run = json(
                "run pinned-pair.json --platform hybrid-with-smt.json --governor performance --arch " + architecture);

        assertThat(cpuTimeMs(run, 0)).isCloseTo(253, within(2.0));
        assertThat(cpuTimeMs(run, 1)).isCloseTo(422, within(2.0));
    }

    @Test
    void aBoostFrequencyThatIsNotUsedSlowsNothing() {
        JsonNode run = json("run pinned-pair.json --platform unused-boost.json --governor performance");

        assertThat(cpuTimeMs(run, 0)).isCloseTo(253, within(2.0));
        assertThat(cpuTimeMs(run, 1)).isCloseTo(253, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"platform=with-dmips.json", "cpu0-1.capacity-dmips-mhz=592,cpu2-5.capacity-dmips-mhz=1024"})
    void ratingTheCpusTellsTheKernelWhatWasSoAllAlong(String change) {
        JsonNode comparison = json(
                "compare emulator.json --platform without-dmips.json --governor performance --runs 10 --figure emu.late --against "
                        + change);

        assertThat(mean(comparison, 0, "emu.late")).isGreaterThan(20);
        assertThat(mean(comparison, 1, "emu.late")).isLessThan(2);
        assertThat(notes(comparison)).anyMatch(note -> note.contains("the silicon stays the same"));
    }

    @ParameterizedTest
    @CsvSource({"rk3399, cpu0-3.capacity-dmips-mhz=900", "x86-hybrid, cpu4-7.highest-perf=50"})
    void anotherRatingChangesTheCapacityAlone(String board, String change) {
        JsonNode before = platform(board);
        JsonNode after = platform(board + " --board " + change);

        assertThat(after.path("capacity")).isNotEqualTo(before.path("capacity"));
        assertThat(after.path("speed")).isEqualTo(before.path("speed"));
    }

    @Test
    void everyPointOfASweepOverARatingHasTheSameSilicon() {
        Experiment base =
                Experiment.of(Workloads.read(BoardCommands.FOLDER.resolve("frame.json")), Platforms.find("rk3399"));
        Sweep sweep = Sweep.of(
                base,
                List.of(Axis.parse("cpu0-3.capacity-dmips-mhz=300,485,700", BoardCommands.FOLDER)),
                Goal.NONE,
                List.of());

        assertThat(IntStream.range(0, sweep.size())
                        .map(point -> Simulation.on(sweep.point(point).board())
                                .boot()
                                .cpus()
                                .get(0)
                                .speed()))
                .containsExactly(381, 381, 381);
        assertThat(sweep.notes()).singleElement().asString().contains("the silicon stays the same");
    }

    @Test
    void theSiliconChangesWhereThatIsAskedFor() {
        JsonNode comparison = json(
                "compare frame.json --platform rk3399 --runs 1 --governor performance --figure frame.cpu-time --against frame.cpus=0 --against frame.cpus=0,cpu0-3.work-per-mhz=970");

        assertThat(mean(comparison, 2, "frame.cpu-time"))
                .isCloseTo(mean(comparison, 1, "frame.cpu-time") / 2, withinPercentage(2));
        assertThat(notes(comparison)).isEmpty();
    }

    private static double cpuTimeMs(JsonNode run, int task) {
        return run.at("/tasks/" + task + "/cpuTimeNs").asDouble() / 1e6;
    }
}
