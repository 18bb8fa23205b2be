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

    private final List<Cause> kept = new ArrayList<>(MOST + 1);

    void offer(Cause.Kind kind, @Nullable TaskView thread, String origin, long value) {
        int place = kept.size();
        while (place > 0 && kept.get(place - 1).value() < value) {
            place--;
        }
        if (value > 0 && place < MOST) {
            kept.add(place, new Cause(kind, thread, origin, value));
            kept.subList(Math.min(MOST, kept.size()), kept.size()).clear();
        }
    }

    long first() {
        return kept.isEmpty() ? 0 : kept.get(0).value();
    }

    /** Returns them, the largest first, without those that are slight. */
    List<Cause> causes() {
        long least = first() / SLIGHT;
        kept.removeIf(cause -> cause.value() <= least);
        return List.copyOf(kept);
    }
}
