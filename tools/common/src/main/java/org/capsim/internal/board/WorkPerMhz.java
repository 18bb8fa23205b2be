package org.capsim.internal.board;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.capsim.api.Capacity;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.Platform;

/**
 * Runs the kernel's capacity arithmetic backwards. A running machine shows only its result, but a board holds the work for each MHz,
 * so that a changed frequency changes the capacity as it would on the machine.
 */
public final class WorkPerMhz {
    private static final int FINER = 8;

    private WorkPerMhz() {}

    /** Returns the board with the {@code capacity-dmips-mhz} from which Linux derives these capacities. */
    public static Platform told(Platform board, int[] capacities) {
        int[] work = giving(capacities, topKhz(board));
        return changed(board, (cpu, number) -> cpu.withWork(OptionalInt.of(work[number]), cpu.workPerMhz()));
    }

    /** Returns the board with the {@code work-per-mhz} that makes its real speeds proportional to these. */
    public static Platform real(Platform board, int[] speeds) {
        int[] work = giving(speeds, topKhz(board));
        return changed(board, (cpu, number) -> cpu.withWork(cpu.capacityDmipsMhz(), OptionalInt.of(work[number])));
    }

    private static Platform changed(Platform board, BiFunction<BoardCpu, Integer, BoardCpu> change) {
        return board.withCpus(board.allCpus().stream()
                .mapToObj(cpu -> change.apply(board.cpus().get(cpu), cpu))
                .toList());
    }

    /** Returns the frequencies that enter the arithmetic, which are all alike unless every CPU has one. */
    private static int[] topKhz(Platform board) {
        boolean allClocked = board.unclockedCpus().isEmpty();
        return board.allCpus().stream()
                .map(cpu ->
                        allClocked ? board.frequencyDomain(cpu).orElseThrow().maxKhz() : 1)
                .toArray();
    }

    /** Returns the smallest figures from about 1024 up that give these capacities, or the nearest if none does. */
    private static int[] giving(int[] capacities, int[] topKhz) {
        int largest = Arrays.stream(capacities).max().orElseThrow();
        long step = commonMultipleOfTheLargest(capacities, topKhz, largest);
        long slowest = Arrays.stream(topKhz).min().orElseThrow();
        long fastest = Arrays.stream(topKhz).max().orElseThrow();
        long limit = BoardCpu.MAX_WORK_PER_MHZ * slowest;
        int[] work = new int[capacities.length];
        long full = Math.min(limit, ceilDiv(Capacity.SCALE * fastest, step) * step);
        while (!fill(work, capacities, topKhz, largest, full) && full * FINER <= limit) {
            full *= FINER;
        }
        return work;
    }

    /** All the largest CPUs must come to exactly the same product, or only one of them gets 1024. */
    private static long commonMultipleOfTheLargest(int[] capacities, int[] topKhz, int largest) {
        BigInteger multiple = BigInteger.ONE;
        for (int cpu = 0; cpu < capacities.length && multiple.bitLength() < Integer.SIZE; cpu++) {
            BigInteger khz = BigInteger.valueOf(capacities[cpu] == largest ? topKhz[cpu] : 1);
            multiple = multiple.multiply(khz.divide(multiple.gcd(khz)));
        }
        return multiple.longValueExact();
    }

    /** Gives the largest CPUs a product of {@code full}, and tells whether every capacity then comes out exactly. */
    private static boolean fill(int[] work, int[] capacities, int[] topKhz, int largest, long full) {
        boolean exact = true;
        for (int cpu = 0; cpu < work.length; cpu++) {
            int wanted = capacities[cpu] * Capacity.SCALE / largest;
            work[cpu] = (int) ceilDiv(full * wanted, (long) topKhz[cpu] * Capacity.SCALE);
            exact &= (long) work[cpu] * topKhz[cpu] * Capacity.SCALE / full == wanted;
        }
        return exact;
    }

    private static long ceilDiv(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
