package org.capsim.analysis.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values from 1. A plugin may invent names without end, so past a limit new values get 0. */
final class Numbering<T> {
    private static final int LIMIT = 500;

    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    int of(T value) {
        Integer known = numbers.get(value);
        if (known != null) {
            return known;
        }
        if (values.size() == LIMIT) {
            return 0;
        }
        values.add(value);
        numbers.put(value, values.size());
        return values.size();
    }

    List<T> values() {
        return values;
    }
}
