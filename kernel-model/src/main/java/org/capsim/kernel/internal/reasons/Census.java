package org.capsim.kernel.internal.reasons;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
final class Census implements SimulationListener {
    /** After this long away, nothing of a thread is left in a CPU's sums. */
    private static final long FORGOTTEN_AFTER_NS = 2_000_000_000L;

    private static final class Visits {
        final Map<TaskView, Visit> byThread = new LinkedHashMap<>();
        long chargedUntil;
        long sampledAt;
        long tidiedAt;

        /** The time in the present sample of threads that have exited. */
        long exitedNs;

        /** The recent share that those threads had at a time. */
        double exitedShare;

        long exitedShareAt;

        @Nullable
        Visit running;
    }

    private final List<Visits> cpus = new ArrayList<>();
    private final BitSet exited = new BitSet();
    private double halfLifeNs;

    /** Returns the visits to a CPU, brought up to date. */
    Collection<Visit> on(int cpu, long now) {
        Visits visits = cpus.get(cpu);
        charge(visits, now);
        if (now - visits.tidiedAt > FORGOTTEN_AFTER_NS) {
            visits.tidiedAt = now;
            visits.byThread
                    .values()
                    .removeIf(visit -> now - visit.seenAt > FORGOTTEN_AFTER_NS
                            && !(visit.task.isQueued() && visit.task.cpu() == cpu));
        }
        return visits.byThread.values();
    }

    /** Returns the sum of the {@linkplain Visit#recentShare recent shares} on a CPU, with those of threads that have exited. */
    double recentShares(int cpu, long now) {
        double sum = exitedShare(cpus.get(cpu), now);
        for (Visit visit : cpus.get(cpu).byThread.values()) {
            sum += visit.recentShare(now);
        }
        return sum;
    }

    private double exitedShare(Visits visits, long now) {
        return visits.exitedShare == 0 ? 0 : visits.exitedShare * Visit.decay(now - visits.exitedShareAt, halfLifeNs);
    }

    boolean exists(TaskView thread) {
        return !exited.get(thread.id());
    }

    /** Returns each thread's share of a capacity, by the time that it has run on a CPU since the last call. */
    List<Cause> takeRunners(int cpu, int capacity, long now) {
        Visits visits = cpus.get(cpu);
        long elapsed = Math.max(1, now - visits.sampledAt);
        Largest runners = new Largest();
        for (Visit visit : on(cpu, now)) {
            runners.offer(Cause.Kind.UTILIZATION, visit.task, "", capacity * visit.sampledNs / elapsed);
            visit.sampledNs = 0;
        }
        runners.offer(Cause.Kind.UTILIZATION, null, "", capacity * visits.exitedNs / elapsed);
        visits.exitedNs = 0;
        visits.sampledAt = now;
        return runners.causes();
    }

    /** Recent shares stand in for a utilization, so they fade as PELT does, whose millisecond has 2<sup>20</sup> ns. */
    @Override
    public void configured(Settings settings) {
        halfLifeNs = (double) (settings.get(Tunables.PELT_HALFLIFE) << 20);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.cpus().forEach(cpu -> cpus.add(new Visits()));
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
        Visits visits = cpus.get(cpu);
        charge(visits, time);
        visits.running = next == null ? null : see(time, next, cpu);
        if (previous != null && reason == SwitchReason.EXITED) {
            exited.set(previous.id());
            for (Visits each : cpus) {
                Visit gone = each.byThread.remove(previous);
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

    private Visit see(long time, TaskView thread, int cpu) {
        Visit visit = cpus.get(cpu).byThread.computeIfAbsent(thread, unused -> new Visit((Task) thread, halfLifeNs));
        visit.seenAt = time;
        return visit;
    }

    private static void charge(Visits visits, long now) {
        if (visits.running != null && now > visits.chargedUntil) {
            visits.running.ran(visits.chargedUntil, now);
        }
        visits.chargedUntil = now;
    }
}
