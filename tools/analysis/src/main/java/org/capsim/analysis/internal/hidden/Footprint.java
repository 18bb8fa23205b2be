package org.capsim.analysis.internal.hidden;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where some threads ran, and how fast. */
final class Footprint {
    private final Levels levels;
    private final double[] onCpu;
    private final double[] atLevel;
    private double totalNs;

    Footprint(Levels levels) {
        this.levels = levels;
        onCpu = new double[levels.cpus()];
        atLevel = new double[levels.count()];
    }

    void add(int cpu, int khz, long nanos) {
        onCpu[cpu] += (double) nanos;
        atLevel[levels.level(cpu, khz)] += (double) nanos;
        totalNs += (double) nanos;
    }

    void add(Footprint other) {
        Arrays.setAll(onCpu, cpu -> onCpu[cpu] + other.onCpu[cpu]);
        Arrays.setAll(atLevel, level -> atLevel[level] + other.atLevel[level]);
        totalNs += other.totalNs;
    }

    double totalNs() {
        return totalNs;
    }

    double shareOn(IntPredicate cpus) {
        return IntStream.range(0, onCpu.length)
                        .filter(cpus)
                        .mapToDouble(cpu -> onCpu[cpu])
                        .sum()
                / Math.max(totalNs, 1);
    }

    double shareBelow(int level) {
        return Arrays.stream(atLevel, 0, level).sum() / Math.max(totalNs, 1);
    }

    /** Returns the lowest level at or below which a share of the time was spent. */
    int quantile(double share) {
        double sum = 0;
        int level = 0;
        while (level < atLevel.length - 1 && (sum += atLevel[level]) < share * totalNs) {
            level++;
        }
        return level;
    }

    /** Returns the levels at which this has more of its time than another, from the greatest excess. */
    IntStream levelsBeyond(Footprint other) {
        IntToDoubleFunction excess =
                level -> atLevel[level] / Math.max(totalNs, 1) - other.atLevel[level] / Math.max(other.totalNs, 1);
        return IntStream.range(0, atLevel.length)
                .filter(level -> excess.applyAsDouble(level) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> -excess.applyAsDouble(level)))
                .mapToInt(level -> level);
    }

    /** Returns the share of the time that would have to go to another kind of CPU to match another footprint. */
    double misplaced(Footprint other) {
        return IntStream.range(0, levels.tiers())
                        .mapToDouble(tier -> Math.abs(shareOn(cpu -> levels.tier(cpu) == tier)
                                - other.shareOn(cpu -> levels.tier(cpu) == tier)))
                        .sum()
                / 2;
    }

    /** Returns by how many doublings, in the mean, another's time would have to speed up where it is slower than this one's. */
    double fasterThan(Footprint other) {
        double ahead = 0;
        double doublings = 0;
        for (int level = 0; level < atLevel.length - 1; level++) {
            ahead += other.atLevel[level] / Math.max(other.totalNs, 1) - atLevel[level] / Math.max(totalNs, 1);
            doublings += Math.max(ahead, 0)
                    * StrictMath.log((double) levels.performance(level + 1) / levels.performance(level))
                    / StrictMath.log(2);
        }
        return doublings;
    }

    /** Half the speed counts as much as the wrong kind of CPU. */
    double distanceTo(Footprint other) {
        return misplaced(other) + fasterThan(other) + other.fasterThan(this);
    }
}
