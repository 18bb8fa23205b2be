package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.report.internal.encoding.ChunkStore;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks;
import org.capsim.analysis.report.internal.overview.ColumnMeans;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.api.Capacity;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Records each thread's utilization, its clamps and the capacity of its CPU. Of very many, each task's first few. */
public final class UtilizationRecorder implements SimulationListener {
    private static final int MOST_THREADS = 256;
    private static final int SIGNALS_THAT_VARY = 3;

    public final Layer layer;

    private final Map<Integer, Chart> charts = new HashMap<>();
    private final List<Signal> signals = new ArrayList<>();
    private List<CpuTopology> cpus = List.of();
    private TimeGrid grid = TimeGrid.forPage(1);
    private Optional<RowQuota> quota = Optional.empty();

    UtilizationRecorder(ChunkStore store) {
        layer = new Layer(store);
    }

    public TimeGrid grid() {
        return grid;
    }

    public boolean follows(TaskView task) {
        return charts.containsKey(task.id());
    }

    @Override
    public void started(Topology booted, Workload workload) {
        cpus = booted.cpus();
        quota = Optional.of(new RowQuota(workload, MOST_THREADS));
        grid = TimeGrid.forPage(SIGNALS_THAT_VARY * quota.get().expected());
        grid.fit(workload);
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        if (quota.orElseThrow().grants(task)) {
            charts.put(task.id(), new Chart(task));
            attributesChanged(time, task);
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        if (next != null) {
            attributesChanged(time, next);
        }
        Chart ended = previous != null && reason == SwitchReason.EXITED ? charts.get(previous.id()) : null;
        if (ended != null) {
            ended.clearUtilization(time);
            ended.capacity.set(time, 0);
        }
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        Chart chart = charts.get(task.id());
        if (chart == null) {
            return;
        }
        chart.capacity.set(time, cpus.get(task.cpu()).capacity());
        chart.clampMin.set(time, task.clampMin());
        // From the top, so that the zero from before the thread existed stands for no clamp.
        chart.clampMax.set(time, Capacity.SCALE - task.clampMax());
        if (!task.className().equals(chart.className)) {
            // The new class may not keep it up to date.
            chart.className = task.className();
            chart.clearUtilization(time);
        } else if (!chart.cleared) {
            // No event tells of the utilization with which a thread starts.
            utilizationChanged(time, task);
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        Chart chart = charts.get(task.id());
        if (chart != null) {
            chart.cleared = false;
            chart.utilization.set(time, task.utilization());
            chart.estimate.set(time, task.estimatedUtilization());
        }
    }

    @Override
    public void finished(long end) {
        for (Signal signal : signals) {
            layer.means.addColumns(signal.name, signal.level.means(end), 1);
        }
        layer.close(end);
    }

    private final class Chart {
        final Signal utilization;
        final Signal estimate;
        final Signal capacity;
        final Signal clampMin;
        final Signal clampMax;
        String className;
        boolean cleared;

        Chart(TaskView task) {
            utilization = signal("util" + task.id());
            estimate = signal("estimate" + task.id());
            capacity = signal("capacity" + task.id());
            clampMin = signal("min" + task.id());
            clampMax = signal("max" + task.id());
            className = task.className();
        }

        void clearUtilization(long time) {
            cleared = true;
            utilization.set(time, 0);
            estimate.set(time, 0);
        }
    }

    private Signal signal(String name) {
        Signal signal = new Signal(name);
        signals.add(signal);
        return signal;
    }

    private final class Signal {
        final String name;
        final Tracks.Track track;
        final ColumnMeans level = ColumnMeans.on(grid);
        int value = -1;

        Signal(String name) {
            this.name = name;
            track = layer.exact.add(name);
        }

        void set(long time, int newValue) {
            if (newValue != value) {
                value = newValue;
                track.put(layer.at(time), value);
                level.set(time, value);
            }
        }
    }
}
