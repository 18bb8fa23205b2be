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
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.rules.Ranking;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.Fit;
import org.jspecify.annotations.Nullable;

/** Narrows a performance domain down to the task's previous CPU and one nominee, since pricing every CPU would cost too much. */
final class EnergyShortlist {
    final Candidate previous;
    final Candidate nominee;

    private final Explainer why;
    private final EnergyCauses causes;
    private final Candidate next;

    // These run for every CPU at every wake-up. In the loops that all other lists share, the JIT compiler could not
    // inline them.
    private final List<Veto<EnergyCandidate>> vetoes;
    private final List<RankKey<EnergyCandidate>> keys;

    EnergyShortlist(WakeUp wake, RuleBook book, Explainer why, EnergyCauses causes) {
        this.causes = causes;
        this.why = why;
        previous = new Candidate(wake);
        nominee = new Candidate(wake);
        next = new Candidate(wake);
        vetoes = List.copyOf(book.compose(
                FairRules.ENERGY_VETO,
                List.of(new Veto<>(
                        "too-small", "The CPU has no room for the task's utilization.", cpu -> !cpu.hasRoom()))));
        keys = List.copyOf(book.compose(
                FairRules.ENERGY_SHORTLIST,
                List.of(
                        new RankKey<>(
                                "reaches-clamp", "A CPU that reaches the uclamp.min.", cpu -> Ranking.yes(cpu.fits())),
                        new RankKey<>(
                                "roomiest",
                                "The CPU with the most spare capacity, which keeps the domain's clock lowest.",
                                EnergyCandidate::spareCapacity))));
    }

    /** Finds the domain's nominee, if it has one, and says whether the previous CPU is in the domain and in the race. */
    boolean draw(PerformanceDomain domain, CpuSet span, Task task) {
        nominee.clear();
        boolean holdsPrevious = false;
        int clampMin = task.clampMin();
        int clampMax = task.clampMax();
        int clampingCpu = -1;
        int domainCapacity = domain.capacity();
        for (FairQueue queue : domain.queues) {
            if (!span.contains(queue.cpu) || !task.affinity().contains(queue.cpu)) {
                continue;
            }
            // As in Linux, an idle CPU is judged with the clamps of the last busy one before it.
            if (queue.rq.hasClampingTasks()) {
                clampingCpu = queue.cpu;
                clampMin = Math.max(queue.rq.clampMin(), task.clampMin());
                clampMax = Math.max(queue.rq.clampMax(), task.clampMax());
            }
            int utilization = PerformanceDomain.utilizationWith(queue, task);
            Fit fit = queue.fit(utilization, clampMin, clampMax);
            next.set(queue.cpu, fit, Math.max(0, queue.capacity() - utilization), domainCapacity);
            Veto<EnergyCandidate> veto = vetoAgainstNext();
            if (why.wanted()) {
                note(queue, veto != null && next.hasRoom() ? "ruled out by " + veto.name() : fit.words(), utilization);
                noteObstacle(queue.cpu, next.hasRoom() ? veto : null, fit == Fit.BELOW_CLAMP ? clampingCpu : -1);
            }
            if (veto != null) {
                continue;
            }
            if (queue.cpu == task.cpu()) {
                previous.copy(next);
                holdsPrevious = true;
            } else if (!nominee.exists() || nextBeatsNominee()) {
                nominee.copy(next);
            }
        }
        return holdsPrevious;
    }

    private @Nullable Veto<EnergyCandidate> vetoAgainstNext() {
        for (int i = 0; i < vetoes.size(); i++) {
            if (vetoes.get(i).condition().test(next)) {
                return vetoes.get(i);
            }
        }
        return null;
    }

    private boolean nextBeatsNominee() {
        int order = 0;
        for (int i = 0; i < keys.size() && order == 0; i++) {
            ToLongFunction<EnergyCandidate> key = keys.get(i).value();
            order = Long.compare(key.applyAsLong(next), key.applyAsLong(nominee));
        }
        return order > 0;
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
