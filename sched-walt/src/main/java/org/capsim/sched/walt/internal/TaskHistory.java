package org.capsim.sched.walt.internal;

import java.util.Arrays;
import org.capsim.api.Capacity;
import org.capsim.api.sched.Task;

/** One task's windows. Times are nanoseconds of work at a capacity of 1024; sizes are on the scale of capacities. */
final class TaskHistory {
    static final int WINDOWS = 5;

    private static final long NEW_FOR_NS = 100_000_000;

    final Task task;

    /** By CPU, what the task ran in this window and in the last. A move to another cluster takes it along. */
    final long[] ran;

    final long[] ranBefore;

    /** The time for which it ran or waited in this window. */
    long runnableNs;

    long ranNs;
    long ranBeforeNs;

    int demand;
    int mean;
    int predicted;

    /** When the task last was runnable. */
    long seenAt;

    long bigEnoughForNs;

    /** Whether the task is among those that the end of a window concerns. */
    boolean listed;

    /** The CPU whose sum for this window has the task, or -1. */
    int countedOn = -1;

    private final int[] sizes = new int[WINDOWS];
    private final LoadPredictor predictor = new LoadPredictor();
    private long activeNs;

    TaskHistory(Task task, int cpus, int sizeIfNew, long bigEnoughForNs) {
        this.task = task;
        this.bigEnoughForNs = bigEnoughForNs;
        ran = new long[cpus];
        ranBefore = new long[cpus];
        demand = task.initialUtilization().orElse(sizeIfNew);
        mean = demand;
        Arrays.fill(sizes, demand);
        activeNs = task.initialUtilization().isPresent() ? NEW_FOR_NS : 0;
    }

    boolean isNew() {
        return activeNs < NEW_FOR_NS;
    }

    /** Ends a window. One in which the task was never runnable leaves its size alone. */
    void closeWindow(long windowNs) {
        System.arraycopy(ran, 0, ranBefore, 0, ran.length);
        Arrays.fill(ran, 0);
        ranBeforeNs = ranNs;
        ranNs = 0;
        countedOn = -1;
        if (runnableNs == 0) {
            return;
        }
        int size = (int) Math.min(runnableNs * Capacity.SCALE / windowNs, Capacity.SCALE);
        runnableNs = 0;
        System.arraycopy(sizes, 0, sizes, 1, WINDOWS - 1);
        sizes[0] = size;
        int sum = 0;
        for (int past : sizes) {
            sum += past;
        }
        mean = sum / WINDOWS;
        demand = Math.max(size, mean);
        predicted = predict(size);
        predictor.learn(size);
        activeNs += windowNs;
    }

    /** A task that outruns its prediction gets a new one. */
    void revisePrediction(long windowNs) {
        int soFar = (int) (ranNs * Capacity.SCALE / windowNs);
        predicted = soFar > predicted ? predict(soFar) : predicted;
    }

    private int predict(int size) {
        return isNew() ? size : predictor.predict(size, sizes);
    }

    /** Books all that the task ran in the two windows on one CPU. */
    void gatherOn(int cpu) {
        Arrays.fill(ran, 0);
        Arrays.fill(ranBefore, 0);
        ran[cpu] = ranNs;
        ranBefore[cpu] = ranBeforeNs;
    }
}
