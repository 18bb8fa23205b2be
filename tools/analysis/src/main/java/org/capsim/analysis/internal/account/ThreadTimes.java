package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.account.Activity.State;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Knows at each moment what every followed thread is doing and why. It must hear of each event after the {@link Clocks},
 * and before the listeners that are its sinks.
 */
public final class ThreadTimes implements SimulationListener, DecisionListener {
    private final CriticalPaths paths = new CriticalPaths();
    private final Slices slices = new Slices();
    private final Clocks clocks = slices.clocks();
    private final Predicate<TaskView> follows;
    private final List<TimeSink> sinks = new ArrayList<>();
    private final PerThread<Optional<FollowedThread>> threads = new PerThread<>(this::follow);
    private final List<CpuState> cpus = new ArrayList<>();
    private Throttle latestThrottle = Throttle.UNEXPLAINED;

    @SuppressWarnings("NullAway.Init") // The run starts before any other event.
    private Topology topology;

    @SuppressWarnings("NullAway.Init")
    private Names names;

    @SuppressWarnings("NullAway.Init")
    private Slowdowns slowdowns;

    @SuppressWarnings("NullAway.Init")
    private Barriers barriers;

    private Settings settings = Settings.DEFAULT;

    public ThreadTimes(Predicate<TaskView> follows) {
        this.follows = follows;
        clocks.watch((time, clock) -> reviewRunning(time, clock.cpus()));
        add(paths);
    }

    /** Returns the simulation with this listener, its slices and its clocks. */
    public Simulation observe(Simulation simulation) {
        return slices.observe(simulation)
                .explain(clocks)
                .listener(paths)
                .listener(this)
                .explain(this);
    }

    public CriticalPaths paths() {
        return paths;
    }

    public Slices slices() {
        return slices;
    }

    public Clocks clocks() {
        return clocks;
    }

    public void add(TimeSink sink) {
        sinks.add(sink);
    }

    /** Returns what a thread is doing, which is nothing if it is not followed. */
    public Activity activityOf(TaskView thread) {
        return threads.of(thread).map(FollowedThread::activity).orElse(Activity.NONE);
    }

    /** Returns the thread that a CPU runs. */
    public Optional<TaskView> runningOn(int cpu) {
        return Optional.ofNullable(cpus.get(cpu).running);
    }

    /** Hands a thread's time up to now to the sinks. */
    void settle(long time, TaskView thread) {
        threads.of(thread).ifPresent(followed -> followed.settle(time));
    }

    /** A thread that sets another going may run on without a break, and a critical path needs its time up to here. */
    private void settleIfRunnable(long time, @Nullable TaskView thread) {
        if (thread != null && activityOf(thread).state() != State.BLOCKED) {
            settle(time, thread);
        }
    }

    private Optional<FollowedThread> follow(TaskView thread) {
        return follows.test(thread)
                ? Optional.of(new FollowedThread(thread, names.taskOf(thread), sinks))
                : Optional.empty();
    }

    @Override
    public void configured(Settings inForce) {
        settings = inForce;
    }

    @Override
    public void started(Topology booted, Workload workload) {
        topology = booted;
        names = new Names(workload);
        barriers = new Barriers(booted, settings, workload);
        slowdowns = new Slowdowns(booted, settings, clocks, names, barriers);
        booted.cpus().forEach(cpu -> cpus.add(new CpuState()));
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        FollowedThread thread = task == null ? null : threads.of(task).orElse(null);
        if (decision.kind() == Decision.Kind.THROTTLE) {
            latestThrottle = Throttle.of(decision);
            // Of a plugin's class that tells no more, this is all that is known until the thread runs again.
            if (thread != null) {
                thread.throttle = latestThrottle;
                thread.lastThrottle = latestThrottle;
                review(time, thread);
            }
        } else if (thread != null && decision.kind() != Decision.Kind.FREQUENCY) {
            thread.placedBy = decision.overruled() ? "" : decision.rule();
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        settleIfRunnable(time, parent);
        threads.of(task).ifPresent(thread -> queue(time, thread, task.cpu()));
    }

    @Override
    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        settleIfRunnable(time, waker);
        threads.of(task).ifPresent(thread -> {
            int cpu = thread.activity().cpu();
            if (waker != null) {
                thread.spend(time, thread.doing(State.BLOCKED, cpu, Use.BLOCKED, names.taskOf(waker)), waker);
            } else if (task.wakeUpDelayNs() > 0) {
                // The timer rang on a CPU that had to wake first, which is known only now.
                String state = cpus.get(wakerCpu).lastIdleState;
                thread.enter(time - task.wakeUpDelayNs(), thread.doing(State.WAITING, wakerCpu, Use.IDLE_EXIT, state));
            }
            queue(time, thread, task.cpu());
            thread.wakeUpTime = FollowedThread.NEVER;
        });
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        CpuState cpuState = cpus.get(cpu);
        cpuState.lastIdleState = cpuState.idleState;
        cpuState.idleState = state < 0
                ? ""
                : topology.cpus().get(cpu).idleStates().get(state).name();
        review(time, cpu);
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        threads.of(task).filter(thread -> thread.queuedOn >= 0).ifPresent(thread -> queue(time, thread, to));
    }

