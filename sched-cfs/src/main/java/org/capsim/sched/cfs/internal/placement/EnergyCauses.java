package org.capsim.sched.cfs.internal.placement;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.capsim.api.Capacity;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.state.FitCauses;

/**
 * Names the constraint that has kept EAS from a better performance domain. It weighs every CPU again with one constraint
 * lifted at a time, and a constraint is a cause if another domain then wins.
 */
final class EnergyCauses {
    /** The terms on which a task is weighed. */
    private record Terms(int clampMin, int clampMax, boolean anyCpu, boolean anyFit) {}

    /** A CPU that fits beats one that does not, and then the cheaper wins or, among misfits, the bigger. */
    private record PricedCpu(FairQueue queue, Fit fit, long price) {
        boolean beats(PricedCpu other) {
            return fit != other.fit ? fit.compareTo(other.fit) > 0 : price < other.price;
        }
    }

    private final Explainer why;

    /** By CPU, what has ruled it out in the present wake-up although the task's own terms would not. */
    private final Map<Integer, Cause> obstacles = new HashMap<>();

    EnergyCauses(Explainer why) {
        this.why = why;
    }

    void begin() {
        obstacles.clear();
    }

    void ruledOut(int cpu, Cause obstacle) {
        obstacles.put(cpu, obstacle);
    }

    void note(Task task, int chosen, PerformanceDomain[] domains, int busyTime) {
        boolean confined = false;
        for (PerformanceDomain domain : domains) {
            domain.survey(task);
            confined |= !task.affinity().containsAll(domain.cpus);
        }
        Function<Terms, Optional<FairQueue>> winner = terms -> winner(task, chosen, domains, busyTime, terms);
        int min = task.clampMin();
        int max = task.clampMax();
        Optional<FairQueue> passedOver = winner.apply(new Terms(min, max, false, false));
        if (passedOver.isPresent()) {
            // No term of the task's explains this: it is another task's clamp, a plugin's veto, or EAS's own economy.
            passedOver.map(queue -> obstacles.get(queue.cpu)).ifPresent(why::cause);
            return;
        }

        if (confined) {
            winner.apply(new Terms(min, max, true, false))
                    .ifPresent(queue -> why.cause(Cause.affinityOf(task, queue.cpu)));
        }
        if (max < Capacity.SCALE
                && winner.apply(new Terms(min, Capacity.SCALE, false, false)).isPresent()) {
            why.cause(Cause.clampMaxOf(task));
        }
        if (min > 0 && winner.apply(new Terms(0, max, false, false)).isPresent()) {
            why.cause(Cause.clampMinOf(task));
        } else {
            winner.apply(new Terms(min, max, false, true)).ifPresent(queue -> FitCauses.note(task, queue, why));
        }
    }

    /** Returns the best CPU on some terms, unless it is in the chosen one's domain or no better than the best there. */
    private static Optional<FairQueue> winner(
            Task task, int chosen, PerformanceDomain[] domains, int busyTime, Terms terms) {
        PricedCpu home = null;
        PricedCpu away = null;
        for (PerformanceDomain domain : domains) {
            boolean isHome = domain.cpus.contains(chosen);
            for (Candidate cpu = domain.first; cpu != null; cpu = cpu.next) {
                if (!terms.anyCpu() && !task.affinity().contains(cpu.cpu())) {
                    continue;
                }
                PricedCpu offer = offer(cpu, domain, busyTime, terms);
                home = isHome && (home == null || offer.beats(home)) ? offer : home;
                away = !isHome && (away == null || offer.beats(away)) ? offer : away;
            }
        }
        return home != null && away != null && away.beats(home) ? Optional.of(away.queue()) : Optional.empty();
    }

    private static PricedCpu offer(Candidate cpu, PerformanceDomain domain, int busyTime, Terms terms) {
        FairQueue queue = cpu.queue;
        RunQueue rq = queue.rq;
        int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), terms.clampMax()) : terms.clampMax();
        Fit fit = terms.anyFit() ? Fit.FITS : queue.fit(cpu.utilizationWith, terms.clampMin(), ceiling);
        long price = fit == Fit.FITS
                ? domain.extraEnergy(busyTime, cpu, terms.clampMin(), terms.clampMax())
                : -domain.capacity();
        return new PricedCpu(queue, fit, price);
    }
}
