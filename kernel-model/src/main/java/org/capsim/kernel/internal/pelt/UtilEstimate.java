package org.capsim.kernel.internal.pelt;

import java.util.function.IntSupplier;
import org.capsim.api.Capacity;

/** What a task's utilization has lately been at the end of an activation: {@code util_est}. */
final class UtilEstimate {

    /** A drop of the utilization by less than this, about 1%, is passed over. */
    private static final int MARGIN = Capacity.SCALE / 100;

    /** A new sample counts for a quarter of the estimate. */
    private static final int WEIGHT_SHIFT = 2;

    private final TaskLoadRules rules;
    private final IntSupplier limit;
    private int value;
    private boolean sampled;

    UtilEstimate(TaskLoadRules rules, IntSupplier limit) {
        this.limit = limit;
        this.rules = rules;
    }

    int value() {
        return value;
    }

    void startAt(int utilization) {
        value = utilization;
    }

    void utilizationChanged() {
        sampled = false;
    }

    /** The estimate rises at once and falls slowly. */
    void sample(Signal signal, int capacity) {
        if (sampled) {
            return;
        }
        int drop = value - signal.util;
        if (drop <= 0) {
            value = signal.util;
        } else if (drop >= MARGIN) {
            if (signal.util > capacity && rules.holdsAboveCapacity()) {
                // This CPU cannot have given the task what it needs, so the sample says nothing.
                return;
            }
            boolean hadToWait = signal.util + MARGIN < signal.runnable;
            if (!(hadToWait && rules.holdsWhileWaiting())) {
                value = ((value << WEIGHT_SHIFT) - drop) >> WEIGHT_SHIFT;
            }
        }
        value = Math.min(value, limit.getAsInt());
        sampled = true;
    }
}
