package org.capsim.formats.trace.internal.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.StepFunction;

/**
 * Finds the floors under a clock whose limits the trace does not report. A floor is a frequency below which the clock
 * never went for some time, and at which it stayed while thread after thread ran that would have done with less.
 */
final class Floors {
    /** Longer than any governor waits before it lowers a frequency. */
    private static final long SHORTEST_NS = 50_000_000;

    /** The clock of an idle cluster is left where it was, so it takes work to show that it could have dropped. */
    private static final int FEWEST_SLICES = 20;

    /** The demand is only reckoned, and may be too low for a while. A floor that the clock does go below needs this much to spare. */
    private static final double MARGIN = 1.15;

    /** A time in which the clock is at or above a frequency. */
    private static final class Plateau {
        final int khz;
        final long fromNs;

        long toNs;

        /** The slices that ran meanwhile and that a lower frequency would have satisfied. */
        int satisfiedSlices;

        long firstSatisfiedNs;
        long lastSatisfiedNs;

        Plateau(int khz, long fromNs) {
            this.khz = khz;
            this.fromNs = fromNs;
        }

        void addSatisfied(long timeNs, int slices) {
            firstSatisfiedNs = satisfiedSlices == 0 ? timeNs : firstSatisfiedNs;
            lastSatisfiedNs = timeNs;
            satisfiedSlices += slices;
        }
    }

    private final FrequencyPolicy policy;
    private final Demand demand;
    private final int lowestKhz;
    private final boolean skipsInefficient;

    /** The plateaus that the clock is on, the highest first. */
    private final Deque<Plateau> open = new ArrayDeque<>();

    private final List<Plateau> found = new ArrayList<>();

    private Floors(FrequencyPolicy policy, Demand demand, int lowestKhz, boolean skipsInefficient) {
        this.skipsInefficient = skipsInefficient;
        this.lowestKhz = lowestKhz;
        this.policy = policy;
        this.demand = demand;
    }

    /** Returns the floor from each time in the trace on at which it changes. */
    static NavigableMap<Long, Integer> of(
            FrequencyPolicy policy, Evidence evidence, Demand demand, boolean skipsInefficient) {
        Recording recording = evidence.recording();
        StepFunction khz = evidence.speeds().khz(policy.cpus().get(0));
        IntSummaryStatistics seen = new IntSummaryStatistics();
        khz.forEach(evidence.zeroNs(), recording.endNs(), (from, to, value) -> seen.accept(value));
        Floors floors = new Floors(policy, demand, seen.getMin(), skipsInefficient);
        khz.forEach(recording.startNs(), recording.endNs(), floors::take);
        floors.closeAbove(0, Long.MAX_VALUE);
        return floors.changes();
    }

    private void take(long fromNs, long toNs, int khz) {
        closeAbove(khz, fromNs);
        if (open.isEmpty() || open.getFirst().khz < khz) {
            // A floor under the first frequencies may have been there before the trace began.
            open.push(new Plateau(khz, open.isEmpty() ? 0 : fromNs));
        }
        policy.states().stream()
                .filter(state -> !(skipsInefficient && state.inefficient()))
                .mapToInt(FrequencyPolicy.State::khz)
                .filter(step -> step < khz)
                .max()
                .ifPresent(below -> demand.forEachSatisfiedBy(
                        khz == lowestKhz ? below : below / MARGIN,
                        policy,
                        fromNs,
                        toNs,
                        open.getFirst()::addSatisfied));
    }

    private void closeAbove(int khz, long nowNs) {
        while (!open.isEmpty() && open.getFirst().khz > khz) {
            Plateau plateau = open.pop();
            plateau.toNs = nowNs;
            if (plateau.satisfiedSlices >= FEWEST_SLICES
                    && plateau.lastSatisfiedNs - plateau.firstSatisfiedNs >= SHORTEST_NS) {
                found.add(plateau);
            }
        }
    }

    /** Two plateaus lie either apart or one within the other, so the lower ones are laid down first. */
    private NavigableMap<Long, Integer> changes() {
        NavigableMap<Long, Integer> changes = new TreeMap<>();
        found.sort(Comparator.comparingInt(plateau -> plateau.khz));
        for (Plateau plateau : found) {
            Long before = changes.floorKey(plateau.toNs);
            changes.put(
                    plateau.toNs,
                    changes.getOrDefault(
                            before == null ? plateau.toNs : before,
                            policy.states().get(0).khz()));
            changes.put(plateau.fromNs, plateau.khz);
        }
        changes.remove(Long.MAX_VALUE);
        return changes;
    }
}
