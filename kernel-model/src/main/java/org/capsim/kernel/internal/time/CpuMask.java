package org.capsim.kernel.internal.time;

import java.util.function.IntConsumer;

/** A mutable set of CPUs for the event loop, which cannot afford {@link BitSet}'s bookkeeping. */
public final class CpuMask {
    private final long[] words;
    /** A bit for each word that is not empty; 64 words hold {@link CpuSet#MAX_CPUS}. */
    private long usedWords;

    public CpuMask(int cpus) {
        words = new long[(cpus + 63) >> 6];
    }

    public boolean isEmpty() {
        return usedWords == 0;
    }

    public boolean hasSeveral() {
        return Long.bitCount(usedWords) > 1
                || (usedWords != 0 && Long.bitCount(words[Long.numberOfTrailingZeros(usedWords)]) > 1);
    }

    public void add(int cpu) {
        words[cpu >> 6] |= 1L << cpu;
        usedWords |= 1L << (cpu >> 6);
    }

    /** Adds the CPUs of some bits, which count from a given CPU on and end within its word. */
    void addAll(int first, long bits) {
        if (bits != 0) {
            words[first >> 6] |= bits << first;
            usedWords |= 1L << (first >> 6);
        }
    }

    public void remove(int cpu) {
        long rest = words[cpu >> 6] & ~(1L << cpu);
        words[cpu >> 6] = rest;
        if (rest == 0) {
            usedWords &= ~(1L << (cpu >> 6));
        }
    }

    /** Removes the lowest CPU and returns it, or -1. */
    int poll() {
        if (isEmpty()) {
            return -1;
        }
        int cpu = firstIn(usedWords);
        remove(cpu);
        return cpu;
    }

    /** Returns the next CPU after a given one in a set that is not empty; after the highest comes the lowest. */
    public int after(int cpu) {
        long above = words[cpu >> 6] & (-2L << cpu);
        if (above != 0) {
            return (cpu & -64) + Long.numberOfTrailingZeros(above);
        }
        long laterWords = usedWords & (-2L << (cpu >> 6));
        return firstIn(laterWords != 0 ? laterWords : usedWords);
    }

    private int firstIn(long someWords) {
        int word = Long.numberOfTrailingZeros(someWords);
        return (word << 6) + Long.numberOfTrailingZeros(words[word]);
    }

    /** Passes each CPU on, from the lowest. */
    public void forEach(IntConsumer action) {
        for (long used = usedWords; used != 0; used &= used - 1) {
            int word = Long.numberOfTrailingZeros(used);
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                action.accept((word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
    }
}
