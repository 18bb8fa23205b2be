package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.Cause;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** Keeps the largest few of the parts of a sum, which may have thousands. */
final class LargestCauses {
    static final int MOST = 3;

    /** A part is slight if the largest is this many times as large. */
    private static final int SLIGHT = 10;

    private final List<Cause> kept = new ArrayList<>(MOST);

    void offer(Cause.Kind kind, @Nullable TaskView thread, String origin, long value) {
        if (value <= 0) {
            return;
        }
        int place = kept.size();
        while (place > 0 && kept.get(place - 1).value() < value) {
            place--;
        }
        if (place < MOST) {
            if (kept.size() == MOST) {
                kept.remove(MOST - 1);
            }
            kept.add(place, new Cause(kind, thread, origin, value));
        }
    }

    long first() {
        return kept.isEmpty() ? 0 : kept.get(0).value();
    }

    /** Returns them, the largest first, without those that are slight. */
    List<Cause> causes() {
        long least = first() / SLIGHT;
        while (!kept.isEmpty() && kept.get(kept.size() - 1).value() <= least) {
            kept.remove(kept.size() - 1);
        }
        return List.copyOf(kept);
    }
}
