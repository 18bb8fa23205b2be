package org.capsim.analysis.replay;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;

/** One side's course in a fixed number of columns, so that its size does not grow with the trace. */
final class Timeline {
    static final int COLUMNS = 1000;

    /** The busiest tasks, which are the first in the workload, are told apart. All others count as one more. */
    static final int NAMED_TASKS = 10;

    /** Leaves room for a replay that takes longer than the recording. */
    private static final double MARGIN = 1.1;

    private final long columnNs;

    /** By CPU, and made when it first runs something: for each column, the time of each task. */
    private final float[][] taskNs;

    private final double[][] cycles;

    Timeline(int cpus, long recordedNs) {
        columnNs = (long) (MARGIN * recordedNs / COLUMNS) + 1;
        taskNs = new float[cpus][0];
        cycles = new double[cpus][0];
    }

    long lengthNs() {
        return columnNs * COLUMNS;
    }

    void add(int task, int cpu, long fromNs, long toNs, int khz) {
        if (cycles[cpu].length == 0) {
            taskNs[cpu] = new float[COLUMNS * (NAMED_TASKS + 1)];
            cycles[cpu] = new double[COLUMNS];
        }
        for (long column = fromNs / columnNs; column < COLUMNS && column * columnNs < toNs; column++) {
            long nanos = Math.min(toNs, (column + 1) * columnNs) - Math.max(fromNs, column * columnNs);
            taskNs[cpu][cell((int) column, Math.min(task, NAMED_TASKS))] += (float) nanos;
            cycles[cpu][(int) column] += (double) nanos * khz;
        }
    }

    /** Returns the share of a column, from 0 to 1, for which a CPU was busy. */
    double load(int cpu, int column) {
        return busyNs(cpu, column) / columnNs;
    }

    /** Returns the task that ran most in a column, or {@link #NAMED_TASKS} for the others. */
    int busiestTask(int cpu, int column) {
        return IntStream.rangeClosed(0, NAMED_TASKS)
                .boxed()
                .max(Comparator.comparing(task -> taskNs[cpu][cell(column, task)]))
                .orElseThrow();
    }

    /** Returns the mean frequency at which some CPUs worked in a column, or 0. */
    double khz(CpuSet cpus, int column) {
        double busy = cpus.stream().mapToDouble(cpu -> busyNs(cpu, column)).sum();
        return busy == 0
                ? 0
                : cpus.stream()
                                .filter(cpu -> cycles[cpu].length > 0)
                                .mapToDouble(cpu -> cycles[cpu][column])
                                .sum()
                        / busy;
    }

    private double busyNs(int cpu, int column) {
        return cycles[cpu].length == 0
                ? 0
                : IntStream.rangeClosed(0, NAMED_TASKS)
                        .mapToDouble(task -> taskNs[cpu][cell(column, task)])
                        .sum();
    }

    private static int cell(int column, int task) {
        return column * (NAMED_TASKS + 1) + task;
    }
}
