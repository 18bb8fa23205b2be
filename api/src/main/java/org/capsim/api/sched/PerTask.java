package org.capsim.api.sched;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A class's own state for each task, created on first use and found without hashing.
 *
 * @param <T> the type of the state
 */
public final class PerTask<T> {
    private final Function<Task, T> factory;
    private @Nullable Object[] states = new Object[16];

    /** Creates the state of each task with the factory. */
    public PerTask(Function<Task, T> factory) {
        this.factory = factory;
    }

    /** Returns a task's state. */
    @SuppressWarnings("unchecked") // Only the factory fills the array.
    public T get(Task task) {
        int id = task.id();
        Object state = id < states.length ? states[id] : null;
        return state == null ? create(task) : (T) state;
    }

    private T create(Task task) {
        if (task.id() >= states.length) {
            states = Arrays.copyOf(states, 2 * task.id());
        }
        T state = factory.apply(task);
        states[task.id()] = state;
        return state;
    }
}
