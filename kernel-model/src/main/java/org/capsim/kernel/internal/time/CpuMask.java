package org.capsim.kernel.internal.time;

import java.util.BitSet;

/** A mutable set of CPUs for the event loop, which cannot afford {@link BitSet}'s bookkeeping. */
public final class CpuMask {
    private final long[] words;
    private int size;

    public CpuMask(int cpus) {
        words = new long[(cpus + 63) >> 6];
    }

    public int size() {
        return size;
    }

    public void add(int cpu) {
        long before = words[cpu >> 6];
        words[cpu >> 6] = before | (1L << cpu);
        size += 1 - (int) ((before >>> cpu) & 1);
    }

    public void remove(int cpu) {
        long before = words[cpu >> 6];
        words[cpu >> 6] = before & ~(1L << cpu);
        size -= (int) ((before >>> cpu) & 1);
    }

    /** Returns the lowest CPU that is at least {@code cpu}, or -1. */
    public int from(int cpu) {
        long wanted = -1L << cpu;
        for (int word = cpu >> 6; word < words.length; word++, wanted = -1) {
            long bits = words[word] & wanted;
            if (bits != 0) {
                return (word << 6) + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }
}
