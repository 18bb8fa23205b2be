package org.capsim.kernel.internal.governor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.capsim.api.cpufreq.CpuClock;
import org.jspecify.annotations.Nullable;

/** A governor's state for each of its clocks, made when the clock is first met. */
final class PerClock<T> {
    private final Function<CpuClock, T> creator;
    private final List<@Nullable T> states = new ArrayList<>();

    PerClock(Function<CpuClock, T> creator) {
        this.creator = creator;
    }

    T of(CpuClock clock) {
        while (states.size() <= clock.index()) {
            states.add(null);
        }
        T state = states.get(clock.index());
        if (state == null) {
            state = creator.apply(clock);
            states.set(clock.index(), state);
        }
        return state;
    }
}
