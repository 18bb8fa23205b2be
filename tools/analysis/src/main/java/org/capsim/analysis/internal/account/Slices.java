package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/** The one stream of who ran where, how fast and at what power. A slice ends before any watcher of the clocks hears of what ended it. */
public final class Slices implements SimulationListener {
    /** Hears of the slices. */
    public interface Sink {
        /** A slice is over. Those of one CPU come in order of time, and none is empty. */
        default void ran(Slice slice) {}

        /** A CPU has switched to a thread that had been waiting or, with null, to idling. */
        default void dispatched(long time, int cpu, SwitchReason previousEnd, @Nullable Wait next) {}
    }

    /** A thread has been runnable since a time, at which it either woke or was preempted. */
    public record Wait(TaskView thread, long since, boolean woken) {}

    private static final class Cpu {
        @Nullable
        TaskView running;

        ClockSetting setting = ClockSetting.FIXED;
        long since;
    }

    private static final class ThreadState {
        long since;
        boolean woken;
    }

    private final Clocks clocks = new Clocks();
    private final List<Sink> sinks = new ArrayList<>();
    private final List<Cpu> cpus = new ArrayList<>();
    private final PerThread<ThreadState> threads = new PerThread<>(thread -> new ThreadState());

    public Slices() {
        clocks.watch(this::settingChanged);
    }

    /** Returns the simulation with this listener and its clocks, which then know frequencies but no reasons. */
    public Simulation observe(Simulation simulation) {
        return simulation.listener(clocks).listener(this);
    }

    public Clocks clocks() {
        return clocks;
    }

    public void add(Sink sink) {
        sinks.add(sink);
    }

    /** Ends the present slice of each CPU. */
    public void cut(long time) {
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            cut(time, cpu);
        }
    }

    /** Ends a CPU's present slice. Its thread goes on in a new one. */
    public void cut(long time, int cpu) {
        Cpu state = cpus.get(cpu);
        if (state.running != null && time > state.since && !sinks.isEmpty()) {
            Slice slice = new Slice(state.running, cpu, state.since, time, clocks.of(cpu), state.setting);
            sinks.forEach(sink -> sink.ran(slice));
        }
        state.since = time;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.cpus().forEach(cpu -> cpus.add(new Cpu()));
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        becameRunnable(time, task, true);
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        becameRunnable(time, task, true);
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        cut(time, cpu);
        cpus.get(cpu).running = next;
        if (previous != null && reason == SwitchReason.PREEMPTED) {
            becameRunnable(time, previous, false);
        }
        Wait wait = next == null ? null : new Wait(next, threads.of(next).since, threads.of(next).woken);
        sinks.forEach(sink -> sink.dispatched(time, cpu, reason, wait));
    }

    @Override
    public void finished(long time) {
        cut(time);
    }

    private void becameRunnable(long time, TaskView task, boolean woken) {
        threads.of(task).since = time;
        threads.of(task).woken = woken;
    }

    private void settingChanged(long time, Clocks.Clock clock) {
        for (int i = 0; i < clock.cpus().size(); i++) {
            int cpu = clock.cpus().get(i);
            cut(time, cpu);
            cpus.get(cpu).setting = clock.setting();
        }
    }
}
