package org.capsim.kernel.internal.time;

import java.util.function.IntConsumer;

/** A mask of any number of CPUs. */
final class WideMask implements CpuMask {
    private final long[] words;
    /** A bit for each word that is not empty; 64 words hold {@link CpuSet#MAX_CPUS}. */
    private long usedWords;

    WideMask(int cpus) {
        words = new long[(cpus + 63) >> 6];
    }

    @Override
    public boolean isEmpty() {
        return usedWords == 0;
    }

    @Override
    public boolean hasSeveral() {
        return Long.bitCount(usedWords) > 1
                || (usedWords != 0 && Long.bitCount(words[Long.numberOfTrailingZeros(usedWords)]) > 1);
    }

    @Override
    public void add(int cpu) {
        words[cpu >> 6] |= 1L << cpu;
        usedWords |= 1L << (cpu >> 6);
    }

    @Override
    public void addAll(int first, long bits) {
        if (bits != 0) {
            words[first >> 6] |= bits << first;
            usedWords |= 1L << (first >> 6);
        }
    }

    @Override
    public void remove(int cpu) {
        long rest = words[cpu >> 6] & ~(1L << cpu);
        words[cpu >> 6] = rest;
        if (rest == 0) {
            usedWords &= ~(1L << (cpu >> 6));
        }
    }

    @Override
    public int first() {
        return firstIn(usedWords);
    }

    @Override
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

    @Override
    public void forEach(IntConsumer action) {
        for (long used = usedWords; used != 0; used &= used - 1) {
            int word = Long.numberOfTrailingZeros(used);
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                action.accept((word << 6) + Long.numberOfTrailingZeros(bits));
            }
        }
    }
}
