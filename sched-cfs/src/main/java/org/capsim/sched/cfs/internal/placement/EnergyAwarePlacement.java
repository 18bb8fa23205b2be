package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Topology;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * After {@code find_energy_efficient_cpu}. Each performance domain nominates one CPU, the best nominee is found by
 * price, and the task leaves its previous CPU for that only if it fits better or adds less energy.
 */
final class EnergyAwarePlacement {
    static final Option<Boolean> FOLLOWS_SYNC = Option.flag(
            "eas_follows_sync",
            false,
            "Puts a task that is woken synchronously on its waker's CPU without weighing energy, as Android's kernels do.");

    private static final Rule NO_FIT =
            rule("energy-no-fit", "No CPU has room for the task and its clamps, so it stays on its previous one.");
    private static final Rule UNSOUND = rule(
            "energy-unsound",
            "The task's uclamp.max makes an energy estimate negative, so it stays on its previous CPU.");

    private final FairState state;
    private final Domains domains;
    private final Explainer why;
    private final PerformanceDomain[][] performanceDomains;
    private final CpuChoice shortcuts;
    private final EnergyShortlist shortlist;
    private final CpuChoice verdicts;

    private final EnergyCauses causes;
    private final ObjIntConsumer<WakeUp> noteCauses = this::noteCauses;

    private Candidate best;
    /** The time for which the task keeps a CPU busy, on the scale of capacity. */
    private int busyTime;
    /** The least energy of the best nominee and, if it has been priced since, the previous CPU. */
    private long energyToBeat;

    EnergyAwarePlacement(
            WakeUp wakeUp,
            Topology topology,
            FairState state,
            Domains domains,
            Settings settings,
            RuleBook book,
            Explainer why) {
        this.state = state;
        this.domains = domains;
        this.why = why;
        performanceDomains = PerformanceDomain.byCpu(topology, state, wakeUp, settings);
        shortcuts = new CpuChoice(book.compose(FairRules.ENERGY_SHORTCUT, shortcuts(settings.get(FOLLOWS_SYNC))));
        causes = new EnergyCauses(why);
        shortlist = new EnergyShortlist(wakeUp, state, book, why, causes);
        best = shortlist.none;
        verdicts = new CpuChoice(book.compose(FairRules.ENERGY_VERDICT, verdicts()));
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "find_energy_efficient_cpu", reason);
    }

    private List<CpuRule> shortcuts(boolean followsSync) {
        return List.of(
                new CpuRule(
                        rule("energy-sync", "The waker is alone on a CPU that fits the task, and is about to sleep."),
                        wake -> followsSync && wake.isSynchronous() && canTakeOver(wake.task(), wake.waker())
                                ? wake.waker().cpu()
                                : CpuRule.PASS),
                new CpuRule(
                        rule(
                                "energy-no-demand",
                                "The task has no utilization to weigh, so it stays on its previous CPU."),
                        wake -> wake.task().demand() == 0 && wake.task().clampMin() == 0
                                ? wake.task().cpu()
                                : CpuRule.PASS));
    }

    private boolean canTakeOver(Task task, RunQueue rq) {
        return rq.runnable() == 1 && task.affinity().contains(rq.cpu()) && state.fits(task, rq.cpu());
    }

    private List<CpuRule> verdicts() {
        return List.of(
                new CpuRule(
                        rule(
                                "energy",
                                "This is the cheapest CPU that EAS has found among those that the task fits and may use."),
                        wake -> best.fits() && shortlist.previous.fits() && energyToBeat < shortlist.previous.energy
                                ? best.cpu()
                                : CpuRule.PASS),
                new CpuRule(
                        rule(
                                "energy-fit",
                                "The task or its uclamp.min does not fit its previous CPU; this is the cheapest CPU that does, or comes closest."),
                        wake -> fitsBetter(best, shortlist.previous) ? best.cpu() : CpuRule.PASS),
                new CpuRule(
                        rule(
                                "energy-stay",
                                "The task fits its previous CPU, and EAS has found no cheaper one among those that it fits and may use."),
                        wake -> shortlist.previous.fits() ? shortlist.previous.cpu() : CpuRule.PASS));
    }

    /** Among CPUs that miss the clamp, the bigger comes closer. */
    private static boolean fitsBetter(Candidate one, Candidate other) {
        return one.fits() ? !other.fits() : one.domainCapacity() > other.domainCapacity();
    }

    /** Passes if the task's previous CPU is outside the waker's partition. */
    int select(CurrentWakeUp wake) {
        Task task = wake.task();
        Domain span = domains.withEveryCapacity(wake.waker().cpu());
        while (span != null && !span.cpus.contains(task.cpu())) {
            span = span.parent();
        }
        if (span == null) {
            return CpuRule.PASS;
        }
        task.pelt().catchUp();
        int shortcut = shortcuts.decide(wake, why, (unweighed, cpu) -> {});
        if (shortcut != CpuRule.PASS) {
            return shortcut;
        }
        RunQueue previous = state.queue(task.cpu()).rq;
        int interrupts = previous.interruptUtilization();
        busyTime = interrupts == 0 ? task.demand() : task.demand() - task.demand() * interrupts / previous.capacity();
        if (why.wanted()) {
            causes.begin();
        }
        shortlist.previous = shortlist.none;
        best = shortlist.none;
        energyToBeat = Long.MAX_VALUE;
        for (PerformanceDomain domain : performanceDomains[wake.waker().cpu()]) {
            if (!weigh(domain, span.cpus, task)) {
                return why.decided(UNSOUND, task, task.cpu());
            }
        }
        wake.aimAt(best.exists() ? best.cpu() : task.cpu());
        int chosen = verdicts.decide(wake, why, noteCauses);
        if (chosen == CpuRule.PASS && why.wanted()) {
            noteCauses(wake, task.cpu());
        }
        return chosen != CpuRule.PASS ? chosen : why.decided(NO_FIT, task, task.cpu());
    }

    private void noteCauses(WakeUp wake, int chosen) {
        causes.note(wake.task(), chosen, performanceDomains[wake.waker().cpu()], busyTime);
    }

    /** Prices a domain's shortlist, and returns false if an estimate makes no sense. */
    private boolean weigh(PerformanceDomain domain, CpuSet span, Task task) {
        boolean foundBefore = shortlist.previous.exists();
        Candidate nominee = shortlist.draw(domain, span, task);
        Candidate previous = shortlist.previous;
        boolean holdsPrevious = previous.exists() && !foundBefore;
        // A nominee that cannot win is not priced.
        boolean challenges = nominee.exists()
                && (!holdsPrevious || nominee.spareCapacity() > previous.spareCapacity())
                && (nominee.fits() || (!best.fits() && fitsBetter(nominee, best)));
        if (holdsPrevious || challenges) {
            domain.survey(task);
        }
        if (holdsPrevious) {
            if (price(previous, domain, task) < 0) {
                return false;
            }
            energyToBeat = Math.min(energyToBeat, previous.energy);
        }
        if (challenges) {
            if (price(nominee, domain, task) < 0) {
                return false;
            }
            if (!best.fits() || nominee.energy < energyToBeat) {
                best = nominee;
                energyToBeat = nominee.energy;
            }
        }
        return true;
    }

    private long price(Candidate candidate, PerformanceDomain domain, Task task) {
        candidate.energy = domain.extraEnergy(busyTime, candidate, task.clampMin(), task.clampMax());
        why.figure(candidate.cpu(), "energy_cost", candidate.energy);
        return candidate.energy;
    }
}
