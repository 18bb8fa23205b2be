package org.capsim.analysis.explain;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.capsim.analysis.explain.Clusters.Cluster;
import org.capsim.analysis.explain.FollowedThread.State;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Follows one task through a run, and charges its CPU time to the decisions that chose its CPU and that CPU's
 * frequency. A frequency concerns the task if it was set on its behalf, or if the task ran at it.
 */
final class Tracker implements SimulationListener, DecisionListener {
    private static final int RECENT_STEPS = 3;

    private final Workload workload;
    private final int specIndex;
    private final Optional<String> onlyThread;
    private final ReasonBook book = new ReasonBook();
    private final Map<Integer, FollowedThread> threads = new LinkedHashMap<>();
    private final Deque<Step> recent = new ArrayDeque<>();
    private final FrequencyRequesters requesters = new FrequencyRequesters();
    private @Nullable Clusters clusters;
    private @Nullable Decision pendingFrequency;
    private @Nullable Step nextPlacement;
    private boolean awaitingPlacement;
    private long worstSlackNs;
    private OptionalLong worstLoopStart = OptionalLong.empty();

    Tracker(Workload workload, int specIndex, Optional<String> onlyThread) {
        this.workload = workload;
        this.specIndex = specIndex;
        this.onlyThread = onlyThread;
    }

    @Override
    public void started(Topology topology, Workload running) {
        clusters = new Clusters(topology);
    }

