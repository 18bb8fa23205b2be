package org.capsim.api.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.arch.DmipsCapacity;
import org.junit.jupiter.api.Test;

class PlatformTest {
    private static final CpuSet LITTLE = CpuSet.of(0, 1);
    private static final CpuSet BIG = CpuSet.of(2);

    private final Platform board = Platform.builder("tiny")
            .cluster(
                    2,
                    little -> little.capacityDmipsMhz(512)
                            .point(1_000_000, 120_000)
                            .point(500_000, 40_000))
            .cluster(
                    1,
                    big -> big.capacityDmipsMhz(1024).point(1_000_000, 400_000).point(2_000_000, 1_400_000))
            .build();

    @Test
    void capacityIsWorkPerMhzTimesTopFrequency() {
        assertThat(capacities(board)).containsExactly(256, 256, 1024);
    }

    @Test
    void oneCpuWithoutDmipsMakesAllEqual() {
        Platform partial = Platform.builder("partial")
                .cluster(1, cpu -> cpu.capacityDmipsMhz(512))
                .cluster(1, cpu -> {})
                .build();

        assertThat(capacities(partial)).containsExactly(1024, 1024);
    }

    @Test
    void oneCpuWithoutFrequenciesTakesFrequencyOutOfAllCapacities() {
        Platform partial = Platform.builder("partial")
                .cluster(1, cpu -> cpu.capacityDmipsMhz(512).frequencies(100_000))
                .cluster(1, cpu -> cpu.capacityDmipsMhz(1024))
                .build();

        assertThat(capacities(partial)).containsExactly(512, 1024);
    }

    @Test
    void threadsOfACoreGetConsecutiveNumbers() {
        Platform smt =
                Platform.builder("smt").cluster(2, cores -> cores.threads(2)).build();

        assertThat(smt.cpus()).extracting(cpu -> cpu.place().core()).containsExactly(0, 0, 1, 1);
        assertThat(smt.hasSmt()).isTrue();
        assertThat(board.hasSmt()).isFalse();
    }

    @Test
    void changingDmipsChangesTheCapacity() {
        assertThat(capacities(board.with(BoardNumber.CAPACITY_DMIPS_MHZ, LITTLE, 1024)))
                .containsExactly(512, 512, 1024);
    }

    @Test
    void aNewTopFrequencyTakesItsPowerFromItsNeighbours() {
        assertThat(bigPoints(board.with(BoardNumber.TOP_KHZ, BIG, 1_500_000)))
                .containsExactly(new OperatingPoint(1_000_000, 400_000), new OperatingPoint(1_500_000, 900_000));
        assertThat(bigPoints(board.with(BoardNumber.TOP_KHZ, BIG, 2_500_000)))
                .endsWith(new OperatingPoint(2_000_000, 1_400_000), new OperatingPoint(2_500_000, 1_900_000));
        assertThat(bigPoints(board.with(BoardNumber.TOP_KHZ, BIG, 500_000)))
                .containsExactly(new OperatingPoint(500_000, 200_000));
        assertThat(board.with(BoardNumber.TOP_KHZ, BIG, 2_000_000)).isEqualTo(board);
    }

    @Test
    void powerScalesOnlyInTheNamedDomain() {
        Platform thrifty = board.with(BoardNumber.POWER_PERCENT, BIG, 50);

        assertThat(bigPoints(thrifty)).extracting(OperatingPoint::microwatts).containsExactly(200_000L, 700_000L);
        assertThat(thrifty.frequencyDomain(0)).isEqualTo(board.frequencyDomain(0));
    }

    @Test
    void aNumberCannotBeSetOnAMissingCpuOrOutOfRange() {
        assertThatThrownBy(() -> board.with(BoardNumber.WORK_PER_MHZ, CpuSet.of(3), 100))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("tiny has CPUs 0-2");
        assertThatThrownBy(() -> board.with(BoardNumber.CAPACITY_DMIPS_MHZ, BIG, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("capacity-dmips-mhz cannot be 0");
    }

    @Test
    void powerIsGivenForAllFrequenciesOrNone() {
        PlatformBuilder mixed = Platform.builder("mixed")
                .cluster(1, cpu -> cpu.frequencies(1000).point(2000, 5));

        assertThatThrownBy(mixed::build).isInstanceOf(InputException.class).hasMessageContaining("only some");
    }

    private static List<OperatingPoint> bigPoints(Platform board) {
        return board.frequencyDomain(2).orElseThrow().points();
    }

    private static int[] capacities(Platform board) {
        return board.allCpus().stream().map(new DmipsCapacity(board)::of).toArray();
    }
}
