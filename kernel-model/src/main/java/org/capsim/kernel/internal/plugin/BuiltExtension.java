package org.capsim.kernel.internal.plugin;

/**
 * An extension that a run has picked and built.
 *
 * @param name the name by which it was picked
 * @param label how messages call it, such as {@code class 'cfs' of plugin 'sched-cfs' (built in)}
 * @param instance the run's object
 */
public record BuiltExtension<T>(String name, String label, T instance) {}
