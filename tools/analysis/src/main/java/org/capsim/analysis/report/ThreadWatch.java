package org.capsim.analysis.report;

import org.capsim.analysis.report.Trouble.Kind;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/** Looks out for what hurts a thread: late loops, throttling, too small a CPU, a clamp, and long waits. */
final class ThreadWatch implements SimulationListener, DecisionListener {
    private static final long NEVER = -1;
    private static final long LONG_WAIT_NS = 1_000_000;

    private final Topology topology;
    private final Troubles troubles;
    private final PerThread<Watched> threads = new PerThread<>(Watched::new);
    private final @Nullable Watched[] running;
    private final @Nullable TaskView[] misfits;
    private final long[] misfitSince;

    /** By CPU, its speed at the present frequency. */
    private final long[] performance;

    ThreadWatch(Topology topology, Troubles troubles) {
        this.topology = topology;
        this.troubles = troubles;
        performance = topology.cpus().stream().mapToLong(CpuTopology::speed).toArray();
        running = new Watched[performance.length];
        misfits = new TaskView[performance.length];
        misfitSince = new long[performance.length];
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        threads.of(task).waitingSince = time;
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        Watched thread = threads.of(task);
        if (thread.runningSince == NEVER) {
            thread.waitingSince = time;
        }
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        if (decision.kind() == Decision.Kind.THROTTLE && task != null) {
            Watched thread = threads.of(task);
            thread.endThrottle(thread.runningSince == NEVER ? time : thread.throttledSince);
            thread.throttle = decision;
            thread.throttledSince = time;
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        if (previous != null) {
            threads.of(previous).stop(time, cpu, reason);
        }
        Watched coming = next == null ? null : threads.of(next);
        running[cpu] = coming;
        if (coming != null) {
            coming.endWait(time, cpu, previous);
            coming.runningSince = time;
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        FrequencyPolicy clock = topology.policies().get(policy);
        CpuSet cpus = clock.cpus();
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            Watched thread = running[cpu];
            if (thread != null) {
                thread.charge(time, cpu);
            }
            performance[cpu] = (long) topology.cpus().get(cpu).speed() * khz / clock.maxKhz();
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        threads.of(task).setClamped(time, task.utilization() > task.clampMax());
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        Watched thread = threads.of(task);
        thread.charge(time, task.cpu());
        if (loop.slackNs() < 0) {
            long from = loop.startNs() - thread.loop.waitBeforeNs;
            thread.trouble(Kind.LATE).add(from, time, -loop.slackNs(), task, () -> thread.loop.tell(time - from));
        }
        // A loop ends when its thread gets a CPU after the timer, and that wait eats into the next loop's period.
        thread.loop.restart(thread.waitEndedAt == time ? thread.lastWaitNs : 0, loop.slackNs() < 0);
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        TaskView before = misfits[cpu];
        long since = misfitSince[cpu];
        if (before != null && before.specIndex() >= 0 && time > since) {
            String place =
                    "CPU " + cpu + ", of capacity " + topology.cpus().get(cpu).capacity();
            troubles.of(Kind.MISFIT, before.specIndex()).add(since, time, time - since, before, () -> place);
        }
        misfits[cpu] = task;
        misfitSince[cpu] = time;
    }

    @Override
    public void finished(long time) {
        for (int cpu = 0; cpu < misfits.length; cpu++) {
            misfitChanged(time, cpu, null);
        }
        for (Watched thread : threads.all()) {
            Watched ahead = running[thread.view.cpu()];
            thread.endWait(time, thread.view.cpu(), ahead == null ? null : ahead.view);
            thread.endThrottle(thread.throttledSince);
            thread.setClamped(time, false);
        }
    }

    private final class Watched {
        final TaskView view;
        final LoopAccount loop = new LoopAccount();
        long runningSince = NEVER;
        long waitingSince = NEVER;
        long waitEndedAt = NEVER;
        long lastWaitNs;
        long clampedSince = NEVER;
        int clamp;
        long throttledSince;

        @Nullable
        Decision throttle;

        Watched(TaskView view) {
            this.view = view;
        }

        /** The launcher's troubles go into a sum that nobody reads. */
        Trouble trouble(Kind kind) {
            return view.specIndex() < 0
                    ? new Trouble(new Trouble.Key(kind, -1, "", ""))
                    : troubles.of(kind, view.specIndex());
        }

        void charge(long time, int cpu) {
            if (runningSince != NEVER) {
                loop.ran(time - runningSince, performance[cpu]);
                runningSince = time;
            }
        }

        void stop(long time, int cpu, SwitchReason reason) {
            charge(time, cpu);
            runningSince = NEVER;
            waitingSince = reason == SwitchReason.PREEMPTED ? time : NEVER;
            if (reason != SwitchReason.PREEMPTED || time > throttledSince) {
                endThrottle(throttledSince);
            }
            if (reason == SwitchReason.EXITED) {
                setClamped(time, false);
            }
        }

        void endWait(long time, int cpu, @Nullable TaskView ahead) {
            if (waitingSince == NEVER) {
                return;
            }
            lastWaitNs = time - waitingSince;
            waitEndedAt = time;
            loop.waited(lastWaitNs, throttle != null);
            if (throttle == null && lastWaitNs >= LONG_WAIT_NS) {
                trouble(Kind.WAITING).add(waitingSince, time, lastWaitNs, view, () -> behind(ahead, cpu));
            }
            endThrottle(time);
            waitingSince = NEVER;
        }

        void endThrottle(long time) {
            if (throttle != null && view.specIndex() >= 0) {
                troubles.of(Kind.THROTTLED, view.specIndex(), throttle.rule(), throttle.reason())
                        .add(throttledSince, time, time - throttledSince, view, () -> "");
            }
            throttle = null;
        }

        void setClamped(long time, boolean clamped) {
            if (clamped && clampedSince == NEVER) {
                clampedSince = time;
                clamp = view.clampMax();
            } else if (!clamped && clampedSince != NEVER) {
                if (time > clampedSince) {
                    trouble(Kind.CLAMPED).add(clampedSince, time, time - clampedSince, view, () -> "" + clamp);
                }
                clampedSince = NEVER;
            }
        }
    }

    private static String behind(@Nullable TaskView ahead, int cpu) {
        return ahead == null ? "" : "The last thread ahead of it was " + ahead.name() + ", on CPU " + cpu + ". ";
    }
}
