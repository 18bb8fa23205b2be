package org.capsim.analysis.report.internal.overview;

import java.util.Arrays;

/** The mean, in each column, of a number that changes in steps. */
public final class ColumnMeans implements TimeGrid.Row {
    private final TimeGrid grid;
    private final double[] sums;
    private long value;
    private long since;

    private ColumnMeans(TimeGrid grid) {
        this.grid = grid;
        sums = new double[grid.columns()];
    }

    public static ColumnMeans on(TimeGrid grid) {
        return grid.attach(new ColumnMeans(grid));
    }

    public void set(long time, long newValue) {
        add(since, time, value);
        since = time;
        value = newValue;
    }

    /** Adds an amount to the number for a while. */
    public void add(long from, long to, long amount) {
        if (amount != 0) {
            grid.spread(from, to, (column, nanos) -> sums[column] += (double) amount * (double) nanos);
        }
    }

    /** Counts an event. A row either counts events or has a value, never both. */
    public void count(long time) {
        long from = Math.max(0, time - 1);
        add(from, from + 1, 1);
    }

    /** Returns the number of events in each column of a run that has ended. */
    public double[] counts(long end) {
        return Arrays.copyOf(sums, grid.columnsUntil(end));
    }

    /** Returns the means of the columns of a run that has ended. */
    public double[] means(long end) {
        set(end, value);
        double[] means = new double[grid.columnsUntil(end)];
        for (int column = 0; column < means.length; column++) {
            means[column] = sums[column] / (double) grid.lengthOf(column, end);
        }
        return means;
    }

    @Override
    public void move(int from, int to) {
        sums[to] += sums[from];
        sums[from] = 0;
    }
}