    @Override
    public void decided(long time, Decision decision) {
        if (decision.kind() == Decision.Kind.FREQUENCY) {
            frequencyDecided(time, decision);
            return;
        }
        if (decision.kind() != Decision.Kind.THROTTLE) {
            requesters.sent(time, decision.task(), decision.cpu());
        }
        FollowedThread thread = followed(decision.task());
        if (thread == null) {
            return;
        }
        charge(thread, time);
        Cluster cluster = clusters().ofCpu(decision.cpu());
        boolean crossing = thread.cpu.isPresent() && !cluster.cpus.contains(thread.cpu.getAsInt());
        Step step = Step.of(time, decision, thread.view, thread.cpu, decision.cpu());
        boolean throttle = decision.kind() == Decision.Kind.THROTTLE;
        ReasonBook.Entry entry = count(step, cluster, Optional.empty(), crossing || throttle);
        if (throttle) {
            thread.throttle = step;
            return;
        }
        thread.placement = step;
        thread.placedBy = entry;
        thread.cpu = OptionalInt.of(decision.cpu());
        if (awaitingPlacement && nextPlacement == null) {
            nextPlacement = step;
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        Cluster cluster = clusters().ofPolicy(policy);
        cluster.running.forEach(thread -> charge(thread, time));
        Decision decision = pendingFrequency;
        pendingFrequency = null;
        if (decision != null && cluster.cpus.contains(decision.cpu())) {
            setFrequency(time, cluster, decision, khz);
        } else {
            cluster.setting = null;
            cluster.setBy = null;
        }
        cluster.khz = khz;
    }

    /** A governor may give a new reason for the frequency that it keeps. If it changes it, an event follows at once. */
    private void frequencyDecided(long time, Decision decision) {
        Cluster cluster = clusters().ofCpu(decision.cpu());
        cluster.running.forEach(thread -> charge(thread, time));
        cluster.newRule =
                cluster.setting != null && !cluster.setting.rule().name().equals(decision.rule());
        setFrequency(time, cluster, decision, cluster.khz);
        pendingFrequency = decision;
    }

    private void setFrequency(long time, Cluster cluster, Decision decision, int khz) {
        TaskView requester = requesters.behind(time, decision, khz >= cluster.khz);
        OptionalInt before = cluster.khz > 0 ? OptionalInt.of(cluster.khz) : OptionalInt.empty();
        cluster.setting = Step.of(time, decision, requester, before, khz);
        cluster.onBehalfOf = Optional.ofNullable(requester).map(this::taskName);
        cluster.setBy = null;
        cluster.turn = cluster.newRule && khz != cluster.khz && requester != null && requester.specIndex() >= 0;
        if (khz != cluster.khz && followed(requester) != null) {
            countFrequency(cluster);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        woke(time, task, parent, task.cpu());
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        FollowedThread thread = followed(task);
        if (thread != null && thread.state != State.RUNNING) {
            thread.enter(State.WAITING, time);
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        requesters.ran(next, cpu);
        FollowedThread leaving = followed(previous);
        if (leaving != null) {
            charge(leaving, time);
            clusters().ofCpu(cpu).running.remove(leaving);
            leaving.enter(stateAfter(reason), time);
        }
        FollowedThread coming = followed(next);
        if (coming != null) {
            clusters().ofCpu(cpu).running.add(coming);
            coming.cpu = OptionalInt.of(cpu);
            coming.runsOn = cpu;
            coming.enter(State.RUNNING, time);
        }
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (loop.slackNs() < worstSlackNs && followed(task) != null) {
            worstSlackNs = loop.slackNs();
            worstLoopStart = OptionalLong.of(loop.startNs());
        }
    }

    /** Returns the sums, brought up to a time. */
    ReasonBook bookAt(long time) {
        threads.values().forEach(thread -> charge(thread, time));
        return book;
    }

    OptionalLong worstLoopStart() {
        return worstLoopStart;
    }

    /** Says what the first few threads are doing. */
    List<String> situation(int mostThreads) {
        return threads.values().stream()
                .limit(mostThreads)
                .map(thread -> thread.describe(clusters().ofCpu(thread.view.cpu()).khz))
                .toList();
    }

    /** Returns the decisions that hold for the first few threads, and the latest of any sort, in order of time. */
    List<Step> stepsInForce(int mostThreads) {
        Set<Step> steps = new LinkedHashSet<>(recent);
        threads.values().stream().limit(mostThreads).forEach(thread -> {
            steps.addAll(thread.stepsInForce());
            Step setting = clusters().ofCpu(thread.view.cpu()).setting;
            if (setting != null && (thread.state == State.RUNNING || thread.state == State.WAITING)) {
                steps.add(setting);
            }
        });
        return steps.stream().sorted(Comparator.comparing(Step::time)).toList();
    }

    /** Returns the first placement or migration since this method was first called, if there has been one. */
    Optional<Step> nextPlacement() {
        awaitingPlacement = true;
        return Optional.ofNullable(nextPlacement);
    }

    private void charge(FollowedThread thread, long time) {
        long span = time - thread.chargedUntil;
        thread.chargedUntil = time;
        if (thread.state != State.RUNNING || span == 0) {
            return;
        }
        Cluster cluster = clusters().ofCpu(thread.runsOn);
        if (thread.placedBy != null) {
            thread.placedBy.ran(span, cluster.khz);
        }
        countFrequency(cluster);
        if (cluster.setBy != null) {
            cluster.setBy.ran(span, cluster.khz);
        }
    }

    private void countFrequency(Cluster cluster) {
        if (cluster.setBy == null && cluster.setting != null) {
            cluster.setBy = count(cluster.setting, cluster, cluster.onBehalfOf, cluster.turn);
        }
    }

    private ReasonBook.Entry count(Step step, Cluster cluster, Optional<String> onBehalfOf, boolean turn) {
        if (recent.size() == RECENT_STEPS) {
            recent.remove();
        }
        recent.add(step);
        return book.count(step, cluster.cpus, onBehalfOf, turn);
    }

    private @Nullable FollowedThread followed(@Nullable TaskView task) {
        if (task == null
                || task.specIndex() != specIndex
                || (onlyThread.isPresent() && !onlyThread.get().equals(task.name()))) {
            return null;
        }
        return threads.computeIfAbsent(task.id(), id -> new FollowedThread(task));
    }

    private String taskName(TaskView task) {
        return task.specIndex() < 0
                ? task.name()
                : workload.tasks().get(task.specIndex()).name();
    }

    private static State stateAfter(SwitchReason reason) {
        return switch (reason) {
            case PREEMPTED -> State.WAITING;
            case BLOCKED -> State.SLEEPING;
            case EXITED -> State.FINISHED;
        };
    }

    private Clusters clusters() {
        return Objects.requireNonNull(clusters, "the run has not started");
    }
}
