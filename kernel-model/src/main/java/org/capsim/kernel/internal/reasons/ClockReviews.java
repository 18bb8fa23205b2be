package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Keeps track of which clocks' reasons may be out of date, and has them reviewed when the instant is over. */
final class ClockReviews implements SimulationListener {
    private final List<Runnable> reviews = new ArrayList<>();
    private final Map<Integer, Integer> reviewOfCpu = new HashMap<>();
    private final BitSet due = new BitSet();
    private List<FrequencyPolicy> policies = List.of();

    Runnable add(CpuSet cpus, Runnable review) {
        int position = reviews.size();
        reviews.add(review);
        cpus.stream().forEach(cpu -> reviewOfCpu.put(cpu, position));
        return () -> due.set(position);
    }

    void runDue() {
        for (int position = due.nextSetBit(0); position >= 0; position = due.nextSetBit(position + 1)) {
            reviews.get(position).run();
        }
        due.clear();
    }

    @Override
    public void started(Topology topology, Workload workload) {
        policies = topology.policies();
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        touch(task.cpu());
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        touch(cpu);
        if (reason == SwitchReason.EXITED) {
            due.set(0, reviews.size());
        }
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        touch(from);
        touch(to);
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        touch(task.cpu());
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        CpuSet cpus = policies.get(policy).cpus();
        for (int i = 0; i < cpus.size(); i++) {
            touch(cpus.get(i));
        }
    }

    private void touch(int cpu) {
        Integer position = reviewOfCpu.get(cpu);
        if (position != null) {
            due.set(position);
        }
    }
}
