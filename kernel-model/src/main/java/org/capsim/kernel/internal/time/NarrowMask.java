package org.capsim.kernel.internal.time;

import java.util.function.IntConsumer;

/** A mask of up to 64 CPUs, in one word. */
final class NarrowMask implements CpuMask {
    private long word;

    @Override
    public boolean isEmpty() {
        return word == 0;
    }

    @Override
    public boolean hasSeveral() {
        return Long.bitCount(word) > 1;
    }

    @Override
    public void add(int cpu) {
        word |= 1L << cpu;
    }

    @Override
    public void addAll(int first, long bits) {
        word |= bits << first;
    }

    @Override
    public void remove(int cpu) {
        word &= ~(1L << cpu);
    }

    @Override
    public int first() {
        return Long.numberOfTrailingZeros(word);
    }

    @Override
    public int after(int cpu) {
        return (cpu + 1 + Long.numberOfTrailingZeros(Long.rotateRight(word, cpu + 1))) & (Long.SIZE - 1);
    }

    @Override
    public void forEach(IntConsumer action) {
        for (long bits = word; bits != 0; bits &= bits - 1) {
            action.accept(Long.numberOfTrailingZeros(bits));
        }
    }
}