    @Override
    public void sleepsUntil(long time, TaskView task, long wakeUpTime) {
        threads.of(task).ifPresent(thread -> thread.wakeUpTime = wakeUpTime);
    }

    @Override
    public void spinStarted(long time, TaskView task, long endTime) {
        threads.of(task).ifPresent(thread -> {
            thread.settle(time);
            thread.spinsUntil = endTime;
        });
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        cpus.get(cpu).running = next;
        if (previous != null) {
            threads.of(previous).ifPresent(thread -> thread.hasYielded = thread.yieldedAt == time);
        }
        if (previous != null && reason != SwitchReason.PREEMPTED) {
            threads.of(previous).ifPresent(thread -> leave(time, thread, cpu, reason));
        }
        if (next != null) {
            threads.of(next).ifPresent(thread -> thread.throttle = null);
        }
        if (previous != null && next != null && isAlike(previous, next)) {
            // Those who wait are behind the same task as before, and there may be thousands of them.
            threads.of(previous).ifPresent(thread -> review(time, thread));
            threads.of(next).ifPresent(thread -> review(time, thread));
        } else {
            review(time, cpu);
        }
        CpuSet siblings = topology.cpus().get(cpu).siblings();
        if (siblings.size() > 1) {
            reviewRunning(time, siblings);
        }
    }

    private static boolean isAlike(TaskView one, TaskView other) {
        return one.specIndex() == other.specIndex()
                && one.specIndex() >= 0
                && CpuState.isFair(one) == CpuState.isFair(other);
    }

    private void leave(long time, FollowedThread thread, int cpu, SwitchReason reason) {
        dequeue(thread);
        thread.throttle = null;
        if (reason == SwitchReason.EXITED) {
            thread.enter(time, Activity.NONE);
        } else if (thread.view.isWaitingForIo()) {
            thread.enter(time, thread.doing(State.BLOCKED, cpu, Use.IO, ""));
        } else if (thread.wakeUpTime == FollowedThread.NEVER) {
            thread.enter(time, thread.doing(State.BLOCKED, cpu, Use.BLOCKED, ""));
        } else {
            thread.enter(
                    time,
                    thread.doing(State.ASLEEP, cpu, Use.ASLEEP, names.isRecorded(thread.view) ? "the trace" : ""));
        }
    }

    @Override
    public void yielded(long time, TaskView task) {
        threads.of(task).ifPresent(thread -> thread.yieldedAt = time);
    }

    @Override
    public void capChanged(long time, int policy, FrequencyCap.Source source, int khz) {
        barriers.capChanged(policy, source, khz);
        reviewRunning(time, topology.online());
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        threads.of(task).ifPresent(thread -> thread.hasItsPolicy |= !CpuState.isFair(task));
        review(time, task.cpu());
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        FollowedThread thread = threads.of(task).orElse(null);
        if (thread != null && thread.fitsOnlyByClamp != barriers.fitsOnlyByClamp(task, task.cpu())) {
            thread.fitsOnlyByClamp = !thread.fitsOnlyByClamp;
            review(time, thread);
        }
    }

    @Override
    public void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {
        sharedThrottleChanged(time, cpu, cpus.get(cpu).throttledGroups, cgroup, throttled);
    }

