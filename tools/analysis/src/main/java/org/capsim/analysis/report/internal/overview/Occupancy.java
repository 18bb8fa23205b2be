package org.capsim.analysis.report.internal.overview;

/**
 * How busy one CPU was in each column, and for which task. To stay small it keeps one candidate a column, by majority
 * vote, and names it only when it is sure to have had over half of the busy time.
 */
public final class Occupancy implements TimeGrid.Row {
    /** Stands for no task, or for several. */
    public static final int NO_TASK = -1;

    private final TimeGrid grid;
    private final long[] busy;
    private final int[] candidate;
    private final long[] lead;
    private final long[] candidateTime;

    private Occupancy(TimeGrid grid) {
        this.grid = grid;
        busy = new long[grid.columns()];
        candidate = new int[busy.length];
        lead = new long[busy.length];
        candidateTime = new long[busy.length];
    }

    public static Occupancy on(TimeGrid grid) {
        return grid.attach(new Occupancy(grid));
    }

    public void add(long from, long to, int task) {
        grid.spread(from, to, (column, nanos) -> {
            busy[column] += nanos;
            vote(column, task, nanos, nanos);
        });
    }

    public double share(int column, long end) {
        return (double) busy[column] / (double) grid.lengthOf(column, end);
    }

    public int mainTask(int column) {
        return 2 * candidateTime[column] > busy[column] ? candidate[column] : NO_TASK;
    }

    @Override
    public void move(int from, int to) {
        busy[to] += busy[from];
        vote(to, candidate[from], lead[from], candidateTime[from]);
        busy[from] = 0;
        lead[from] = 0;
        candidateTime[from] = 0;
    }

    private void vote(int column, int voter, long votes, long time) {
        if (voter == candidate[column]) {
            lead[column] += votes;
            candidateTime[column] += time;
        } else if (votes > lead[column]) {
            candidate[column] = voter;
            lead[column] = votes - lead[column];
            candidateTime[column] = time;
        } else {
            lead[column] -= votes;
        }
    }
}
