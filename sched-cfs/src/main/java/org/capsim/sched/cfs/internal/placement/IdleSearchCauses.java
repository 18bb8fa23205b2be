package org.capsim.sched.cfs.internal.placement;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Cause.Kind;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.state.FitCauses;

/** Names what has kept a search for an idle CPU from a better one: a CPU that fits the task, or one that is free. */
final class IdleSearchCauses {
    private final FairState state;
    private final Explainer why;

    IdleSearchCauses(FairState state, Explainer why) {
        this.state = state;
        this.why = why;
    }

    void note(WakeUp wake, int chosen) {
        Task task = wake.task();
        FairQueue queue = state.queue(chosen);
        CpuSet cpus = queue.rq.partition().cpus();
        noteAffinity(task, queue, cpus);
        if (state.asymmetric) {
            noteSize(task, queue, cpus);
        }
        Partition partition = wake.waker().partition();
        if (partition.energyAware() && partition.isOverutilized()) {
            noteOverutilization(cpus);
        }
    }

    /** Notes the best of the better CPUs, if the task may use none of them. */
    private void noteAffinity(Task task, FairQueue chosen, CpuSet cpus) {
        int chosenRank = rank(task, chosen);
        int bestRank = chosenRank;
        int best = -1;
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            int rank = rank(task, state.queue(cpu));
            if (rank > chosenRank && task.affinity().contains(cpu)) {
                return;
            }
            if (rank > bestRank) {
                bestRank = rank;
                best = cpu;
            }
        }
        if (best >= 0) {
            why.cause(Cause.affinityOf(task, best));
        }
    }

    /** The search wants a CPU that is free, and then one that fits. */
    private int rank(Task task, FairQueue queue) {
        return !queue.isAvailable() ? 0 : !state.asymmetric || queue.fit(task) == Fit.FITS ? 2 : 1;
    }

    private void noteSize(Task task, FairQueue chosen, CpuSet cpus) {
        FairQueue previous = state.queue(task.cpu());

        if (chosen.fit(task) != Fit.FITS) {
            bigger(task, chosen, cpus)
                    .filter(other -> !other.isAvailable())
                    .min(Comparator.comparing(other -> other.rq.current() == null))
                    .ifPresent(busy -> why.cause(new Cause(Kind.CROWDING, busy.rq.current(), "", busy.cpu)));
        } else if (chosen.fit(task.demand(), 0, Capacity.SCALE) == Fit.TOO_SMALL
                && bigger(task, chosen, cpus).anyMatch(FairQueue::isAvailable)) {
            why.cause(Cause.clampMaxOf(task));
        } else if (previous.isAvailable() && task.affinity().contains(previous.cpu) && previous.fit(task) != Fit.FITS) {
            FitCauses.note(task, previous, why);
        }
    }

    private Stream<FairQueue> bigger(Task task, FairQueue chosen, CpuSet cpus) {
        return cpus.and(task.affinity()).stream()
                .mapToObj(state::queue)
                .filter(other -> other.rq.capacity() > chosen.rq.capacity());
    }

    /** The flag stays up until the balancer clears it, by when no CPU may be over-utilized any more. */
    private void noteOverutilization(CpuSet cpus) {
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            if (state.queue(cpu).isOverutilized()) {
                List<Cause> parts = why.behind(cpu, Kind.UTILIZATION);
                why.cause(new Cause(
                        Kind.OVERUTILIZATION,
                        parts.isEmpty() ? null : parts.get(0).thread(),
                        "",
                        cpu));
                return;
            }
        }
        why.cause(new Cause(Kind.OTHER, null, "an earlier over-utilization, which the balancer has yet to clear", 0));
    }
}
