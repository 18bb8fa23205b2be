package org.capsim.kernel.internal.reasons;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Cause.Kind;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Finds whom a CPU's utilization, clamps and reservations belong to. It only reads, so no run is changed by it. */
final class UtilizationAttribution {
    /** Among more threads than this, whose part of a utilization is the largest is worked out only once in a tick. */
    private static final int CROWD = 64;

    private record Shares(long tick, List<Cause> causes) {}

    private final Map<Integer, Shares> sharesOfCrowd = new HashMap<>();
    private final Kernel kernel;
    private final LoadSignal signal;
    private final ThreadsPerCpu threads;
    private final Optional<FairServer> fairServer;

    UtilizationAttribution(Kernel kernel, LoadSignal signal, ThreadsPerCpu threads, Optional<FairServer> fairServer) {
        this.kernel = kernel;
        this.signal = signal;
        this.threads = threads;
        this.fairServer = fairServer;
    }

    List<Cause> of(int cpu, Kind kind) {
        RunQueue rq = kernel.runQueue(cpu);
        Collection<ThreadCpuUsage> usages = threads.on(cpu, kernel.now());
        return switch (kind) {
            case UTILIZATION -> usages.size() > CROWD ? utilizationOfCrowd(rq, usages) : utilization(rq, usages);
            case CLAMP_MIN -> clamp(kind, rq, usages, rq.clampMin());
            case CLAMP_MAX -> clamp(kind, rq, usages, rq.clampMax());
            case RESERVATION -> reservations(rq, usages);
            case REAL_TIME ->
                usages.stream()
                        .filter(usage -> isRunnable(usage, rq)
                                && usage.task.donor().policy().isRealTime())
                        .min(Comparator.comparingInt(usage -> usage.task.prio()))
                        .map(usage -> List.of(new Cause(kind, usage.task, "", 0)))
                        .orElse(List.of());
            case IO_BOOST ->
                List.of(new Cause(
                        kind, latest(usages, usage -> usage.wokeFromIo).orElse(null), "", 0));
            default -> List.of();
        };
    }

    List<Cause> takeRunners(int cpu) {
        return threads.takeRunners(cpu, kernel.runQueue(cpu).capacity(), kernel.now());
    }

    private List<Cause> utilizationOfCrowd(RunQueue rq, Collection<ThreadCpuUsage> usages) {
        Shares known = sharesOfCrowd.get(rq.cpu());
        if (known == null
                || known.tick() != kernel.jiffies()
                || known.causes().stream()
                        .map(Cause::thread)
                        .anyMatch(thread -> thread != null && (thread.cpu() != rq.cpu() || !threads.exists(thread)))) {
            known = new Shares(kernel.jiffies(), utilization(rq, usages));
            sharesOfCrowd.put(rq.cpu(), known);
        }
        return known.causes();
    }

    private List<Cause> utilization(RunQueue rq, Collection<ThreadCpuUsage> usages) {
        int others = signal.otherUtilization(rq);
        int whole = signal.sumOfShares(rq) + others;
        int unclaimed = whole;
        double shares = others == 0 ? 0 : threads.recentShares(rq.cpu(), kernel.now());
        double perShare = shares == 0 ? 0 : others / shares;
        LargestCauses parts = new LargestCauses();
        for (ThreadCpuUsage usage : usages) {
            Task task = usage.task;
            long part = signal.share(task, rq)
                    + (perShare == 0 ? 0 : Math.round(perShare * usage.recentShare(kernel.now())));
            parts.offer(Kind.UTILIZATION, task, "", part);
            unclaimed -= (int) part;
        }
        // The parts are rounded and lag a little, so only a large remainder is really somebody else's.
        if (unclaimed > parts.first() + usages.size() && unclaimed > whole / 4) {
            Optional<Task> mover = leftBehindBy(rq, usages, unclaimed);
            parts.offer(
                    Kind.UTILIZATION,
                    mover.orElse(null),
                    mover.isPresent() ? "left behind when it moved" : "",
                    unclaimed);
        }
        parts.offer(Kind.INTERRUPTS, null, "", rq.interruptUtilization());
        return parts.causes();
    }

    /** Returns the last thread to move away that could have left most of a remainder, if there is one. */
    private static Optional<Task> leftBehindBy(RunQueue rq, Collection<ThreadCpuUsage> usages, int remainder) {
        return latest(usages, usage -> usage.task.cpu() != rq.cpu() && 2 * usage.leftWith > remainder);
    }

    /** A CPU keeps the uclamp.max of its last task, and a bucket keeps the highest value that it has held. */
    private List<Cause> clamp(Kind kind, RunQueue rq, Collection<ThreadCpuUsage> usages, int value) {
        Predicate<ThreadCpuUsage> hasIt = usage -> usage.task.schedClass().honoursClamps()
                && value == (kind == Kind.CLAMP_MIN ? usage.task.clampMin() : usage.task.clampMax());
        List<Task> owners = usages.stream()
                .filter(usage -> isRunnable(usage, rq) && hasIt.test(usage))
                .map(usage -> usage.task)
                .sorted(Comparator.comparingInt(Task::id))
                .limit(LargestCauses.MOST)
                .toList();
        List<Cause> causes = (owners.isEmpty() ? latest(usages, hasIt).stream() : owners.stream())
                .map(task -> kind == Kind.CLAMP_MIN ? Cause.clampMinOf(task) : Cause.clampMaxOf(task))
                .toList();
        return causes.isEmpty() ? List.of(new Cause(kind, null, "", value)) : causes;
    }

    private List<Cause> reservations(RunQueue rq, Collection<ThreadCpuUsage> usages) {
        LargestCauses parts = new LargestCauses();
        for (ThreadCpuUsage usage : usages) {
            parts.offer(
                    Kind.RESERVATION, usage.task, "", usage.task.schedClass().reservedFor(usage.task, rq));
        }
        fairServer.ifPresent(server -> parts.offer(Kind.RESERVATION, null, "the fair server", server.reserved(rq)));
        parts.offer(Kind.INTERRUPTS, null, "", rq.interruptUtilization());
        return parts.causes();
    }

    private static boolean isRunnable(ThreadCpuUsage usage, RunQueue rq) {
        return usage.task.cpu() == rq.cpu() && usage.task.isQueued() && !usage.task.isRetained();
    }

    private static Optional<Task> latest(Collection<ThreadCpuUsage> usages, Predicate<ThreadCpuUsage> test) {
        ThreadCpuUsage latest = null;
        for (ThreadCpuUsage usage : usages) {
            if (test.test(usage) && (latest == null || usage.seenAt > latest.seenAt)) {
                latest = usage;
            }
        }
        return latest == null ? Optional.empty() : Optional.of(latest.task);
    }
}
