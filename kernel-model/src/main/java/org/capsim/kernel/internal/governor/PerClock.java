package org.capsim.kernel.internal.governor;

import java.util.Arrays;
import java.util.function.Function;
import org.capsim.api.cpufreq.CpuClock;
import org.jspecify.annotations.Nullable;

/** A governor's state for each of its clocks, made when the clock is first met. */
final class PerClock<T> {
    private final Function<CpuClock, T> creator;
    private @Nullable Object[] states = {};

    PerClock(Function<CpuClock, T> creator) {
        this.creator = creator;
    }

    @SuppressWarnings("unchecked") // Only the creator fills the array.
    T of(CpuClock clock) {
        Object state = clock.index() < states.length ? states[clock.index()] : null;
        return state == null ? create(clock) : (T) state;
    }

    private T create(CpuClock clock) {
        if (clock.index() >= states.length) {
            states = Arrays.copyOf(states, 2 * clock.index() + 1);
        }
        T state = creator.apply(clock);
        states[clock.index()] = state;
        return state;
    }
}
