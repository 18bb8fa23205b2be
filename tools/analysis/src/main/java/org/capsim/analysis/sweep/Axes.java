package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.sweep.internal.search.GeneticSearch;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/**
 * Every combination of the values of some axes. Each is a setting, and the last axis varies fastest. A setting is given
 * by its picks: the position of its value on each axis, or {@link GeneticSearch#UNSET} where a search leaves a key alone.
 */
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
            settings = Math.min(settings * axis.changes().size(), Integer.MAX_VALUE);
        }
        size = (int) settings;
    }

    List<Axis> list() {
        return list;
    }

    /** Returns the number of settings, or the largest int if there are more. */
    int size() {
        return size;
    }

    List<String> keys() {
        return list.stream().map(Axis::key).toList();
    }

    List<Integer> picks(int setting) {
        Integer[] picks = new Integer[list.size()];
        int rest = Objects.checkIndex(setting, size);
        for (int axis = picks.length - 1; axis >= 0; axis--) {
            picks[axis] = rest % list.get(axis).changes().size();
            rest /= list.get(axis).changes().size();
        }
        return List.of(picks);
    }

    List<Change> changes(List<Integer> picks) {
        return IntStream.range(0, list.size())
                .filter(axis -> picks.get(axis) != GeneticSearch.UNSET)
                .mapToObj(axis -> list.get(axis).changes().get(picks.get(axis)))
                .toList();
    }

    /** Returns up to a number of settings from all over. Of a vast space, half lie on its diagonal and half at random. */
    Stream<List<Integer>> samples(int most) {
        int count = Math.min(size, most);
        Random random = new Random(0);
        return IntStream.range(0, count)
                .mapToObj(sample -> size <= Sweep.MAX_POINTS
                        ? picks(sample * (size - 1) / Math.max(1, count - 1))
                        : list.stream()
                                .map(axis -> axis.changes().size())
                                .map(values -> sample % 2 == 0 ? sample * values / count : random.nextInt(values))
                                .toList());
    }

    /** Each board that an axis names may be another chip, and the first setting may be the first to rate one. */
    List<List<Change>> boardVariants() {
        List<List<Change>> variants = new ArrayList<>(List.of(changes(picks(0))));
        list.stream()
                .filter(axis -> axis.key().equals("platform"))
                .forEach(axis -> axis.changes().forEach(board -> variants.add(List.of(board))));
        return variants;
    }
}
