package org.capsim.kernel.internal.plugin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.capsim.api.plugin.Figures;
import org.capsim.api.plugin.PluginMetric;

/** The figures that the extensions of one run have added. */
final class FigureSheet implements Figures {
    private final Map<String, LongSupplier> figures = new TreeMap<>();
    private final List<PluginMetric> declared;
    private final Map<PluginMetric, DoubleSupplier> metrics = new HashMap<>();

    private final List<Runnable> restarts = new ArrayList<>();

    FigureSheet(List<PluginMetric> declared) {
        this.declared = declared;
    }

    @Override
    public void add(String name, LongSupplier value) {
        if (figures.putIfAbsent(name, value) != null) {
            throw new IllegalArgumentException("there is a figure named '" + name + "' already");
        }
    }

    @Override
    public void measure(PluginMetric metric, DoubleSupplier value) {
        if (!declared.contains(metric)) {
            throw new IllegalArgumentException(
                    "no plugin declares the metric '" + metric.name() + "'; list it in metrics()");
        }
        if (metrics.putIfAbsent(metric, value) != null) {
            throw new IllegalArgumentException("the metric '" + metric.name() + "' is measured already");
        }
    }

    @Override
    public void afterWarmUp(Runnable restart) {
        restarts.add(restart);
    }

    void restart() {
        restarts.forEach(Runnable::run);
    }

    Map<PluginMetric, Double> readMetrics() {
        Map<PluginMetric, Double> values = new HashMap<>();
        metrics.forEach((metric, supplier) -> {
            try {
                values.put(metric, supplier.getAsDouble());
            } catch (RuntimeException e) {
                throw Faults.translate("the plugin metric '" + metric.name() + "' cannot be read", e);
            }
        });
        values.values().removeIf(value -> !Double.isFinite(value));
        return values;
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
