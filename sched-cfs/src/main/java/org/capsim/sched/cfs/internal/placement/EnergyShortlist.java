package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import java.util.function.ToLongFunction;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.EnergyCandidate;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RankKey;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.Veto;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.rules.Ranking;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.jspecify.annotations.Nullable;

/** Narrows a performance domain down to the task's previous CPU and one nominee, since pricing every CPU would cost too much. */
final class EnergyShortlist {
    final Candidate none;
    /** The task's previous CPU, once a draw has found it in the race. */
    Candidate previous;

    private final LoadSignal signal;
    private final Explainer why;
    private final EnergyCauses causes;

    // These run for every CPU at every wake-up. In the loops that all other lists share, the JIT compiler could not
    // inline them.
    private final Veto<EnergyCandidate>[] vetoes;
    private final ToLongFunction<EnergyCandidate>[] keys;

    @SuppressWarnings("unchecked") // The arrays hold only the lists' elements.
    EnergyShortlist(WakeUp wake, FairState state, RuleBook book, Explainer why, EnergyCauses causes) {
        this.causes = causes;
        signal = state.signal;
        this.why = why;
        none = Candidate.none(wake, state);
        previous = none;

        vetoes = book.compose(
                        FairRules.ENERGY_VETO,
                        List.of(new Veto<>(
                                "too-small", "The CPU has no room for the task's utilization.", cpu -> !cpu.hasRoom())))
                .toArray(new Veto[0]);
        keys = book
                .compose(
                        FairRules.ENERGY_SHORTLIST,
                        List.of(
                                new RankKey<>(
                                        "reaches-clamp",
                                        "A CPU that reaches the uclamp.min.",
                                        cpu -> Ranking.yes(cpu.fits())),
                                new RankKey<>(
                                        "roomiest",
                                        "The CPU with the most spare capacity, which keeps the domain's clock lowest.",
                                        EnergyCandidate::spareCapacity)))
                .stream()
                .map(RankKey::value)
                .toArray(ToLongFunction[]::new);
    }

    /** Has each of a domain's CPUs read, and returns the nominee among those that are allowed, or {@link #none}. */
    Candidate draw(PerformanceDomain domain, CpuSet span, Task task) {
        Candidate nominee = none;
        int clampMin = task.clampMin();
        int clampMax = task.clampMax();
        int clampingCpu = -1;
        int domainCapacity = domain.capacity();
        for (Candidate candidate = domain.first; candidate != null; candidate = candidate.next) {
            FairQueue queue = candidate.queue;
            candidate.utilizationWith = signal.utilizationWith(queue.rq, task);
            if (!span.contains(queue.cpu) || !task.affinity().contains(queue.cpu)) {
                continue;
            }
            // As in Linux, an idle CPU is judged with the clamps of the last busy one before it.
            if (queue.rq.hasClampingTasks()) {
                clampingCpu = queue.cpu;
                clampMin = Math.max(queue.rq.clampMin(), task.clampMin());
                clampMax = Math.max(queue.rq.clampMax(), task.clampMax());
            }
            int utilization = candidate.utilizationWith;
            Fit fit = queue.fit(utilization, clampMin, clampMax);

            candidate.set(fit, Math.max(0, queue.capacity() - utilization), domainCapacity);
            Veto<EnergyCandidate> veto = vetoAgainst(candidate);
            if (why.wanted()) {
                note(
                        queue,
                        veto != null && candidate.hasRoom() ? "ruled out by " + veto.name() : fit.words(),
                        utilization);
                noteObstacle(queue.cpu, candidate.hasRoom() ? veto : null, fit == Fit.BELOW_CLAMP ? clampingCpu : -1);
            }
            if (veto == null && queue.cpu == task.cpu()) {
                previous = candidate;
            } else if (veto == null && (nominee == none || beats(candidate, nominee))) {
                nominee = candidate;
            }
        }
        return nominee;
    }

    private @Nullable Veto<EnergyCandidate> vetoAgainst(Candidate candidate) {
        for (Veto<EnergyCandidate> veto : vetoes) {
            if (veto.condition().test(candidate)) {
                return veto;
            }
        }
        return null;
    }

    private boolean beats(Candidate candidate, Candidate nominee) {
        for (ToLongFunction<EnergyCandidate> key : keys) {
            long value = key.applyAsLong(candidate);
            long toBeat = key.applyAsLong(nominee);
            if (value != toBeat) {
                return value > toBeat;
            }
        }
        return false;
    }

    private void noteObstacle(int cpu, @Nullable Veto<EnergyCandidate> veto, int clampingCpu) {
        if (veto != null) {
            causes.ruledOut(cpu, new Cause(Cause.Kind.OTHER, null, "the veto " + veto.name(), 0));
        } else if (clampingCpu >= 0) {
            causes.ruledOut(cpu, why.behind(clampingCpu, Cause.Kind.CLAMP_MIN).get(0));
        }
    }

    private void note(FairQueue queue, String verdict, int utilization) {
        why.candidate(queue.cpu, verdict);
        why.figure(queue.cpu, "capacity", queue.capacity());
        why.figure(queue.cpu, "util_with_task", utilization);
    }
}
