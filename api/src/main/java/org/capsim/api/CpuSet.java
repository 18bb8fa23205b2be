package org.capsim.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of CPU numbers. Looping with {@link #size} and {@link #get} allocates nothing.
 */
public final class CpuSet {
    /** One more than the highest CPU number. */
    public static final int MAX_CPUS = 4096;

    /** The set without CPUs. */
    public static final CpuSet EMPTY = of();

    private final int[] cpus;
    private final long[] words;
    /** The first word, which on most boards is the only one. */
    private final long lowest;

    private final int hash;

    private CpuSet(BitSet bits) {
        cpus = new int[bits.cardinality()];
        for (int i = 0, cpu = -1; i < cpus.length; i++) {
            cpu = bits.nextSetBit(cpu + 1);
            cpus[i] = cpu;
        }
        words = bits.toLongArray();
        lowest = words.length == 0 ? 0 : words[0];
        hash = Arrays.hashCode(words);
    }

    /** Returns the set of the given CPUs. */
    public static CpuSet of(int... cpus) {
        BitSet bits = new BitSet();
        for (int cpu : cpus) {
            bits.set(checked(cpu));
        }
        return new CpuSet(bits);
    }

    /** Returns the CPUs from {@code first} to {@code last}, both included. */
    public static CpuSet range(int first, int last) {
        BitSet bits = new BitSet();
        bits.set(checked(first), checked(last) + 1);
        return new CpuSet(bits);
    }

    /** Reads Linux's list form, such as {@code 0-3,6}. */
    public static CpuSet parse(String list) {
        BitSet bits = new BitSet();
        for (String part : list.isBlank() ? new String[0] : list.split(",", -1)) {
            String[] ends = part.split("-", -1);
            int first = number(ends[0], list);
            int last = number(ends[ends.length - 1], list);
            if (ends.length > 2 || last < first) {
                throw notAList(list);
            }
            bits.set(first, last + 1);
        }
        return new CpuSet(bits);
    }

    private static int number(String text, String list) {
        try {
            return checked(Integer.parseInt(text.strip()));
        } catch (NumberFormatException e) {
            throw notAList(list);
        }
    }

    private static InputException notAList(String list) {
        return new InputException("'" + list + "' is not a CPU list; write one like 0-3,6");
    }

    private static int checked(int cpu) {
        if (cpu < 0 || cpu >= MAX_CPUS) {
            throw new InputException("there is no CPU " + cpu + "; use numbers from 0 to " + (MAX_CPUS - 1));
        }
        return cpu;
    }

    /** Returns the number of CPUs. */
    public int size() {
        return cpus.length;
    }

    /** Whether the set has no CPU. */
    public boolean isEmpty() {
        return cpus.length == 0;
    }

    /** Returns the CPU at a position in ascending order. */
    public int get(int index) {
        return cpus[index];
    }

    /** Returns the position of the lowest CPU that is at least {@code cpu}, or {@link #size} if there is none. */
    public int indexFrom(int cpu) {
        int found = Arrays.binarySearch(cpus, cpu);
        return found >= 0 ? found : -found - 1;
    }

    /** Whether the CPU is in the set. */
    public boolean contains(int cpu) {
        int word = cpu >>> 6;
        long bits = word == 0 ? lowest : word < words.length ? words[word] : 0;
        return (bits & (1L << cpu)) != 0;
    }

    /** Whether every CPU of {@code other} is in this set. */
    public boolean containsAll(CpuSet other) {
        for (int i = 0; i < other.words.length; i++) {
            if (i >= words.length || (other.words[i] & ~words[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether the sets share a CPU. */
    public boolean intersects(CpuSet other) {
        for (int i = Math.min(words.length, other.words.length) - 1; i >= 0; i--) {
            if ((words[i] & other.words[i]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the CPUs that are in both sets. */
    public CpuSet and(CpuSet other) {
        BitSet bits = BitSet.valueOf(words);
        bits.and(BitSet.valueOf(other.words));
        return new CpuSet(bits);
    }

    /** Returns the CPUs that are in either set. */
    public CpuSet or(CpuSet other) {
        BitSet bits = BitSet.valueOf(words);
        bits.or(BitSet.valueOf(other.words));
        return new CpuSet(bits);
    }

    /** Returns the CPUs of this set that are not in {@code other}. */
    public CpuSet without(CpuSet other) {
        BitSet bits = BitSet.valueOf(words);
        bits.andNot(BitSet.valueOf(other.words));
        return new CpuSet(bits);
    }

    /** Returns the CPUs in ascending order. */
    public IntStream stream() {
        return Arrays.stream(cpus);
    }

    /** Returns the set as a sentence names it: {@code CPU 7} or {@code CPUs 0-3,6}. */
    public String inWords() {
        return (size() == 1 ? "CPU " : "CPUs ") + this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CpuSet set && hash == set.hash && Arrays.equals(words, set.words);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Returns Linux's list form, such as {@code 0-3,6}. */
    @Override
    public String toString() {
        StringJoiner list = new StringJoiner(",");
        int start = 0;
        for (int i = 0; i < cpus.length; i++) {
            if (i + 1 == cpus.length || cpus[i + 1] != cpus[i] + 1) {
                list.add(start == i ? Integer.toString(cpus[i]) : cpus[start] + "-" + cpus[i]);
                start = i + 1;
            }
        }
        return list.toString();
    }
}
