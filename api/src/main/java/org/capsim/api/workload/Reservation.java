package org.capsim.api.workload;

/**
 * The times that {@code sched_setattr} takes. A fair policy reads the runtime as the slice that it asks for.
 *
 * @param runtimeNs the budget in each period
 * @param deadlineNs the time from a release by which the budget must have been given
 * @param periodNs the time between releases
 */
public record Reservation(long runtimeNs, long deadlineNs, long periodNs) {
    /** No budget, and the default slice. */
    public static final Reservation NONE = new Reservation(0, 0, 0);
}
