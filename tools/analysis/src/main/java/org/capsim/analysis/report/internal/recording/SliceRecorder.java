package org.capsim.analysis.report.internal.recording;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks.Track;
import org.capsim.analysis.report.internal.overview.Occupancy;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.analysis.report.internal.overview.TimeGrid;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/**
 * Records what each CPU runs; {@code schedule.js} names the fields. A slice carries the rule that placed its thread and
 * the age of that decision, so that the rule is known even where the decision's numbers were dropped.
 */
public final class SliceRecorder implements SimulationListener, DecisionListener, Slices.Sink {
    /** Why a thread is where it is. */
    private static final class ThreadState {
        final TaskView view;
        int rule;
        int chosenCpu;
        long decidedUs;

        ThreadState(TaskView view) {
            this.view = view;
        }
    }

    private final Layer layer;
    private final Overview overview;
    private final DecisionLog log;
    private final PerThread<ThreadState> threads = new PerThread<>(ThreadState::new);
    private final List<Track> cpus = new ArrayList<>();
    private final List<Track> idleStates = new ArrayList<>();
    private final List<Track> misfits = new ArrayList<>();

    SliceRecorder(Layer layer, Overview overview, DecisionLog log) {
        this.layer = layer;
        this.overview = overview;
        this.log = log;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (int cpu = 0; cpu < topology.cpus().size(); cpu++) {
            cpus.add(layer.exact.add("cpu" + cpu));
            idleStates.add(layer.exact.add("idle" + cpu));
            misfits.add(layer.exact.add("misfit" + cpu));
        }
    }

    public List<TaskView> threads() {
        return threads.all().stream().map(thread -> thread.view).toList();
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        boolean moves = decision.kind() == Decision.Kind.PLACEMENT || decision.kind() == Decision.Kind.MIGRATION;
        if (task != null && moves) {
            ThreadState thread = threads.of(task);
            thread.rule = decision.overruled() ? 0 : log.ruleOf(decision);
            thread.chosenCpu = decision.cpu();
            thread.decidedUs = Chunk.micros(time);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.of(task);
    }

    @Override
    public void dispatched(long time, int cpu, SwitchReason previousEnd, Slices.@Nullable Wait next) {
        long now = layer.at(time);
        int ending = switch (previousEnd) {
            case PREEMPTED -> 0;
            case BLOCKED -> 1;
            case EXITED -> 2;
        };
        if (next == null) {
            cpus.get(cpu).put(now, 0, ending, 0, 0, 0);
            return;
        }
        ThreadState thread = threads.of(next.thread());
        // A plugin may move a thread without giving a reason, and the old one then explains nothing.
        int rule = thread.chosenCpu == cpu ? thread.rule : 0;
        int flags = ending + (next.woken() ? 4 : 0);
        cpus.get(cpu)
                .put(
                        now,
                        next.thread().id() + 1L,
                        flags,
                        now - Chunk.micros(next.since()),
                        rule,
                        now - thread.decidedUs);
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        idleStates.get(cpu).change(layer.at(time), state + 1L);
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        misfits.get(cpu).change(layer.at(time), task == null ? 0 : 1);
    }

    @Override
    public void finished(long end) {
        addMeans(layer, overview.cpus, overview.grid(), end);
    }

    static void addMeans(Layer layer, List<Occupancy> cpus, TimeGrid grid, long end) {
        int columns = grid.columnsUntil(end);
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            Occupancy occupancy = cpus.get(cpu);
            Track track = layer.means.add("cpu" + cpu);
            for (int column = 0; column < columns; column++) {
                long percent = (long) Math.ceil(100 * occupancy.share(column, end));
                track.change(column, percent, occupancy.mainTask(column) + 1L);
            }
        }
    }
}
