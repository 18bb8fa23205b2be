package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.Decision;

/** Named numbers in the order of their first mention. There are so few that a search beats a hash table. */
final class NotedFigures {
    private final List<Decision.Figure> figures = new ArrayList<>();

    void put(String name, long value) {
        put(new Decision.Figure(name, value));
    }

    void putAll(NotedFigures others) {
        for (Decision.Figure figure : others.figures) {
            put(figure);
        }
    }

    private void put(Decision.Figure figure) {
        for (int i = 0; i < figures.size(); i++) {
            if (figures.get(i).name().equals(figure.name())) {
                figures.set(i, figure);
                return;
            }
        }
        figures.add(figure);
    }

    List<Decision.Figure> list() {
        return figures;
    }

    void clear() {
        figures.clear();
    }
}
