package org.capsim.api.plugin;

import java.util.function.LongSupplier;

/** Lets an extension add its own numbers to the result and the summary of a run. Inject it. */
public interface Figures {
    /**
     * Adds a figure. It is read only when a result is made, so counting costs the run no more than an increment.
     *
     * @param name what the summary calls it; begin with the extension's name, as in {@code lottery.draws}
     * @throws IllegalArgumentException if the run has a figure of that name already
     */
    void add(String name, LongSupplier value);
}
