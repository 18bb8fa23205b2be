package org.capsim.sched.walt.internal;

import org.capsim.api.Capacity;

/** Remembers in which tenths of the scale a task's windows have lately fallen, and expects the next such tenth: {@code get_pred_busy}. */
final class LoadPredictor {
    private static final int TENTHS = 10;
    private static final int HABIT = 16;
    private static final int FIRST_GAIN = 8;
    private static final int FADING = 2;
    private static final int STRONGEST = 255;

    private final int[] strengths = new int[TENTHS];

    /** The lowest two tenths count as one. */
    private static int tenthOf(int size) {
        return Math.max(1, Math.min(size * TENTHS / Capacity.SCALE, TENTHS - 1));
    }

    void learn(int size) {
        int hit = tenthOf(size);
        for (int tenth = 0; tenth < TENTHS; tenth++) {
            int change = tenth != hit ? -FADING : strengths[tenth] >= HABIT ? HABIT : FIRST_GAIN;
            strengths[tenth] = Math.max(0, Math.min(strengths[tenth] + change, STRONGEST));
        }
    }

    /** Returns the latest size in the first remembered tenth from this size up, or else that tenth's middle, but no less than this size. */
    int predict(int size, int[] latestFirst) {
        int tenth = tenthOf(size);
        while (tenth < TENTHS && strengths[tenth] == 0) {
            tenth++;
        }
        if (tenth == TENTHS) {
            return size;
        }
        for (int past : latestFirst) {
            if (tenthOf(past) == tenth) {
                return Math.max(size, past);
            }
        }
        return tenth == tenthOf(size) ? size : (2 * tenth + 1) * Capacity.SCALE / (2 * TENTHS);
    }
}
