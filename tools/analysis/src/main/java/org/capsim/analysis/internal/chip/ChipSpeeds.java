package org.capsim.analysis.internal.chip;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.internal.board.WorkPerMhz;

/**
 * Keeps a chip as fast as it is while what the kernel is told of it varies. A board that states no {@code work-per-mhz} is
 * as fast as it tells the kernel, so two such boards of one chip would otherwise differ in speed too.
 */
public final class ChipSpeeds {
    /** What to tell a user whose boards {@link #keptIn} has changed. */
    public static final String NOTE =
            "the silicon stays the same while what the kernel is told of it changes: the CPUs are"
                    + " really as fast as on the first board that rates them; give work-per-mhz to change that too";

    private final List<Platform> references;

    /** Takes the boards that may say how fast a chip is; of several for one chip, the first counts. */
    public ChipSpeeds(List<Platform> boards) {
        references = boards.stream().filter(ChipSpeeds::saysHowFast).toList();
    }

    /** Returns the board with the real speed of its chip, for each CPU that states none of its own. */
    public Platform keptIn(Platform board) {
        return references.stream()
                .filter(reference -> isSameChip(reference, board))
                .findFirst()
                .filter(reference -> !told(reference).equals(told(board)))
                .map(reference -> withWork(board, work(reference)))
                .orElse(board);
    }

    private static boolean saysHowFast(Platform board) {
        return board.isRatedHybrid()
                || statesWork(board)
                || board.cpus().stream().allMatch(cpu -> cpu.capacityDmipsMhz().isPresent());
    }

    private static boolean statesWork(Platform board) {
        return board.cpus().stream().anyMatch(cpu -> cpu.workPerMhz().isPresent());
    }

    /** One is a changed copy of the other, or the two have the same cores at the same frequencies. */
    private static boolean isSameChip(Platform one, Platform other) {
        boolean copy = one.name().equals(other.name()) && one.provenance().equals(other.provenance());
        return cores(one).equals(cores(other)) && (copy || clocks(one).equals(clocks(other)));
    }

    private static List<List<Object>> cores(Platform board) {
        return board.cpus().stream()
                .map(cpu -> List.<Object>of(
                        cpu.place().core(), cpu.coreType(), cpu.x86().efficiencyCore()))
                .toList();
    }

    /** Returns the frequencies of each clock. */
    public static Map<CpuSet, List<Integer>> clocks(Platform board) {
        return board.frequencyDomains().stream()
                .collect(Collectors.toMap(
                        FrequencyDomain::cpus,
                        domain -> domain.points().stream()
                                .map(OperatingPoint::khz)
                                .toList()));
    }

    private static List<List<Object>> told(Platform board) {
        return board.cpus().stream()
                .map(cpu -> List.<Object>of(cpu.capacityDmipsMhz(), cpu.x86().highestPerf()))
                .toList();
    }

    private static int[] work(Platform reference) {
        Platform stated = reference.isRatedHybrid() && !statesWork(reference)
                ? WorkPerMhz.real(
                        reference,
                        reference.cpus().stream()
                                .mapToInt(cpu -> cpu.x86().highestPerf())
                                .toArray())
                : reference;
        return stated.cpus().stream()
                .mapToInt(cpu -> cpu.workPerMhz().orElse(cpu.capacityDmipsMhz().orElse(Capacity.SCALE)))
                .toArray();
    }

    private static Platform withWork(Platform board, int[] work) {
        return board.withCpus(board.allCpus().stream()
                .mapToObj(number -> {
                    BoardCpu cpu = board.cpus().get(number);
                    return cpu.withWork(
                            cpu.capacityDmipsMhz(),
                            OptionalInt.of(cpu.workPerMhz().orElse(work[number])));
                })
                .toList());
    }
}