    @Override
    public void classThrottleChanged(long time, int cpu, String className, @Nullable TaskView task, boolean throttled) {
        if (task == null) {
            sharedThrottleChanged(time, cpu, cpus.get(cpu).throttledClasses, className, throttled);
            return;
        }
        threads.of(task).ifPresent(thread -> {
            thread.throttle = throttled ? thread.lastThrottle : null;
            review(time, thread);
        });
    }

    /** The decision named only the thread that ran, but the budget is that of many. */
    private void sharedThrottleChanged(
            long time, int cpu, Map<String, Throttle> throttles, String owner, boolean throttled) {
        CpuState state = cpus.get(cpu);
        if (throttled) {
            throttles.put(owner, latestThrottle);
            state.runnable.forEach(
                    thread -> thread.throttle = latestThrottle.equals(thread.throttle) ? null : thread.throttle);
        } else {
            throttles.remove(owner);
        }
        review(time, cpu);
    }

    @Override
    public void fairServerChanged(long time, int cpu, boolean serving) {
        cpus.get(cpu).fairServerRuns = serving;
        review(time, cpu);
    }

    @Override
    public void warmedUp(long time) {
        slices.cut(time);
        settleAll(time);
    }

    @Override
    public void finished(long time) {
        settleAll(time);
    }

    private void settleAll(long time) {
        threads.all().forEach(each -> each.ifPresent(thread -> thread.settle(time)));
    }

    private void queue(long time, FollowedThread thread, int cpu) {
        dequeue(thread);
        thread.queuedOn = cpu;
        cpus.get(cpu).runnable.add(thread);
        review(time, thread);
    }

    private void dequeue(FollowedThread thread) {
        if (thread.queuedOn >= 0) {
            cpus.get(thread.queuedOn).runnable.remove(thread);
            thread.queuedOn = -1;
        }
    }

    private void reviewRunning(long time, CpuSet among) {
        for (int i = 0; i < among.size(); i++) {
            TaskView running = cpus.get(among.get(i)).running;
            if (running != null) {
                threads.of(running).ifPresent(thread -> review(time, thread));
            }
        }
    }

    private void review(long time, int cpu) {
        for (FollowedThread thread : cpus.get(cpu).runnable) {
            review(time, thread);
        }
    }

    private void review(long time, FollowedThread thread) {
        if (thread.queuedOn >= 0) {
            thread.enter(time, activityOfRunnable(thread, thread.queuedOn));
        }
    }

    private Activity activityOfRunnable(FollowedThread thread, int cpu) {
        CpuState state = cpus.get(cpu);
        TaskView running = state.running;
        if (running != null && running.id() == thread.view.id()) {
            return new Activity(State.RUNNING, cpu, slowdowns.of(thread.view, cpu, thread.placedBy, siblingOf(cpu)));
        }
        Throttle throttle = thread.throttle != null ? thread.throttle : state.throttleOn(thread.view);
        if (throttle != null) {
            Expense expense = new Expense(
                    Use.THROTTLED,
                    thread.task,
                    throttle.rule(),
                    throttle.cause().map(names::forSum));
            return Activity.of(State.THROTTLED, cpu, expense);
        }
        if (running == null) {
            Use use = state.idleState.isEmpty() ? Use.WAITING : Use.IDLE_EXIT;
            return thread.doing(State.WAITING, cpu, use, state.idleState);
        }
        boolean served = state.fairServerRuns && CpuState.isFair(running) && !CpuState.isFair(thread.view);
        Use use = served ? Use.FAIR_SERVER : thread.hasYielded ? Use.YIELDED : Use.WAITING;
        Optional<Cause> barrier =
                use == Use.WAITING ? barriers.toWaitingLess(thread.view, thread.hasItsPolicy, cpu) : Optional.empty();
        return Activity.of(
                State.WAITING, cpu, new Expense(use, thread.task, names.taskOf(running), barrier.map(names::forSum)));
    }

    private @Nullable TaskView siblingOf(int cpu) {
        CpuSet siblings = topology.cpus().get(cpu).siblings();
        for (int i = 0; i < siblings.size(); i++) {
            TaskView running = cpus.get(siblings.get(i)).running;
            if (running != null && siblings.get(i) != cpu) {
                return running;
            }
        }
        return null;
    }
}
