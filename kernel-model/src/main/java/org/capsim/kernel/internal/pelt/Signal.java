package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;

/**
 * Three decaying sums over the same past, and their means: {@code struct sched_avg}. Its users extend it, which saves
 * the step to another object on every read.
 */
class Signal {

    long updatedAt;

    /** How far the present period has gone. */
    int phase;

    long loadSum;
    long runnableSum;
    long utilSum;
    long load;
    int runnable;
    int util;

    /** Adds the time until now to the sums, and says whether a period has ended, so that the means are out of date. */
    boolean accumulate(long now, long weight, int runnableTasks, boolean running) {
        long units = (now - updatedAt) >> Decay.UNIT_SHIFT;
        if (units <= 0) {
            updatedAt = Math.min(updatedAt, now);
            return false;
        }
        return advance(units, weight, runnableTasks, running);
    }

    private boolean advance(long units, long weight, int runnableTasks, boolean running) {
        updatedAt += units << Decay.UNIT_SHIFT;
        if (phase + units < Decay.PERIOD) {
            phase += (int) units;
            add(units, weight, runnableTasks, running);
            return false;
        }
        add(closePeriods(units), weight, runnableTasks, running);
        return true;
    }

    /** Moves on by some units that end at least one period, and returns what they amount to after their decay. */
    private long closePeriods(long units) {
        long periods = (phase + units) >> Decay.PERIOD_SHIFT;
        int head = Decay.PERIOD - phase;
        phase = (int) (phase + units) & (Decay.PERIOD - 1);
        loadSum = Decay.apply(loadSum, periods);
        runnableSum = Decay.apply(runnableSum, periods);
        utilSum = Decay.apply(utilSum, periods);
        return Decay.span(head, periods, phase);
    }

    private void add(long span, long weight, int runnableTasks, boolean running) {
        if (weight > 0) {
            loadSum += weight * span;
            runnableSum += (runnableTasks * span) << Capacity.SHIFT;
            utilSum += running ? span << Capacity.SHIFT : 0;
        }
    }

    void refreshMeans(long weight) {
        int full = fullSum();
        load = weight * loadSum / full;
        runnable = (int) (runnableSum / full);
        util = (int) (utilSum / full);
    }

    /** Returns the sum that an unbroken past would have at this point of the period. */
    int fullSum() {
        return Decay.CLOSED_SUM + phase;
    }

    /** Takes a task's share out. Rounding must not leave a sum too small for its mean. */
    void subtractLoad(long mean, long sum) {
        load = Math.max(0, load - mean);
        loadSum = Math.max(loadSum - sum, load * Decay.CLOSED_SUM);
    }

    void subtractRunnable(int mean, long sum) {
        runnable = Math.max(0, runnable - mean);
        runnableSum = Math.max(runnableSum - sum, (long) runnable * Decay.CLOSED_SUM);
    }

    void subtractUtil(int mean, long sum) {
        util = Math.max(0, util - mean);
        utilSum = Math.max(utilSum - sum, (long) util * Decay.CLOSED_SUM);
    }
}
