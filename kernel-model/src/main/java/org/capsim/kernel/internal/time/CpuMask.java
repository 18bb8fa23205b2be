package org.capsim.kernel.internal.time;

import java.util.function.IntConsumer;

/** A mutable set of CPUs for the event loop, which cannot afford {@link java.util.BitSet}'s bookkeeping. */
public sealed interface CpuMask permits NarrowMask, WideMask {
    /** Returns an empty set with room for so many CPUs. */
    static CpuMask empty(int cpus) {
        return cpus <= Long.SIZE ? new NarrowMask() : new WideMask(cpus);
    }

    boolean isEmpty();

    boolean hasSeveral();

    void add(int cpu);

    /** Adds the CPUs of some bits, which count from a given CPU on and do not cross a multiple of 64. */
    void addAll(int first, long bits);

    void remove(int cpu);

    /** Returns the lowest CPU of a set that is not empty. */
    int first();

    /** Returns the next CPU after a given one in a set that is not empty; after the highest comes the lowest. */
    int after(int cpu);

    /** Passes each CPU on, from the lowest. */
    void forEach(IntConsumer action);

    /** Removes the lowest CPU and returns it, or -1. */
    default int poll() {
        if (isEmpty()) {
            return -1;
        }
        int cpu = first();
        remove(cpu);
        return cpu;
    }
}
