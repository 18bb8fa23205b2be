package org.capsim.kernel.internal.topology;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.capsim.api.Capacity;
import org.capsim.api.arch.DmipsCapacity;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.Platform;

/**
 * How fast the CPUs really are at cpufreq's top frequency, where 1024 is the most that the board can do. It follows from
 * the board alone: an architecture decides only what the kernel believes.
 */
final class TrueSpeeds {
    private TrueSpeeds() {}

    /** Takes the best evidence that the board has. */
    static int[] of(Platform board) {
        List<BoardCpu> cpus = board.cpus();
        if (cpus.stream().anyMatch(cpu -> cpu.workPerMhz().isPresent())) {
            return fromWork(
                    board, cpu -> cpu.workPerMhz().orElse(cpu.capacityDmipsMhz().orElse(Capacity.SCALE)));
        }
        if (board.isRatedHybrid()) {
            int highest =
                    cpus.stream().mapToInt(cpu -> cpu.x86().highestPerf()).max().orElseThrow();
            return cpus.stream()
                    .mapToInt(cpu -> (cpu.x86().highestPerf() << Capacity.SHIFT) / highest)
                    .toArray();
        }
        // On Arm and RISC-V, a board without ratings says that its CPUs are equal. x86 has no such property to leave
        // out.
        boolean rated = cpus.stream().allMatch(cpu -> cpu.capacityDmipsMhz().isPresent());
        return !rated && board.architecture().equals("x86")
                ? fromWork(board, cpu -> Capacity.SCALE)
                : capacities(board);
    }

    private static int[] fromWork(Platform board, ToIntFunction<BoardCpu> workPerMhz) {
        return capacities(board.withCpus(board.cpus().stream()
                .map(cpu -> cpu.withWork(OptionalInt.of(workPerMhz.applyAsInt(cpu)), OptionalInt.empty()))
                .toList()));
    }

    private static int[] capacities(Platform board) {
        return board.allCpus().stream().map(new DmipsCapacity(board)::of).toArray();
    }
}
