package org.capsim.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.jspecify.annotations.Nullable;

/** Keeps what happened in a run, and notes any event that no kernel could have produced. */
final class Recording implements SimulationListener, DecisionListener {
    record Reason(long time, String task, String rule) {}

    record Frequency(long time, int policy, int khz) {}

    private record Stay(TaskView thread, long since) {}

    final List<Slice> slices = new ArrayList<>();
    final List<Reason> reasons = new ArrayList<>();
    final List<Frequency> frequencies = new ArrayList<>();

    private final List<String> impossibilities = new ArrayList<>();
    private final Map<Integer, Stay> running = new TreeMap<>();
    private List<TaskSpec> tasks = List.of();
    private CpuSet online = CpuSet.EMPTY;
    private long now;
    private long warmUpEnd;

    @Override
    public void started(Topology topology, Workload workload) {
        online = topology.online();
        tasks = workload.tasks();
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        advanceTo(time);
        Stay ended = running.remove(cpu);
        if ((ended == null ? -1 : ended.thread().id()) != (previous == null ? -1 : previous.id())) {
            broken("CPU " + cpu + " switches away from a thread that it did not run");
        }
        if (ended != null) {
            keep(cpu, ended);
        }
        if (next != null) {
            if (running.values().stream().anyMatch(stay -> stay.thread().id() == next.id())) {
                broken(next.name() + " is on two CPUs");
            }
            running.put(cpu, new Stay(next, time));
            checkPlace(cpu, next);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        advanceTo(time);
        frequencies.add(new Frequency(time, policy, khz));
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView thread = decision.task();
        if (thread != null && thread.specIndex() >= 0) {
            reasons.add(new Reason(time, tasks.get(thread.specIndex()).name(), decision.rule()));
        }
    }

    @Override
    public void finished(long time) {
        advanceTo(time);
        running.forEach(this::keep);
    }

    @Override
    public void warmedUp(long time) {
        warmUpEnd = time;
    }

    void check(Result result) {
        if (!impossibilities.isEmpty()) {
            fail(impossibilities.get(0));
        }
        for (TaskResult thread : result.threads()) {
            long ran = slices.stream()
                    .filter(slice -> slice.thread().equals(thread.name()))
                    .mapToLong(slice -> Math.max(0, slice.endNs() - Math.max(slice.startNs(), warmUpEnd)))
                    .sum();
            assertEquals(ran, thread.cpuTime().toNanos(), "nanoseconds of CPU time of " + thread.name());
        }
    }

    private void advanceTo(long time) {
        if (time < now) {
            broken("time goes back to " + time + " ns");
        }
        now = time;
    }

    private void checkPlace(int cpu, TaskView thread) {
        if (!online.contains(cpu)) {
            broken(thread.name() + " runs on CPU " + cpu + ", which is offline");
        }
        if (!thread.affinity().contains(cpu)) {
            broken(thread.name() + " runs on CPU " + cpu + ", outside its affinity " + thread.affinity());
        }
    }

    private void keep(int cpu, Stay stay) {
        TaskView thread = stay.thread();
        if (thread.specIndex() >= 0) {
            slices.add(new Slice(tasks.get(thread.specIndex()).name(), thread.name(), cpu, stay.since(), now));
        }
    }

    private void broken(String rule) {
        impossibilities.add("at " + now + " ns " + rule);
    }
}
