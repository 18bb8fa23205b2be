package org.capsim.api.plugin;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.apiguardian.api.API;

/** Lets an extension add its own numbers to the result and the summary of a run. Inject it. */
public interface Figures {
    /**
     * Adds a figure. It is read only when a result is made, so counting costs the run no more than an increment.
     *
     * @param name what the summary calls it; begin with the extension's name, as in {@code lottery.draws}
     * @throws IllegalArgumentException if the run has a figure of that name already
     */
    void add(String name, LongSupplier value);

    /**
     * Supplies the value of a metric that the plugin {@linkplain CapsimPlugin#metrics declares}. It is read only when a
     * result is made, and is unknown if it is not finite.
     *
     * @throws IllegalArgumentException if no plugin declares the metric, or the run measures it already
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void measure(PluginMetric metric, DoubleSupplier value) {
        throw new UnsupportedOperationException("only capsim's own figures take metrics");
    }

    /** Has some figures start afresh when the run's warm-up ends, so that they leave it out as capsim's own do. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void afterWarmUp(Runnable restart) {
        throw new UnsupportedOperationException("only capsim's own figures know of a warm-up");
    }
}
