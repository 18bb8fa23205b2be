package org.capsim.formats.trace.internal.recording;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A value that changes now and then, such as a frequency. Before its first change it is taken to have been the same. */
public final class StepFunction {
    /** Takes a stretch of time in which the value does not change. */
    public interface Visitor {
        void visit(long fromNs, long toNs, int value);
    }

    private long[] times = {};
    private int[] values = {};
    private int size;

    /** Returns a value that never changes. */
    static StepFunction constant(int value) {
        StepFunction steps = new StepFunction();
        steps.set(0, value);
        return steps;
    }

    /** Sets the value from a time on, which is no earlier than the last. */
    void set(long timeNs, int value) {
        if (size > 0 && values[size - 1] == value) {
            return;
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size + 1);
            values = Arrays.copyOf(values, times.length);
        }
        times[size] = timeNs;
        values[size++] = value;
    }

    /** Takes the steps of another up to this one's first. */
    void precedeBy(StepFunction earlier) {
        StepFunction both = new StepFunction();
        for (int step = 0; step < earlier.size && (size == 0 || earlier.times[step] < times[0]); step++) {
            both.set(earlier.times[step], earlier.values[step]);
        }
        for (int step = 0; step < size; step++) {
            both.set(times[step], values[step]);
        }
        times = both.times;
        values = both.values;
        size = both.size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    public long timeNs(int step) {
        return times[step];
    }

    public IntStream values() {
        return Arrays.stream(values, 0, size);
    }

    /** Returns the value at a time, or 0 if there has never been one. */
    public int at(long timeNs) {
        return size == 0 ? 0 : values[stepAt(timeNs)];
    }

    /** Visits the stretches between two times, in order. */
    public void forEach(long fromNs, long toNs, Visitor visitor) {
        long start = fromNs;
        int step = stepAt(fromNs);
        for (; step + 1 < size && times[step + 1] < toNs; step++) {
            visitor.visit(start, times[step + 1], values[step]);
            start = times[step + 1];
        }
        visitor.visit(start, toNs, size == 0 ? 0 : values[step]);
    }

    /** Returns the sum of the value over a time, in its unit times nanoseconds. */
    double integral(long fromNs, long toNs) {
        double[] sum = {0};
        forEach(fromNs, toNs, (start, end, value) -> sum[0] += (double) (end - start) * value);
        return sum[0];
    }

    /** Returns for how long between two times the value was the given one. */
    public long timeAt(int wanted, long fromNs, long toNs) {
        long[] sum = {0};
        forEach(fromNs, toNs, (start, end, value) -> sum[0] += value == wanted ? end - start : 0);
        return sum[0];
    }

    private int stepAt(long timeNs) {
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (times[middle] <= timeNs) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
