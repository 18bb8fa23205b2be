package org.capsim.sched.dl.internal;

import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Timer;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * A constant-bandwidth server: so much runtime, to be used by a deadline that moves on as it is used. Both a task and
 * the fair server are one: {@code struct sched_dl_entity}.
 */
abstract sealed class Budget permits TaskBudget, ServerBudget {
    /** Times lose this many bits before they are multiplied, so that the product fits. */
    private static final int PRODUCT_SHIFT = 10;

    final Kernel kernel;
    final Timer replenishment;

    /** The reservation from which periods are filled. A task that has inherited one uses its donor's. */
    Reservation terms = Reservation.NONE;

    long bandwidth;
    long runtime;
    long deadline = Long.MIN_VALUE / 2;
    boolean throttled;

    /** Whether the budget competes in its CPU's queue. */
    boolean ready;

    private final Timer zeroLag;

    /** The queue whose active bandwidth includes this one's, if any does. */
    private @Nullable DeadlineQueue countedIn;

    private @Nullable DeadlineQueue assignedTo;

    Budget(Kernel kernel) {
        this.kernel = kernel;
        replenishment = kernel.newTimer(this::replenishmentDue);
        zeroLag = kernel.newTimer(this::deactivate);
    }

    abstract void replenishmentDue();

    void startPeriod() {
        deadline = kernel.now() + terms.deadlineNs();
        runtime = terms.runtimeNs();
    }

    long nextPeriod() {
        return deadline - terms.deadlineNs() + terms.periodNs();
    }

    /** Gives as many periods' runtime as pays off an overrun, each at the price of a later deadline. */
    void refill() {
        while (runtime <= 0) {
            deadline += terms.periodNs();
            runtime += terms.runtimeNs();
        }
        if (deadline < kernel.now()) {
            startPeriod();
        }
        throttled = false;
    }

    /** Whether using the runtime left by the deadline would take more than was reserved: {@code dl_entity_overflow}. */
    boolean wouldOverrun() {
        long timeLeft = deadline - kernel.now();
        return timeLeft < 0
                || (timeLeft >> PRODUCT_SHIFT) * (terms.runtimeNs() >> PRODUCT_SHIFT)
                        < (terms.deadlineNs() >> PRODUCT_SHIFT) * (runtime >> PRODUCT_SHIFT);
    }

    /** Keeps the deadline and gives up the runtime that no longer fits before it: the revised CBS rule. */
    void shrinkToFit() {
        runtime = (Bandwidth.of(terms.runtimeNs(), terms.deadlineNs()) * (deadline - kernel.now())) >> Bandwidth.SHIFT;
    }

    /** Makes the bandwidth belong to a CPU or, with null, to none. */
    void assignTo(@Nullable DeadlineQueue queue) {
        if (assignedTo != null) {
            assignedTo.assignedBandwidth -= bandwidth;
        }
        assignedTo = queue;
        if (queue != null) {
            queue.assignedBandwidth += bandwidth;
        }
    }

    /** Counts the bandwidth as in use on a CPU, for its frequency and for reclaiming: {@code task_contending}. */
    void activate(DeadlineQueue queue) {
        if (countedIn != null) {
            zeroLag.cancel();
        } else if (queue.hasReclaimer || kernel.frequencyFollowsLoad()) {
            countedIn = queue;
            queue.addActiveBandwidth(bandwidth);
        }
    }

    /** Returns the capacity that the budget reserves on a CPU now. */
    int reservedOn(int cpu) {
        return countedIn != null && countedIn.cpu == cpu ? Bandwidth.toCapacity(bandwidth) : 0;
    }

    void deactivate() {
        DeadlineQueue queue = countedIn;
        if (queue != null) {
            zeroLag.cancel();
            countedIn = null;
            queue.addActiveBandwidth(-bandwidth);
        }
    }

    /** A sleeper's bandwidth counts until it is no longer ahead of its share: {@code task_non_contending}. */
    void deactivateAtZeroLag() {
        if (countedIn == null) {
            return;
        }
        long time = deadline - (long) ((double) runtime * (double) terms.periodNs() / (double) terms.runtimeNs());
        if (time < kernel.now()) {
            deactivate();
        } else {
            zeroLag.start(time);
        }
    }
}
