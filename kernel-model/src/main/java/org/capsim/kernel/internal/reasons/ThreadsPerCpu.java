package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Knows which threads each CPU has, or has lately had. A CPU's sums do not say whom they are made of. */
final class ThreadsPerCpu implements SimulationListener {
    /** After this long away, nothing of a thread is left in a CPU's sums. */
    private static final long FORGOTTEN_AFTER_NS = 2_000_000_000L;

    private static final class CpuThreads {
        final Map<TaskView, ThreadCpuUsage> byThread = new LinkedHashMap<>();
        long chargedUntil;
        long sampledAt;
        long tidiedAt;

        /** The time in the present sample of threads that have exited. */
        long exitedNs;

        /** The recent share that those threads had at a time. */
        double exitedShare;

        long exitedShareAt;

        @Nullable
        ThreadCpuUsage running;
    }

    private final List<CpuThreads> cpus = new ArrayList<>();
    private final BitSet exited = new BitSet();
    private double halfLifeNs;

    @SuppressWarnings("UnnecessaryLambda") // It is kept so that no look-up allocates one.
    private final Function<TaskView, ThreadCpuUsage> newUsage = thread -> new ThreadCpuUsage((Task) thread, halfLifeNs);

    /** Returns what each thread has done on a CPU, brought up to date. */
    Collection<ThreadCpuUsage> on(int cpu, long now) {
        CpuThreads usages = cpus.get(cpu);
        charge(usages, now);
        if (now - usages.tidiedAt > FORGOTTEN_AFTER_NS) {
            usages.tidiedAt = now;
            usages.byThread
                    .values()
                    .removeIf(usage -> now - usage.seenAt > FORGOTTEN_AFTER_NS
                            && !(usage.task.isQueued() && usage.task.cpu() == cpu));
        }
        return usages.byThread.values();
    }

    /** Returns the sum of the {@linkplain ThreadCpuUsage#recentShare recent shares} on a CPU, with those of threads that have exited. */
    double recentShares(int cpu, long now) {
        double sum = exitedShare(cpus.get(cpu), now);
        for (ThreadCpuUsage usage : cpus.get(cpu).byThread.values()) {
            sum += usage.recentShare(now);
        }
        return sum;
    }

    private double exitedShare(CpuThreads usages, long now) {
        return usages.exitedShare == 0
                ? 0
                : usages.exitedShare * ThreadCpuUsage.decay(now - usages.exitedShareAt, halfLifeNs);
    }

    boolean exists(TaskView thread) {
        return !exited.get(thread.id());
    }

    /** Returns each thread's share of a capacity, by the time that it has run on a CPU since the last call. */
    List<Cause> takeRunners(int cpu, int capacity, long now) {
        CpuThreads usages = cpus.get(cpu);
        long elapsed = Math.max(1, now - usages.sampledAt);
        LargestCauses runners = new LargestCauses();
        for (ThreadCpuUsage usage : on(cpu, now)) {
            runners.offer(Cause.Kind.UTILIZATION, usage.task, "", capacity * usage.sampledNs / elapsed);
            usage.sampledNs = 0;
        }
        runners.offer(Cause.Kind.UTILIZATION, null, "", capacity * usages.exitedNs / elapsed);
        usages.exitedNs = 0;
        usages.sampledAt = now;
        return runners.causes();
    }

    /** Recent shares stand in for a utilization, so they fade as PELT does, whose millisecond has 2<sup>20</sup> ns. */
    @Override
    public void configured(Settings settings) {
        halfLifeNs = (double) (settings.get(Tunables.PELT_HALFLIFE) << 20);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.cpus().forEach(cpu -> cpus.add(new CpuThreads()));
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        see(time, task, task.cpu());
    }

    @Override
    public void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        see(time, task, task.cpu()).wokeFromIo = task.isWaitingForIo();
    }

    @Override
    public void migrated(long time, TaskView task, int from, int to) {
        see(time, task, from).leftWith = task.utilization();
        see(time, task, to);
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        CpuThreads usages = cpus.get(cpu);
        charge(usages, time);
        usages.running = next == null ? null : see(time, next, cpu);
        if (previous != null && reason == SwitchReason.EXITED) {
            exited.set(previous.id());
            for (CpuThreads each : cpus) {
                ThreadCpuUsage gone = each.byThread.remove(previous);
                if (gone != null) {
                    each.exitedNs += gone.sampledNs;
                    each.exitedShare = exitedShare(each, time) + gone.recentShare(time);
                    each.exitedShareAt = time;
                }
            }
        } else if (previous != null) {
            see(time, previous, cpu);
        }
    }

    private ThreadCpuUsage see(long time, TaskView thread, int cpu) {
        ThreadCpuUsage usage = cpus.get(cpu).byThread.computeIfAbsent(thread, newUsage);
        usage.seenAt = time;
        return usage;
    }

    private static void charge(CpuThreads usages, long now) {
        if (usages.running != null && now > usages.chargedUntil) {
            usages.running.ran(usages.chargedUntil, now);
        }
        usages.chargedUntil = now;
    }
}
