package org.capsim.arch.riscv;

import static org.assertj.core.api.Assertions.assertThat;

import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.ArchitectureContract;
import org.junit.jupiter.api.Test;

class RiscVTest extends ArchitectureContract {
    RiscVTest() {
        super("riscv");
    }

    @Test
    void aCapacityIsTheRatingTimesTheTopFrequency() {
        Platform board = Platform.builder("pair")
                .architecture("riscv")
                .cluster(1, little -> little.capacityDmipsMhz(512).frequencies(500_000, 1_000_000))
                .cluster(1, big -> big.capacityDmipsMhz(1024).frequencies(1_000_000, 2_000_000))
                .build();
        assertThat(Simulation.on(board).boot().cpus())
                .extracting(CpuTopology::capacity)
                .containsExactly(256, 1024);
    }
}
