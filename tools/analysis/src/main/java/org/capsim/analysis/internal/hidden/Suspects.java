package org.capsim.analysis.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Policy;
import org.capsim.formats.trace.ImportedTrace;

/** Draws hypotheses from the way in which replays miss a recording. */
final class Suspects {
    /** A thread runs a little before it gets its settings. */
    private static final double STRAY_SHARE = 0.005;

    /** A miss that is worth explaining, in the unit of a footprint's distances. */
    private static final double LEAST_MISS = 0.08;

    private static final double LEAST_CONTRAST = 0.15;
    private static final int FEWEST_WAKE_UPS = 30;
    private static final long LONG_RUN_NS = 500_000_000;

    private final Levels levels;
    private final Footprints recorded;
    private final ImportedTrace trace;

    Suspects(Levels levels, Footprints recorded, ImportedTrace trace) {
        this.trace = trace;
        this.levels = levels;
        this.recorded = recorded;
    }

    /** Returns what could explain a family's miss, where every replay has that miss. */
    List<Hypothesis> of(List<Integer> family, List<Footprints> replays) {
        Footprint was = recorded.of(family);
        List<Footprint> again =
                replays.stream().map(replay -> replay.of(family)).toList();
        List<Hypothesis> suspects = new ArrayList<>();
        if (oftenPlaced(family)
                && again.stream()
                        .allMatch(replay ->
                                was.fasterThan(replay) + Math.max(meanTier(was) - meanTier(replay), 0) >= LEAST_MISS)) {
            // Time piles up at the speed that a clamp asks for, and below it while the clock has yet to rise.
            IntStream piles = was.levelsBeyond(again.get(0))
                    .filter(level -> level > again.get(0).quantile(0.25))
                    .limit(2);
            IntStream.concat(piles, IntStream.of(tooBigForUnusedKinds(was)))
                    .distinct()
                    .filter(level -> level > 0 && isOwn(family, level))
                    .forEach(level -> suspects.add(boost(family, level)));
        }
        if ((oftenPlaced(family) || was.totalNs() >= LONG_RUN_NS)
                && again.stream()
                        .allMatch(replay ->
                                replay.fasterThan(was) + Math.max(meanTier(replay) - meanTier(was), 0) >= LEAST_MISS)) {
            suspects.add(new Hypothesis.Limit(family, levels.performance(was.quantile(0.25))));
        }
        CpuSet kinds = kindsUsed(was);
        if (showsItsCpus(family)
                && again.stream().allMatch(replay -> replay.shareOn(cpu -> !kinds.contains(cpu)) >= LEAST_MISS)) {
            suspects.add(new Hypothesis.Affinity(family, kinds));
        }
        return suspects;
    }

    /** Returns the cpuset of a family that moved among neighbouring CPUs, and never to the others of their kind. */
    Optional<Hypothesis.Affinity> cpusetOf(List<Integer> family) {
        Footprint was = recorded.of(family);
        CpuSet used = CpuSet.of(IntStream.range(0, levels.cpus())
                .filter(cpu -> was.shareOn(other -> other == cpu) > STRAY_SHARE)
                .toArray());
        boolean isRange = used.size() > 1 && used.get(used.size() - 1) - used.get(0) == used.size() - 1;
        boolean moved = used.stream().allMatch(cpu -> was.shareOn(other -> other == cpu) >= LEAST_MISS);
        return showsItsCpus(family) && isRange && moved && !used.equals(kindsUsed(was))
                ? Optional.of(new Hypothesis.Affinity(family, used))
                : Optional.empty();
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

    /** Where a real-time thread ends up is too much a matter of chance for its CPUs to show an affinity. */
    private boolean showsItsCpus(List<Integer> family) {
        return oftenPlaced(family)
                && family.stream()
                        .map(trace.workload().tasks()::get)
                        .flatMap(Families::requests)
                        .allMatch(
                                request -> request.policy().orElse(Policy.OTHER).equals(Policy.OTHER));
    }

    /** A thread that hardly ever sleeps is where the balancer has left it. Only a clock that stays low under it says more. */
    private boolean oftenPlaced(List<Integer> family) {
        return family.stream()
                        .mapToInt(task -> trace.threads().get(task).wakeUps())
                        .sum()
                >= FEWEST_WAKE_UPS;
    }

    /** Whether a speed comes with a family, and is not just one below which the system seldom goes. */
    private boolean isOwn(List<Integer> family, int level) {
        List<Integer> others = IntStream.range(0, trace.threads().size())
                .boxed()
                .filter(Predicate.not(Set.copyOf(family)::contains))
                .toList();
        Footprint rest = recorded.of(others);
        Footprint own = recorded.of(family);
        return rest.totalNs() < LEAST_MISS * own.totalNs()
                || rest.shareBelow(level) - own.shareBelow(level) >= LEAST_CONTRAST;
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

    /** Returns the lowest level that is beyond the smaller kinds of CPU which a family kept off, or 0 if there are none. */
    private int tooBigForUnusedKinds(Footprint footprint) {
        int smallest = kindsUsed(footprint).stream().map(levels::tier).min().orElse(0);
        return smallest == 0 ? 0 : next(levels.capacity(smallest - 1), 1).orElse(0);
    }
}
