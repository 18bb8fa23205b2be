package org.capsim.sched.cfs.internal.placement;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.Topology;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;

/**
 * After {@code find_energy_efficient_cpu}. Each performance domain puts up its CPU with the most spare capacity, and
 * the task leaves its previous CPU only for one that fits it better or adds less energy.
 */
final class EnergyAwarePlacement {
    private static final Rule CHEAPEST =
            rule("energy", "Of the CPUs that fit the task, this one adds the least energy.");
    private static final Rule STAYS =
            rule("energy-stay", "The task fits its previous CPU, and no other CPU would add less energy.");
    private static final Rule BETTER_FIT = rule(
            "energy-fit",
            "The task or its uclamp.min does not fit its previous CPU; this is the cheapest CPU that does, or comes closest.");
    private static final Rule NO_FIT =
            rule("energy-no-fit", "No CPU has room for the task and its clamps, so it stays on its previous one.");
    private static final Rule NO_DEMAND =
            rule("energy-no-demand", "The task has no utilization to weigh, so it stays on its previous CPU.");
    private static final Rule UNSOUND = rule(
            "energy-unsound",
            "The task's uclamp.max makes an energy estimate negative, so it stays on its previous CPU.");

    private final FairState state;
    private final Domains domains;
    private final Explainer why;

    /** By CPU, the performance domains of its partition. Linux lists the last first, which settles ties. */
    private final PerformanceDomain[][] performanceDomains;

    private final Candidate previous = new Candidate();
    private final Candidate roomiest = new Candidate();
    private final Candidate best = new Candidate();

    EnergyAwarePlacement(Topology topology, FairState state, Domains domains, Explainer why) {
        this.state = state;
        this.domains = domains;
        this.why = why;
        performanceDomains = new PerformanceDomain[state.cpuCount()][0];
        for (RootDomain root : topology.rootDomains()) {
            List<PerformanceDomain> list = new ArrayList<>();
            for (FrequencyPolicy policy : topology.policies()) {
                if (root.energyAware() && policy.cpus().intersects(root.cpus())) {
                    list.add(
                            0,
                            new PerformanceDomain(
                                    policy,
                                    policy.cpus().and(topology.online()).stream()
                                            .mapToObj(state::queue)
                                            .toArray(FairQueue[]::new)));
                }
            }
            PerformanceDomain[] shared = list.toArray(PerformanceDomain[]::new);
            root.cpus().stream().forEach(cpu -> performanceDomains[cpu] = shared);
        }
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "find_energy_efficient_cpu", reason);
    }

    /** Returns -1 if the task's previous CPU is outside the waker's partition. */
    int select(Task task, int wakerCpu) {
        Domain span = domains.withEveryCapacity(wakerCpu);
        while (span != null && !span.cpus.contains(task.cpu())) {
            span = span.parent();
        }
        if (span == null) {
            return -1;
        }
        task.pelt().catchUp();
        if (task.demand() == 0 && task.clampMin() == 0) {
            return why.decided(NO_DEMAND, task, task.cpu());
        }
        RunQueue own = state.queue(task.cpu()).rq;
        int busyTime = task.demand() - task.demand() * own.interruptUtilization() / own.capacity();
        previous.clear();
        best.clear();
        for (PerformanceDomain domain : performanceDomains[wakerCpu]) {
            if (!weigh(domain, span.cpus, task, busyTime)) {
                return why.decided(UNSOUND, task, task.cpu());
            }
        }
        return choose(task);
    }

    /** Returns false if an estimate makes no sense. */
    private boolean weigh(PerformanceDomain domain, CpuSet span, Task task, int busyTime) {
        boolean holdsPrevious = shortlist(domain, span, task);
        boolean challenges = roomiest.cpu >= 0
                && (!holdsPrevious || roomiest.spare > previous.spare)
                && (roomiest.fits || (!best.fits && domain.capacity() > best.capacity));
        if (holdsPrevious || challenges) {
            domain.surveyWithout(task);
        }
        if (holdsPrevious) {
            if (price(previous, domain, task, busyTime) < 0) {
                return false;
            }
            best.energy = Math.min(best.energy, previous.energy);
        }
        if (challenges) {
            if (price(roomiest, domain, task, busyTime) < 0) {
                return false;
            }
            if (!best.fits || roomiest.energy < best.energy) {
                best.copy(roomiest);
            }
        }
        return true;
    }

    /** Finds the domain's roomiest CPU besides the previous one, and says whether the previous one is in the race. */
    private boolean shortlist(PerformanceDomain domain, CpuSet span, Task task) {
        roomiest.clear();
        boolean holdsPrevious = false;
        int clampMin = task.clampMin();
        int clampMax = task.clampMax();
        for (FairQueue queue : domain.queues) {
            if (!span.contains(queue.cpu) || !task.affinity().contains(queue.cpu)) {
                continue;
            }
            // As in Linux, an idle CPU is judged with the clamps of the last busy one before it.
            if (queue.rq.hasClampingTasks()) {
                clampMin = Math.max(queue.rq.clampMin(), task.clampMin());
                clampMax = Math.max(queue.rq.clampMax(), task.clampMax());
            }
            int utilization = PerformanceDomain.utilizationWith(queue, task);
            Fit fit = queue.fit(utilization, clampMin, clampMax);
            int spare = Math.max(0, queue.capacity() - utilization);
            note(queue, fit, utilization);
            if (fit == Fit.TOO_SMALL) {
                continue;
            }
            boolean fits = fit == Fit.FITS;
            if (queue.cpu == task.cpu()) {
                previous.set(queue.cpu, fits, spare, domain.capacity());
                holdsPrevious = true;
            } else if (fits == roomiest.fits ? spare > roomiest.spare : fits) {
                roomiest.set(queue.cpu, fits, spare, domain.capacity());
            }
        }
        return holdsPrevious;
    }

    private void note(FairQueue queue, Fit fit, int utilization) {
        if (why.wanted()) {
            why.candidate(queue.cpu, fit.words());
            why.figure(queue.cpu, "capacity", queue.capacity());
            why.figure(queue.cpu, "util_with_task", utilization);
        }
    }

    private long price(Candidate candidate, PerformanceDomain domain, Task task, int busyTime) {
        candidate.energy = domain.extraEnergy(task, busyTime, state.queue(candidate.cpu));
        why.figure(candidate.cpu, "energy_cost", candidate.energy);
        return candidate.energy;
    }

    private int choose(Task task) {
        if (best.fits && previous.fits && best.energy < previous.energy) {
            return why.decided(CHEAPEST, task, best.cpu);
        }
        if (best.fits ? !previous.fits : best.capacity > previous.capacity) {
            return why.decided(BETTER_FIT, task, best.cpu);
        }
        return why.decided(previous.fits ? STAYS : NO_FIT, task, task.cpu());
    }

    /** A CPU that has room for the task's utilization. It fits only if it also reaches the task's uclamp.min. */
    private static final class Candidate {
        private int cpu;
        private boolean fits;
        private int spare;
        private int capacity;
        private long energy;

        void set(int newCpu, boolean newFits, int newSpare, int newCapacity) {
            cpu = newCpu;
            fits = newFits;
            spare = newSpare;
            capacity = newCapacity;
        }

        void clear() {
            set(-1, false, -1, 0);
            energy = Long.MAX_VALUE;
        }

        void copy(Candidate other) {
            set(other.cpu, other.fits, other.spare, other.capacity);
            energy = other.energy;
        }
    }
}
