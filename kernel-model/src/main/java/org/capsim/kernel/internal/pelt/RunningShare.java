package org.capsim.kernel.internal.pelt;

import org.capsim.api.Capacity;

/**
 * The decaying share of time for which a class has run on one CPU: {@code avg_rt} and {@code avg_dl}. It is the
 * utilization of a {@link Signal} that is never attached or moved, so its periods can be read off the clock.
 */
public final class RunningShare {
    private long updatedAtUnit;
    private long sum;
    private int utilization;

    public int utilization() {
        return utilization;
    }

    public long sum() {
        return sum;
    }

    /** Accounts the time until now as running or not, and says whether a period has ended. */
    public boolean update(long now, boolean running) {
        long from = updatedAtUnit;
        long until = now >> Decay.UNIT_SHIFT;
        updatedAtUnit = until;
        long periods = (until >> Decay.PERIOD_SHIFT) - (from >> Decay.PERIOD_SHIFT);
        if (periods == 0) {
            sum += running ? (until - from) << Capacity.SHIFT : 0;
            return false;
        }
        if (running || sum > 0) {
            closePeriods(phaseOf(from), periods, phaseOf(until), running);
        }
        return true;
    }

    private void closePeriods(int oldPhase, long periods, int phase, boolean running) {
        sum = Decay.apply(sum, periods)
                + (running ? Decay.span(Decay.PERIOD - oldPhase, periods, phase) << Capacity.SHIFT : 0);
        utilization = (int) sum / (Decay.CLOSED_SUM + phase);
    }

    private static int phaseOf(long unit) {
        return (int) unit & (Decay.PERIOD - 1);
    }
}
