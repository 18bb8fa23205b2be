package org.capsim.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/**
 * Notes each stretch of time in which a runnable thread that is not throttled waits on a CPU that runs a lower class
 * or nothing. Many things happen at one instant, so only the state in which an instant ends is judged.
 */
final class ClassOrderWatch implements SimulationListener, DecisionListener {
    private static final List<String> LOWEST_FIRST = List.of("cfs", "rt", "dl");

    private record State(String name, int cpu, int rank) {
        State(TaskView task) {
            this(task.name(), task.cpu(), LOWEST_FIRST.indexOf(task.className()));
        }
    }

    final List<String> violations = new ArrayList<>();

    private final Map<Integer, State> runnable = new TreeMap<>();
    private final Map<Integer, Integer> threadOnCpu = new HashMap<>();
    private final Set<Integer> throttled = new HashSet<>();
    private long now;

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        woke(time, task, parent, task.cpu());
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        advanceTo(time);
        runnable.put(task.id(), new State(task));
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        advanceTo(time);
        if (previous != null && reason != SwitchReason.PREEMPTED) {
            runnable.remove(previous.id());
        }
        threadOnCpu.remove(cpu);
        if (next != null) {
            threadOnCpu.put(cpu, next.id());
            runnable.put(next.id(), new State(next));
            throttled.remove(next.id());
        }
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        advanceTo(time);
        runnable.computeIfPresent(task.id(), (id, old) -> new State(old.name(), to, old.rank()));
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        advanceTo(time);
        runnable.computeIfPresent(task.id(), (id, old) -> new State(task));
    }

    @Override
    public void decided(long time, Decision decision) {
        advanceTo(time);
        if (decision.kind() == Decision.Kind.THROTTLE && decision.task() != null) {
            throttled.add(decision.task().id());
        }
    }

    @Override
    public void finished(long time) {
        advanceTo(time);
    }

    private void advanceTo(long time) {
        if (time > now) {
            runnable.forEach((id, waiting) -> {
                State running = runnable.get(threadOnCpu.getOrDefault(waiting.cpu(), -1));
                if ((running == null || running.rank() < waiting.rank()) && !throttled.contains(id)) {
                    violations.add("from " + now + " to " + time + " ns " + waiting + " waits behind " + running);
                }
            });
            now = time;
        }
    }
}
