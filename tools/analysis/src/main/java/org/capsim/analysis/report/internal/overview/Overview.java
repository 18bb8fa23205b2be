package org.capsim.analysis.report.internal.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** What the board did in each column of a grid. As in the summary, only the workload's threads count. */
public final class Overview implements SimulationListener {
    /** One cpufreq policy. */
    public static final class Clock {
        public final FrequencyPolicy policy;
        public final ColumnMeans khz;
        public final ColumnMeans realKhz;
        public final ColumnMeans microwatts;
        private int setKhz;

        /** The real frequency while it is not the one that was set, and else 0. */
        private int differingKhz;

        private long microwattsEach;
        private int busyCpus;

        private Clock(FrequencyPolicy policy, TimeGrid grid) {
            this.policy = policy;
            khz = ColumnMeans.on(grid);
            realKhz = ColumnMeans.on(grid);
            microwatts = ColumnMeans.on(grid);
        }

        /** As in the summary, a clock below an operating point keeps that point's voltage. */
        private void frequencyChanged(long time) {
            int real = differingKhz > 0 ? differingKhz : setKhz;
            khz.set(time, setKhz);
            realKhz.set(time, real);
            for (FrequencyPolicy.State state : policy.states()) {
                microwattsEach = state.microwatts() * real / state.khz();
                if (state.khz() >= real) {
                    break;
                }
            }
            busyCpusChanged(time, 0);
        }

        private void busyCpusChanged(long time, int change) {
            busyCpus += change;
            microwatts.set(time, busyCpus * microwattsEach);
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
    public Overview(IntFunction<TimeGrid> gridForRows) {
        this.gridForRows = gridForRows;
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
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        Occupancy occupancy = cpus.get(cpu);
        boolean wasBusy = occupancy.isBusy();
        occupancy.set(time, next == null ? Occupancy.NO_TASK : next.specIndex());
        Clock clock = clockOfCpu[cpu];
        if (clock != null && wasBusy != occupancy.isBusy()) {
            clock.busyCpusChanged(time, wasBusy ? -1 : 1);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        clocks.get(policy).setKhz = khz;
        clocks.get(policy).frequencyChanged(time);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        clocks.get(policy).differingKhz = khz;
        clocks.get(policy).frequencyChanged(time);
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

    @Override
    public void finished(long time) {
        cpus.forEach(cpu -> cpu.set(time, Occupancy.NO_TASK));
    }
}
