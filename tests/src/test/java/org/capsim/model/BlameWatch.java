package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;

/** Holds each cause that a decision names against what the run's events show, without the tools that add causes up. */
final class BlameWatch implements SimulationListener, DecisionListener {
    private final Settings settings;
    private final Set<Integer> exited = new HashSet<>();
    private final Map<Integer, Set<Integer>> cpusOfThread = new HashMap<>();
    private final Map<Integer, Integer> khzOfPolicy = new HashMap<>();

    /** By policy and then by frequency, the last reason for it. */
    private final Map<Integer, Map<Long, Decision>> reasons = new HashMap<>();

    private List<FrequencyPolicy> policies = List.of();
    private long now;

    BlameWatch(Settings settings) {
        this.settings = settings;
    }

    @Override
    public void started(Topology topology, Workload workload) {
        policies = topology.policies();
    }

    @Override
    public void forked(long time, TaskView task, TaskView parent) {
        migrated(time, task, task.cpu(), task.cpu());
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        moveTo(time);
        cpusOfThread.computeIfAbsent(task.id(), id -> new HashSet<>()).add(to);
    }

    @Override
    public void switched(long time, int cpu, TaskView previous, SwitchReason reason, TaskView next) {
        moveTo(time);
        if (reason == SwitchReason.EXITED) {
            exited.add(previous.id());
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        moveTo(time);
        khzOfPolicy.put(policy, khz);
    }

    @Override
    public void decided(long time, Decision decision) {
        moveTo(time);
        decision.causes().forEach(cause -> check(decision, cause));
        for (int policy = 0; policy < policies.size(); policy++) {
            if (decision.kind() == Decision.Kind.FREQUENCY
                    && policies.get(policy).cpus().contains(decision.cpu())) {
                reasons.computeIfAbsent(policy, unused -> new HashMap<>()).put(figure(decision, "khz"), decision);
            }
        }
    }

    /** The reason for each clock must stay true for as long as it stands, and not only when it is given. */
    private void moveTo(long time) {
        if (time == now) {
            return;
        }
        khzOfPolicy.forEach((policy, khz) -> {
            Decision standing = reasons.getOrDefault(policy, Map.of()).get((long) khz);
            for (Cause cause : standing == null ? List.<Cause>of() : standing.causes()) {
                require(
                        cause.thread() == null
                                || !exited.contains(cause.thread().id()),
                        "its thread has exited",
                        standing);
            }
        });
        now = time;
    }

    private void check(Decision decision, Cause cause) {
        TaskView thread = cause.thread();
        if (thread == null) {
            return;
        }
        require(!exited.contains(thread.id()), "its thread has exited", decision);
        boolean isDelayed = decision.causes().get(0).kind() == Cause.Kind.DELAY;
        if (decision.kind() == Decision.Kind.FREQUENCY && !isDelayed) {
            CpuSet cluster = policies.stream()
                    .map(FrequencyPolicy::cpus)
                    .filter(cpus -> cpus.contains(decision.cpu()))
                    .findFirst()
                    .orElseThrow();
            require(
                    cpusOfThread.get(thread.id()).stream().anyMatch(cluster::contains),
                    "its thread has never been there",
                    decision);
        }
        switch (cause.kind()) {
            case CLAMP_MIN ->
                require(
                        isDelayed || (cause.value() == thread.clampMin() && cause.value() > 0 && isOrigin(cause)),
                        "the clamp is another's",
                        decision);
            case CLAMP_MAX ->
                require(
                        isDelayed || (cause.value() == thread.clampMax() && cause.value() < 1024 && isOrigin(cause)),
                        "the clamp is another's",
                        decision);
            case AFFINITY ->
                require(!thread.affinity().contains((int) cause.value()), "the thread may use that CPU", decision);
            case RESERVATION ->
                require(isDelayed || thread.policy().equals(Policy.DEADLINE), "it has no reservation", decision);
            case REAL_TIME -> require(isDelayed || thread.prio() < 100, "it is not real-time", decision);
            case CROWDING, OVERUTILIZATION ->
                require(
                        cpusOfThread.get(thread.id()).contains((int) cause.value()),
                        "its thread has never been there",
                        decision);
            default -> {}
        }
    }

    private boolean isOrigin(Cause clamp) {
        TaskView thread = clamp.thread();
        if (clamp.origin().startsWith("cgroup ")) {
            TaskGroup group = settings.taskGroup(clamp.origin().substring("cgroup ".length()));
            return (thread.cgroup() + "/").startsWith(group.path() + "/")
                    && (group.utilMin() == clamp.value() || group.utilMax() == clamp.value());
        }
        return clamp.origin().isEmpty()
                || Long.parseLong(settings.options().getOrDefault(clamp.origin(), "1024")) == clamp.value();
    }

    private void require(boolean holds, String otherwise, Decision decision) {
        assertThat(holds)
                .withFailMessage(() -> "at " + now + " ns a cause is false, as " + otherwise + ": " + decision)
                .isTrue();
    }

    private static long figure(Decision decision, String name) {
        return decision.figures().stream()
                .filter(figure -> figure.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
