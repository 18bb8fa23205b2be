package org.capsim.api.workload;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The times that {@code sched_setattr} takes. A fair policy reads the runtime as the slice that it asks for.
 *
 * @param runtimeNs the budget in each period
 * @param deadlineNs the time from a release by which the budget must have been given
 * @param periodNs the time between releases
 * @param reclaims whether a deadline task may also use bandwidth that others leave unused: {@code SCHED_FLAG_RECLAIM}
 */
public record Reservation(long runtimeNs, long deadlineNs, long periodNs, boolean reclaims) {
    /** No budget, and the default slice. */
    public static final Reservation NONE = new Reservation(0, 0, 0);

    /** Makes a reservation that does not reclaim. */
    public Reservation(long runtimeNs, long deadlineNs, long periodNs) {
        this(runtimeNs, deadlineNs, periodNs, false);
    }

    /** Returns this reservation with other times. */
    public Reservation withTimes(long runtime, long deadline, long period) {
        return new Reservation(runtime, deadline, period, reclaims);
    }

    /** Returns this reservation with or without reclaiming. */
    public Reservation withReclaiming(boolean value) {
        return new Reservation(runtimeNs, deadlineNs, periodNs, value);
    }

    // Spelled out because the generated methods are slow to link, and every run compares these.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reservation that
                && runtimeNs == that.runtimeNs
                && deadlineNs == that.deadlineNs
                && periodNs == that.periodNs
                && reclaims == that.reclaims;
    }

    @Override
    public int hashCode() {
        return Objects.hash(runtimeNs, deadlineNs, periodNs, reclaims);
    }
}
