package org.capsim.kernel.internal.plugin;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.capsim.api.plugin.Figures;

/** The figures that the extensions of one run have added. */
final class FigureSheet implements Figures {
    private final Map<String, LongSupplier> figures = new TreeMap<>();

    @Override
    public void add(String name, LongSupplier value) {
        if (figures.putIfAbsent(name, value) != null) {
            throw new IllegalArgumentException("there is a figure named '" + name + "' already");
        }
    }

    Map<String, Long> read() {
        Map<String, Long> values = new TreeMap<>();
        for (Map.Entry<String, LongSupplier> figure : figures.entrySet()) {
            try {
                values.put(figure.getKey(), figure.getValue().getAsLong());
            } catch (RuntimeException e) {
                throw Faults.translate("the plugin figure '" + figure.getKey() + "' cannot be read", e);
            }
        }
        return values;
    }
}
