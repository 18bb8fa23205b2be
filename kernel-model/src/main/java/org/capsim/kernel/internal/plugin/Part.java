package org.capsim.kernel.internal.plugin;

/**
 * An extension that a run has picked and built.
 *
 * @param name the name by which it was picked
 * @param plugin the name of the plugin that offers it
 * @param label how messages call it, such as {@code class 'cfs' of plugin 'sched-cfs' (built in)}
 * @param instance the run's object
 */
public record Part<T>(String name, String plugin, String label, T instance) {}
