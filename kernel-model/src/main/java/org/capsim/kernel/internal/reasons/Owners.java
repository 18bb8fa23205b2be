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
import org.capsim.api.sched.CpuPelt;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Finds whom a CPU's utilization, clamps and reservations belong to. It only reads, so no run is changed by it. */
final class Owners {
    /** Among more threads than this, whose part of a utilization is the largest is worked out only once in a tick. */
    private static final int CROWD = 64;

    private record Shares(long tick, List<Cause> causes) {}

    private final Map<Integer, Shares> sharesOfCrowd = new HashMap<>();
    private final Kernel kernel;
    private final Census census;
    private final Optional<FairServer> fairServer;

    Owners(Kernel kernel, Census census, Optional<FairServer> fairServer) {
        this.kernel = kernel;
        this.census = census;
        this.fairServer = fairServer;
    }

    List<Cause> of(int cpu, Kind kind) {
        RunQueue rq = kernel.runQueue(cpu);
        Collection<Visit> visits = census.on(cpu, kernel.now());
        return switch (kind) {
            case UTILIZATION -> visits.size() > CROWD ? utilizationOfCrowd(rq, visits) : utilization(rq, visits);
            case CLAMP_MIN -> clamp(kind, rq, visits, rq.clampMin());
            case CLAMP_MAX -> clamp(kind, rq, visits, rq.clampMax());
            case RESERVATION -> reservations(rq, visits);
            case REAL_TIME ->
                visits.stream()
                        .filter(visit -> isRunnable(visit, rq)
                                && visit.task.donor().policy().isRealTime())
                        .min(Comparator.comparingInt(visit -> visit.task.prio()))
                        .map(visit -> List.of(new Cause(kind, visit.task, "", 0)))
                        .orElse(List.of());
            case IO_BOOST ->
                List.of(new Cause(
                        kind, latest(visits, visit -> visit.wokeFromIo).orElse(null), "", 0));
            default -> List.of();
        };
    }

    List<Cause> takeRunners(int cpu) {
        return census.takeRunners(cpu, kernel.runQueue(cpu).capacity(), kernel.now());
    }

    private List<Cause> utilizationOfCrowd(RunQueue rq, Collection<Visit> visits) {
        Shares known = sharesOfCrowd.get(rq.cpu());
        if (known == null
                || known.tick() != kernel.jiffies()
                || known.causes().stream()
                        .map(Cause::thread)
                        .anyMatch(thread -> thread != null && (thread.cpu() != rq.cpu() || !census.exists(thread)))) {
            known = new Shares(kernel.jiffies(), utilization(rq, visits));
            sharesOfCrowd.put(rq.cpu(), known);
        }
        return known.causes();
    }

    /** The fair class's part is the largest of three sums, and is shared out by the signal that makes up that sum. */
    private List<Cause> utilization(RunQueue rq, Collection<Visit> visits) {
        CpuPelt sums = rq.pelt();
        int fair = rq.frequencyUtilization();
        boolean byEstimate = fair > sums.utilization() && fair <= sums.estimate();
        boolean byWaiting = fair > sums.utilization() && fair > sums.estimate();
        int whole = (byEstimate ? sums.estimate() : byWaiting ? sums.runnable() : sums.utilization())
                + rq.otherUtilization();
        int unclaimed = whole;
        double shares = rq.otherUtilization() == 0 ? 0 : census.recentShares(rq.cpu(), kernel.now());
        double perShare = shares == 0 ? 0 : rq.otherUtilization() / shares;
        Largest parts = new Largest();
        for (Visit visit : visits) {
            Task task = visit.task;
            long part = Math.round(perShare * visit.recentShare(kernel.now()));
            if (task.cpu() == rq.cpu() && task.schedClass().tracksLoad() && byEstimate) {
                part += isRunnable(visit, rq) ? task.estimatedUtilization() : 0;
            } else if (task.cpu() == rq.cpu() && task.pelt().isAttached()) {
                part += task.pelt()
                        .asOfLastSum(
                                byWaiting ? task.pelt().runnable() : task.utilization(),
                                task.isRunning() || (byWaiting && isRunnable(visit, rq)));
            }
            parts.offer(Kind.UTILIZATION, task, "", part);
            unclaimed -= (int) part;
        }
        // The parts are rounded and lag a little, so only a large remainder is really somebody else's.
        if (unclaimed > parts.first() + visits.size() && unclaimed > whole / 4) {
            Optional<Task> mover = leftBehindBy(rq, visits, unclaimed);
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
    private static Optional<Task> leftBehindBy(RunQueue rq, Collection<Visit> visits, int remainder) {
        return latest(visits, visit -> visit.task.cpu() != rq.cpu() && 2 * visit.leftWith > remainder);
    }

    /** A CPU keeps the uclamp.max of its last task, and a bucket keeps the highest value that it has held. */
    private List<Cause> clamp(Kind kind, RunQueue rq, Collection<Visit> visits, int value) {
        Predicate<Visit> hasIt = visit -> visit.task.schedClass().honoursClamps()
                && value == (kind == Kind.CLAMP_MIN ? visit.task.clampMin() : visit.task.clampMax());
        List<Task> owners = visits.stream()
                .filter(visit -> isRunnable(visit, rq) && hasIt.test(visit))
                .map(visit -> visit.task)
                .sorted(Comparator.comparingInt(Task::id))
                .limit(Largest.MOST)
                .toList();
        List<Cause> causes = (owners.isEmpty() ? latest(visits, hasIt).stream() : owners.stream())
                .map(task -> kind == Kind.CLAMP_MIN ? Cause.clampMinOf(task) : Cause.clampMaxOf(task))
                .toList();
        return causes.isEmpty() ? List.of(new Cause(kind, null, "", value)) : causes;
    }

    private List<Cause> reservations(RunQueue rq, Collection<Visit> visits) {
        Largest parts = new Largest();
        for (Visit visit : visits) {
            parts.offer(
                    Kind.RESERVATION, visit.task, "", visit.task.schedClass().reservedFor(visit.task, rq));
        }
        fairServer.ifPresent(server -> parts.offer(Kind.RESERVATION, null, "the fair server", server.reserved(rq)));
        parts.offer(Kind.INTERRUPTS, null, "", rq.interruptUtilization());
        return parts.causes();
    }

    private static boolean isRunnable(Visit visit, RunQueue rq) {
        return visit.task.cpu() == rq.cpu() && visit.task.isQueued() && !visit.task.isRetained();
    }

    private static Optional<Task> latest(Collection<Visit> visits, Predicate<Visit> test) {
        return visits.stream()
                .filter(test)
                .max(Comparator.comparingLong(visit -> visit.seenAt))
                .map(visit -> visit.task);
    }
}
