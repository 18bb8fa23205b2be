package org.capsim.formats.trace;

import java.util.Comparator;
import java.util.List;

/**
 * Cuts off the wait between starting a recording and starting the application, and its like at the end. Left in, it
 * would water down every figure that is taken over time.
 */
final class QuietEnds {
    /** An end is quiet if it takes at least this share of the busy time between the ends... */
    private static final double LONG = 0.05;

    /** ...and holds at most this share of the work. */
    private static final double LITTLE = 0.001;

    private QuietEnds() {}

    static void cut(List<Burst> bursts, Speeds speeds, Assumptions assumptions) {
        List<Burst> byStart = bursts.stream()
                .sorted(Comparator.comparingLong(burst -> burst.wakeNs))
                .toList();
        List<Burst> byEndBackwards = bursts.stream()
                .sorted(Comparator.comparingLong(burst -> -burst.endNs))
                .toList();
        long start = byStart.get(0).wakeNs;
        long end = byEndBackwards.get(0).endNs;
        double allowance =
                LITTLE * bursts.stream().mapToDouble(b -> b.workNs(speeds)).sum();
        long busyFrom = firstBeyond(allowance, byStart, speeds).wakeNs;
        long busyTo = firstBeyond(allowance, byEndBackwards, speeds).endNs;
        if (busyFrom - start > LONG * (busyTo - busyFrom)) {
            bursts.forEach(burst -> burst.kept &= burst.wakeNs >= busyFrom);
            assumptions.add("the first " + describe(busyFrom - start));
        }
        if (end - busyTo > LONG * (busyTo - busyFrom)) {
            bursts.forEach(burst -> burst.kept &= burst.endNs <= busyTo);
            assumptions.add("the last " + describe(end - busyTo));
        }
    }

    private static Burst firstBeyond(double allowance, List<Burst> bursts, Speeds speeds) {
        double work = 0;
        for (Burst burst : bursts) {
            work += burst.workNs(speeds);
            if (work > allowance) {
                return burst;
            }
        }
        return bursts.get(0);
    }

    private static String describe(long nanos) {
        return Assumptions.seconds(nanos) + " hold under 0.1% of the work and are left out; give a window, such as"
                + " --from 0s, to keep them";
    }
}
