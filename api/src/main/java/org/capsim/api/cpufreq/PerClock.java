package org.capsim.api.cpufreq;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Arrays;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A governor's state for each of its clocks, made when the clock is first met.
 *
 * @param <T> the type of the state
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public final class PerClock<T> {
    private final Function<CpuClock, T> creator;
    private @Nullable Object[] states = {};

    /** Creates the state of each clock with a function. */
    public PerClock(Function<CpuClock, T> creator) {
        this.creator = creator;
    }

    /** Returns a clock's state. */
    @SuppressWarnings("unchecked") // Only the creator fills the array.
    public T get(CpuClock clock) {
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
