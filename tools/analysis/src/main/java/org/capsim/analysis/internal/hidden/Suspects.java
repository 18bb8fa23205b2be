package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;

/** Draws hypotheses from the way in which replays miss a recording. */
final class Suspects {
    /** A thread runs a little before it gets its settings. */
    private static final double STRAY_SHARE = 0.005;

    /** A miss that is worth explaining, in the unit of a footprint's distances. */
    private static final double LEAST_MISS = 0.08;

    private final Levels levels;
    private final Footprints recorded;

    Suspects(Levels levels, Footprints recorded) {
        this.levels = levels;
        this.recorded = recorded;
    }

    /** Returns what could explain a family's miss, where every replay has that miss. */
    List<Hypothesis> of(List<Integer> family, List<Footprints> replays) {
        Footprint was = recorded.of(family);
        List<Footprint> again =
                replays.stream().map(replay -> replay.of(family)).toList();
        List<Hypothesis> suspects = new ArrayList<>();
        if (again.stream()
                .allMatch(replay ->
                        was.fasterThan(replay) + Math.max(meanTier(was) - meanTier(replay), 0) >= LEAST_MISS)) {
            // A clock takes a while to rise, so a boosted thread spends some of its time below its clamp.
            IntStream.of(was.quantile(0.1), was.quantile(0.5))
                    .distinct()
                    .filter(level -> level > 0)
                    .forEach(level -> suspects.add(boost(family, level)));
        }
        if (again.stream()
                .allMatch(replay ->
                        replay.fasterThan(was) + Math.max(meanTier(replay) - meanTier(was), 0) >= LEAST_MISS)) {
            suspects.add(new Hypothesis.Limit(family, levels.performance(was.quantile(0.25))));
        }
        CpuSet kinds = kindsUsed(was);
        if (again.stream().allMatch(replay -> replay.shareOn(cpu -> !kinds.contains(cpu)) >= LEAST_MISS)) {
            Stream.of(cpusUsed(was, kinds), kinds)
                    .distinct()
                    .forEach(cpus -> suspects.add(new Hypothesis.Affinity(family, cpus)));
        }
        return suspects;
    }

    /** Returns the same clamp at the next speed of the board, above or below, if there is one. */
    Optional<Hypothesis> shifted(Hypothesis hypothesis, int direction) {
        if (hypothesis instanceof Hypothesis.Boost boost) {
            return next(boost.min(), direction)
                    .map(level -> boost(boost.tasks(), level))
                    .filter(other -> !other.equals(boost));
        }
        if (hypothesis instanceof Hypothesis.Limit limit) {
            return next(limit.max(), direction)
                    .map(level -> new Hypothesis.Limit(limit.tasks(), levels.performance(level)));
        }
        return Optional.empty();
    }

    private Optional<Integer> next(int clamp, int direction) {
        int level = 0;
        while (level < levels.count() - 1 && levels.performance(level) < clamp) {
            level++;
        }
        return Optional.of(level + direction).filter(next -> next >= 0 && next < levels.count());
    }

    /** Any clamp above one speed and up to the next asks for the latter, so the middle is the least wrong. */
    private Hypothesis boost(List<Integer> family, int level) {
        return new Hypothesis.Boost(
                family,
                level == levels.count() - 1
                        ? Capacity.SCALE
                        : (levels.performance(Math.max(level - 1, 0)) + levels.performance(level) + 1) / 2);
    }

    private double meanTier(Footprint footprint) {
        return IntStream.range(1, levels.tiers())
                .mapToDouble(tier -> footprint.shareOn(cpu -> levels.tier(cpu) >= tier))
                .sum();
    }

    private CpuSet kindsUsed(Footprint footprint) {
        return CpuSet.of(IntStream.range(0, levels.cpus())
                .filter(cpu -> footprint.shareOn(other -> levels.tier(other) == levels.tier(cpu)) > STRAY_SHARE)
                .toArray());
    }

    /** A cpuset is a range. Where the CPUs in use are none, or just one, the scheduler has more likely picked them. */
    private static CpuSet cpusUsed(Footprint footprint, CpuSet kinds) {
        CpuSet used = CpuSet.of(kinds.stream()
                .filter(cpu -> footprint.shareOn(other -> other == cpu) > STRAY_SHARE)
                .toArray());
        return used.size() > 1 && used.get(used.size() - 1) - used.get(0) == used.size() - 1 ? used : kinds;
    }
}
