package org.capsim.analysis.report.internal.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** What the board did in each column of a grid. As in the summary, only the workload's threads count. */
public final class Overview implements SimulationListener, Slices.Sink, Clocks.Watcher {
    /** One cpufreq policy. */
    public static final class Clock {
        public final FrequencyPolicy policy;
        public final ColumnMeans khz;
        public final ColumnMeans realKhz;
        public final ColumnMeans microwatts;

        private Clock(FrequencyPolicy policy, TimeGrid grid) {
            this.policy = policy;
            khz = ColumnMeans.on(grid);
            realKhz = ColumnMeans.on(grid);
            microwatts = ColumnMeans.on(grid);
        }
    }

    public final List<Occupancy> cpus = new ArrayList<>();
    public final List<Clock> clocks = new ArrayList<>();
    private final IntFunction<TimeGrid> gridForRows;
    private @Nullable Clock[] clockOfCpu = {};
    private TimeGrid grid = new TimeGrid(0);
    private ColumnMeans overutilized = ColumnMeans.on(grid);
    private ColumnMeans late = ColumnMeans.on(grid);

    /** The grid may depend on the number of rows, which is known only when the run starts. */
    public Overview(IntFunction<TimeGrid> gridForRows, Slices slices) {
        this.gridForRows = gridForRows;
        slices.add(this);
        slices.clocks().watch(this);
    }

    public TimeGrid grid() {
        return grid;
    }

    public ColumnMeans overutilized() {
        return overutilized;
    }

    /** Returns the count of late loops. */
    public ColumnMeans late() {
        return late;
    }

    /** Returns null for a CPU with a fixed clock. */
    public @Nullable Clock clockOf(int cpu) {
        return clockOfCpu[cpu];
    }

    @Override
    public void started(Topology topology, Workload workload) {
        grid = gridForRows.apply(
                topology.cpus().size() + 2 * topology.policies().size());
        grid.fit(workload);
        overutilized = ColumnMeans.on(grid);
        late = ColumnMeans.on(grid);
        clockOfCpu = new Clock[topology.cpus().size()];
        for (int cpu = 0; cpu < clockOfCpu.length; cpu++) {
            cpus.add(Occupancy.on(grid));
        }
        for (FrequencyPolicy policy : topology.policies()) {
            Clock clock = new Clock(policy, grid);
            clocks.add(clock);
            policy.cpus().stream().forEach(cpu -> clockOfCpu[cpu] = clock);
        }
    }

    @Override
    public void ran(Slice slice) {
        if (slice.isOfWorkload()) {
            cpus.get(slice.cpu()).add(slice.from(), slice.to(), slice.thread().specIndex());
            Clock clock = clockOfCpu[slice.cpu()];
            if (clock != null) {
                clock.microwatts.add(slice.from(), slice.to(), slice.microwatts());
            }
        }
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        clocks.get(clock.index()).khz.set(time, clock.setting().khz());
        clocks.get(clock.index()).realKhz.set(time, clock.setting().realKhz());
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (loop.slackNs() < 0) {
            late.count(time);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        overutilized.set(time, value ? 1 : 0);
    }
}
