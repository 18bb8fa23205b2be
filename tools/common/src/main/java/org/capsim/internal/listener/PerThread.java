package org.capsim.internal.listener;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** A value for each thread, made when the thread is first seen. */
public final class PerThread<T> {
    private final List<@Nullable T> byId = new ArrayList<>();
    private final List<T> all = new ArrayList<>();
    private final Function<TaskView, T> maker;

    public PerThread(Function<TaskView, T> maker) {
        this.maker = maker;
    }

    public T of(TaskView task) {
        while (byId.size() <= task.id()) {
            byId.add(null);
        }
        T value = byId.get(task.id());
        if (value == null) {
            value = maker.apply(task);
            byId.set(task.id(), value);
            all.add(value);
        }
        return value;
    }

    public List<T> all() {
        return all;
    }
}
