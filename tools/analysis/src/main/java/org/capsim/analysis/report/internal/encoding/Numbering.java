package org.capsim.analysis.report.internal.encoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values from 1. A plugin may invent names without end, so past a limit new values get 0. */
public final class Numbering<T> {
    private final int limit;
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    public Numbering(int limit) {
        this.limit = limit;
    }

    public int of(T value) {
        Integer known = numbers.get(value);
        if (known != null) {
            return known;
        }
        if (values.size() == limit) {
            return 0;
        }
        values.add(value);
        numbers.put(value, values.size());
        return values.size();
    }

    public List<T> values() {
        return values;
    }
}
