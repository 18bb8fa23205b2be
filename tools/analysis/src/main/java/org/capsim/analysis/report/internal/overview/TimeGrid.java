package org.capsim.analysis.report.internal.overview;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.workload.Workload;

/** Divides a run into a fixed number of columns. When the run outgrows them, neighbours merge and the width doubles. */
public final class TimeGrid {
    private static final long MICROSECOND = 1_000;

    /** Sums for each column. */
    interface Row {

        /** Moves the sums of a column into an earlier one. */
        void move(int from, int to);
    }

    /** Takes what held for some nanoseconds within one column. */
    interface Piece {
        void add(int column, long nanos);
    }

    private final List<Row> rows = new ArrayList<>();
    private final int columns;
    private long widthNs = MICROSECOND;

    public TimeGrid(int columns) {
        this.columns = columns;
    }

    /** Returns a grid as fine as a screen, or coarser if that many rows would take too much room in the page. */
    public static TimeGrid forPage(int rows) {
        return new TimeGrid(Math.max(20, Math.min(2_000, 160_000 / Math.max(1, rows))));
    }

    /** Makes the columns end with the run, if it is known when that is. */
    public void fit(Workload workload) {
        long columnsNs = columns * MICROSECOND;
        workload.duration()
                .filter(time -> time.toDays() < 365)
                .ifPresent(time -> widthNs = Math.max(1, (time.toNanos() + columnsNs - 1) / columnsNs) * MICROSECOND);
    }

    <R extends Row> R attach(R row) {
        rows.add(row);
        return row;
    }

    int columns() {
        return columns;
    }

    public long widthNs() {
        return widthNs;
    }

    /** Returns how many columns it takes to reach a time. */
    public int columnsUntil(long time) {
        reach(time);
        return (int) ((time + widthNs - 1) / widthNs);
    }

    /** Returns how much of a column lies before the end of the run. */
    long lengthOf(int column, long end) {
        return Math.min(widthNs, end - column * widthNs);
    }

    /** Hands a stretch of time over, column by column. */
    void spread(long from, long to, Piece piece) {
        reach(to);
        for (long at = from; at < to; ) {
            int column = (int) (at / widthNs);
            long next = Math.min(to, (column + 1) * widthNs);
            piece.add(column, next - at);
            at = next;
        }
    }

    private void reach(long time) {
        for (; time > widthNs * columns; widthNs *= 2) {
            for (Row row : rows) {
                for (int column = 1; column < columns; column++) {
                    row.move(column, column / 2);
                }
            }
        }
    }
}
