package org.capsim.analysis.replay;

import java.util.IdentityHashMap;
import java.util.List;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.formats.trace.Reconstruction;
import org.jspecify.annotations.Nullable;

/** Tells of a simulated run in the terms in which a reconstruction tells of its recording. */
final class RunObserver implements SimulationListener {
    private final Reconstruction.Observer observer;
    private final IdentityHashMap<TaskView, Long> readySinceNs = new IdentityHashMap<>();
    private List<FrequencyPolicy> policies = List.of();
    private @Nullable TaskView[] running = {};
    private long[] sinceNs = {};
    private int[] khz = {};

    RunObserver(Reconstruction.Observer observer) {
        this.observer = observer;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        policies = topology.policies();
        running = new TaskView[topology.cpus().size()];
        sinceNs = new long[running.length];
        khz = new int[running.length];
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        readySinceNs.put(task, time);
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        readySinceNs.put(task, time);
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        report(cpu, time);
        running[cpu] = next;
        if (previous != null && reason == SwitchReason.PREEMPTED) {
            readySinceNs.put(previous, time);
        }
        Long ready = readySinceNs.remove(next);
        if (next != null && ready != null && next.specIndex() >= 0) {
            observer.waited(next.specIndex(), time - ready);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int newKhz) {
        policies.get(policy).cpus().stream().forEach(cpu -> {
            report(cpu, time);
            khz[cpu] = newKhz;
        });
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        observer.spanEnded(span, time - beginTime);
    }

    @Override
    public void finished(long time) {
        for (int cpu = 0; cpu < running.length; cpu++) {
            report(cpu, time);
        }
    }

    private void report(int cpu, long time) {
        TaskView task = running[cpu];
        if (task != null && task.specIndex() >= 0 && time > sinceNs[cpu]) {
            observer.ran(task.specIndex(), cpu, sinceNs[cpu], time, khz[cpu]);
        }
        sinceNs[cpu] = time;
    }
}
