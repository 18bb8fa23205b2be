package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;
import org.jspecify.annotations.Nullable;

/** What every CPU offers to the fair task that is waking. The object is reused. */
final class CpuOffers {
    /** One CPU. */
    static final class Offer {
        final RunQueue rq;
        final int cluster;
        boolean allowed;
        boolean idle;
        boolean fits;
        boolean overutilized;
        /** The capacity that is free without the task. */
        int spare;

        long exitLatencyNs;

        private Offer(RunQueue rq, int cluster) {
            this.rq = rq;
            this.cluster = cluster;
        }
    }

    private final Kernel kernel;
    private final Clusters clusters;
    private final LoadSignal signal;
    private final FairCpus fair;
    private final PixelFit fit;
    private final VendorGroups groups;
    private final Explainer why;
    private final Offer[] offers;

    @SuppressWarnings("NullAway.Init") // It is set before each use.
    private Task task;

    private boolean followsBiggerWaker;
    private boolean surveyed;

    @Inject
    CpuOffers(Kernel kernel, LoadSignal signal, FairCpus fair, PixelFit fit, VendorGroups groups, Explainer why) {
        this.kernel = kernel;
        this.signal = signal;
        this.fair = fair;
        this.fit = fit;
        this.groups = groups;
        this.why = why;
        clusters = new Clusters(kernel.topology());
        offers = new Offer[kernel.topology().cpus().size()];
        Arrays.setAll(offers, cpu -> new Offer(kernel.runQueue(cpu), clusters.of(cpu)));
    }

    void begin(WakeUp wake) {
        task = wake.task();
        followsBiggerWaker = wake.isSynchronous() && clusters.of(wake.waker().cpu()) > 0;
        surveyed = false;
    }

    /** Every task fits the biggest CPUs. One that a bigger CPU has woken synchronously fits no little one. */
    boolean fits(int cpu) {
        int cluster = clusters.of(cpu);
        boolean shunned = cluster == 0 && (followsBiggerWaker || groups.prefersHighCapacity(task));
        return cluster == clusters.count() - 1 || (!shunned && fit.fits(task, cpu));
    }

    /** Whether a CPU would carry the task as well without a higher clock. */
    boolean hasRoomAtPresentSpeed(Offer offer) {
        RunQueue rq = offer.rq;
        return fit.withMargin(signal.utilizationWith(rq, task) + signal.otherUtilization(rq))
                <= Capacity.scale(rq.capacity(), rq.frequencyCapacity());
    }

    /** Takes each cluster's best CPU among those that qualify, and returns the cheapest of these, or passes. */
    int cheapest(Predicate<Offer> qualifies, Comparator<Offer> bestFirst) {
        Offer chosen = null;
        long least = Long.MAX_VALUE;
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            Offer nominee = best(clusters.cpus(cluster), qualifies, bestFirst);
            if (nominee != null) {
                long energy = extraEnergy(nominee);
                why.figure(nominee.rq.cpu(), "energy_cost", energy);
                if (chosen == null
                        || energy < least
                        || (energy == least && nominee.exitLatencyNs < chosen.exitLatencyNs)) {
                    chosen = nominee;
                    least = energy;
                }
            }
        }
        return chosen == null ? CpuRule.PASS : chosen.rq.cpu();
    }

    /** Returns the best of all CPUs that qualify, whatever it costs, or passes. */
    int best(Predicate<Offer> qualifies, Comparator<Offer> bestFirst) {
        Offer best = best(kernel.topology().online(), qualifies, bestFirst);
        return best == null ? CpuRule.PASS : best.rq.cpu();
    }

    /** Among equals the previous CPU wins. Otherwise the waker's number picks the first or the last, which spreads wake-ups that coincide. */
    private @Nullable Offer best(CpuSet cpus, Predicate<Offer> qualifies, Comparator<Offer> bestFirst) {
        survey();
        boolean lastWins = kernel.thisCpu().cpu() % 2 == 1;
        Offer best = null;
        for (int i = 0; i < cpus.size(); i++) {
            Offer offer = offers[cpus.get(i)];
            if (offer.allowed && qualifies.test(offer)) {
                int order = best == null ? -1 : bestFirst.compare(offer, best);
                if (best == null
                        || order < 0
                        || (order == 0
                                && (offer.rq.cpu() == task.cpu() || (lastWins && best.rq.cpu() != task.cpu())))) {
                    best = offer;
                }
            }
        }
        return best;
    }

    private void survey() {
        CpuSet partition = kernel.runQueue(task.cpu()).partition().cpus();
        for (int cpu = 0; cpu < offers.length && !surveyed; cpu++) {
            Offer offer = offers[cpu];
            offer.allowed = task.affinity().contains(cpu) && partition.contains(cpu);
            if (offer.allowed) {
                offer.idle = fair.isAvailable(cpu);
                offer.fits = fits(cpu);
                offer.overutilized = fit.isOverutilized(cpu);
                offer.spare = Math.max(0, fair.capacity(cpu) - signal.utilizationWithout(offer.rq, task));
                offer.exitLatencyNs = offer.rq.idleExitLatencyNs();
                if (why.wanted()) {
                    why.candidate(cpu, (offer.idle ? "idle, " : "busy, ") + (offer.fits ? "fits" : "too small"));
                    why.figure(cpu, "spare_capacity", offer.spare);
                }
            }
        }
        surveyed = true;
    }

    private long extraEnergy(Offer target) {
        return energy(target.cluster, target.rq.cpu()) - energy(target.cluster, CpuRule.PASS);
    }

    private long energy(int cluster, int cpuWithTask) {
        CpuSet cpus = clusters.cpus(cluster);
        int busy = 0;
        int performance = 0;
        for (int i = 0; i < cpus.size(); i++) {
            RunQueue rq = offers[cpus.get(i)].rq;
            boolean hasTask = rq.cpu() == cpuWithTask;
            int utilization = hasTask ? signal.utilizationWith(rq, task) : signal.utilizationWithout(rq, task);
            int ceiling = rq.hasClampingTasks() ? Math.max(rq.clampMax(), task.clampMax()) : task.clampMax();
            busy += rq.totalUtilization(utilization);
            performance = Math.max(
                    performance,
                    hasTask
                            ? rq.performanceFor(utilization, Math.max(rq.clampMin(), task.clampMin()), ceiling, 0)
                            : rq.performanceFor(utilization));
        }
        return clusters.energy(cluster, performance, busy);
    }

    /** Notes what has kept the task out of the cluster below the chosen CPU's, if anything has. */
    void noteWhyNotSmaller(int chosen) {
        int below = clusters.of(chosen) - 1;
        if (below < 0) {
            return;
        }
        int cpu = clusters.cpus(below).get(0);
        if (!task.affinity().intersects(clusters.cpus(below))) {
            why.cause(Cause.affinityOf(task, cpu));
        } else if (!fit.fits(task, cpu)) {
            why.cause(
                    fit.holds(task.demand(), fair.capacity(cpu))
                            ? Cause.clampMinOf(task)
                            : new Cause(Cause.Kind.UTILIZATION, task, "", task.demand()));
        } else if (!fits(cpu)) {
            why.cause(
                    followsBiggerWaker
                            ? new Cause(Cause.Kind.OTHER, null, "a synchronous wake-up from a bigger CPU", 0)
                            : groups.preferHighAsCause(task));
        }
    }
}
