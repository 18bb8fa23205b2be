package org.capsim.analysis.sweep;

import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;

/** What the first release knew of a board. A sweep that it began goes on with that, so that all its rows compare. */
final class FirstRelease {
    static final String NOTE =
            "was begun by a capsim that knew less of this board, so the sweep goes on as it began: without"
                    + " the board's idle states and transition latency, and with the real speed following capacity-dmips-mhz;"
                    + " name another file to start afresh";

    private FirstRelease() {}

    static Platform board(Platform board) {
        return board.withCpus(board.cpus().stream().map(FirstRelease::cpu).toList())
                .withFrequencyDomains(board.allCpus(), FirstRelease::domain);
    }

    private static BoardCpu cpu(BoardCpu cpu) {
        X86Figures x86 = cpu.x86();
        return new BoardCpu(
                cpu.place(),
                cpu.capacityDmipsMhz(),
                cpu.workPerMhz(),
                new X86Figures(x86.highestPerf(), x86.baseKhz(), x86.turboKhz(), x86.efficiencyCore()));
    }

    private static FrequencyDomain domain(FrequencyDomain domain) {
        return new FrequencyDomain(
                domain.cpus(),
                domain.points().stream()
                        .map(point -> new OperatingPoint(point.khz(), point.microwatts()))
                        .toList(),
                domain.boostKhz());
    }
}
