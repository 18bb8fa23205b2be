package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.capsim.analysis.internal.account.Activity;
import org.capsim.analysis.internal.account.Activity.State;
import org.capsim.analysis.internal.account.ActivityInterval;
import org.capsim.analysis.internal.account.TimeSink;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks.Track;
import org.capsim.analysis.report.internal.overview.ColumnMeans;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Records whether each thread runs, waits, is throttled or sleeps, and why; {@code states.js} names the fields. */
public final class StateRecorder implements SimulationListener, TimeSink {
    private static final int MOST_THREADS = 1_000;
    private static final int MEANS_A_THREAD = 2;

    /** In the order in which {@code states.js} has them. */
    private static final List<State> STATES =
            List.of(State.GONE, State.RUNNING, State.WAITING, State.THROTTLED, State.BLOCKED, State.ASLEEP);

    /** Means are in tenths of a percent, so that a light thread still has a height. */
    private static final double MEAN_UNIT = 0.001;

    private final class Row {
        final int id;
        final Track track;
        final Map<State, ColumnMeans> shares = new EnumMap<>(State.class);

        /** The share that its present state counts towards. */
        @Nullable
        ColumnMeans share;

        /** What the thread has last begun, until time moves on: most states between two others take no time. */
        @Nullable
        Activity pending;

        Row(int id) {
            this.id = id;
            track = layer.exact.add("state" + id);
        }
    }

    public final Layer layer;

    private final Phrases phrases;
    private final Map<Integer, Row> rows = new LinkedHashMap<>();
    private final List<Row> changed = new ArrayList<>();
    private TimeGrid grid = TimeGrid.forPage(1);
    private Optional<RowQuota> quota = Optional.empty();
    private long changedAt;

    StateRecorder(Phrases phrases, ChunkStore store) {
        this.phrases = phrases;
        layer = new Layer(store);
    }

    public TimeGrid grid() {
        return grid;
    }

    public boolean follows(TaskView thread) {
        return rows.containsKey(thread.id());
    }

    @Override
    public void started(Topology topology, Workload workload) {
        quota = Optional.of(new RowQuota(workload, MOST_THREADS));
        grid = TimeGrid.forPage(MEANS_A_THREAD * quota.get().expected());
        grid.fit(workload);
    }

    @Override
    public void entered(long time, TaskView thread, Activity activity) {
        Row row = rows.get(thread.id());
        if (row == null && quota.orElseThrow().grants(thread)) {
            row = new Row(thread.id());
            rows.put(thread.id(), row);
        }
        if (row != null && time < changedAt) {
            // An idle state's exit is known only at its end, and other threads have moved on since.
            write(time, row, activity);
        } else if (row != null) {
            flushBefore(time);
            if (row.pending == null) {
                changed.add(row);
            }
            row.pending = activity;
        }
    }

    /** Who ended a block is known only at its end, and goes into a record that takes no time. */
    @Override
    public void spent(ActivityInterval interval) {
        Row row = interval.waker() == null ? null : rows.get(interval.thread().id());
        if (row != null) {
            flushBefore(interval.to());
            put(interval.to(), row, interval.activity());
        }
    }

    private void flushBefore(long time) {
        if (time > changedAt) {
            changed.forEach(this::flush);
            changed.clear();
            changedAt = time;
        }
    }

    private void flush(Row row) {
        write(changedAt, row, Objects.requireNonNull(row.pending));
        row.pending = null;
    }

    private void write(long time, Row row, Activity activity) {
        put(time, row, activity);
        if (row.share != null) {
            row.share.set(time, 0);
            row.share = null;
        }
        State state = activity.state();
        if (state == State.RUNNING || state == State.WAITING || state == State.THROTTLED) {
            row.share = row.shares.computeIfAbsent(state, unused -> ColumnMeans.on(grid));
            row.share.set(time, 1);
        }
    }

    private void put(long time, Row row, Activity activity) {
        State state = activity.state();
        boolean explained = state == State.WAITING || state == State.THROTTLED || state == State.BLOCKED;
        long stateAndCpu = STATES.indexOf(state) + (long) STATES.size() * activity.cpu();
        row.track.change(
                time < changedAt ? Chunk.micros(time) : layer.at(time),
                stateAndCpu,
                explained ? phrases.of(activity.expense()) : 0);
    }

    @Override
    public void finished(long end) {
        flushBefore(end + 1);
        for (Row row : rows.values()) {
            row.shares.forEach((state, share) -> layer.means.addColumns(
                    state.name().toLowerCase(Locale.ROOT) + row.id, share.means(end), MEAN_UNIT));
        }
        layer.close(end);
    }
}
