package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.capsim.analysis.Change;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/** Every combination of the values of some axes. Each is a setting, and the last axis varies fastest. */
final class Axes {
    private final List<Axis> list;
    private final int size;

    Axes(List<Axis> axes) {
        list = List.copyOf(axes);
        long settings = 1;
        Set<String> keys = new HashSet<>();
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw new InputException(
                        Printable.quoted(axis.key()) + " is varied twice; give its values in one list");
            }
            if (axis.key().equals("plugin")) {
                throw new InputException(
                        "a sweep has one set of plugins; load them all, and vary what picks among them");
            }
            settings *= axis.changes().size();
            if (settings > Sweep.MAX_POINTS) {
                throw Sweep.tooManyPoints();
            }
        }
        size = (int) settings;
    }

    List<Axis> list() {
        return list;
    }

    int size() {
        return size;
    }

    List<String> keys() {
        return list.stream().map(Axis::key).toList();
    }

    List<Change> changes(int setting) {
        Change[] changes = new Change[list.size()];
        int rest = Objects.checkIndex(setting, size);
        for (int axis = changes.length - 1; axis >= 0; axis--) {
            List<Change> values = list.get(axis).changes();
            changes[axis] = values.get(rest % values.size());
            rest /= values.size();
        }
        return List.of(changes);
    }

    /** Each board that an axis names may be another chip, and the first setting may be the first to rate one. */
    List<List<Change>> boardVariants() {
        List<List<Change>> variants = new ArrayList<>(List.of(changes(0)));
        list.stream()
                .filter(axis -> axis.key().equals("platform"))
                .forEach(axis -> axis.changes().forEach(board -> variants.add(List.of(board))));
        return variants;
    }
}
