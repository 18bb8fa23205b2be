package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;

/** Places a fair task that wakes or is new, and moves a running one up as soon as a tick finds it too big. */
final class WaltPlacement implements WakePlacement, SchedulerHooks {
    private static final RuleList<CpuRule> RULES = new RuleList<>(
            "walt-placement", "Which CPU does WALT give a waking task? Otherwise it stays on its previous one.");
    private static final Rule NO_ROOM =
            rule("walt-no-room", "Every CPU that the task may use is full, so it stays on its previous one.");
    private static final Rule UP = Rule.migration(
            "walt-upmigrate",
            "check_for_migration",
            "The running task no longer fits its CPU, so the tick moves it to a bigger one that is idle.");

    /** A move must save more than one part in this many of the energy, unless it is to a CPU in WFI. */
    private static final int LEAST_SAVING = 16;

    private final Kernel kernel;
    private final WindowLoad load;
    private final WaltFit fit;
    private final Boosts boosts;
    private final TargetSearch search;
    private final Explainer why;
    private final Clusters clusters;
    private final CurrentWakeUp wake;
    private final CpuChoice rules;
    private final ObjIntConsumer<WakeUp> causes = this::noteCauses;

    @Inject
    WaltPlacement(
            Kernel kernel,
            WindowLoad load,
            WaltFit fit,
            Boosts boosts,
            TargetSearch search,
            Explainer why,
            RuleBook book) {
        this.kernel = kernel;
        this.load = load;
        this.fit = fit;
        this.boosts = boosts;
        this.search = search;
        this.why = why;
        clusters = load.clusters;
        wake = new CurrentWakeUp(kernel);
        rules = new CpuChoice(book.compose(
                RULES,
                List.of(
                        new CpuRule(
                                rule(
                                        "walt-sync",
                                        "The waker is about to sleep, and its CPU is big enough for the task."),
                                this::wakersCpu),
                        new CpuRule(
                                rule(
                                        "walt-previous",
                                        "The task's previous CPU is idle, and lies in the first cluster that it fits."),
                                it -> previousIfIdle(it.task())),
                        new CpuRule(
                                rule(
                                        "walt-first-fit",
                                        "The task is boosted, is colocated or must leave its previous CPU, so it takes the best CPU of the first cluster with room, whatever that costs."),
                                it -> weighsEnergy(it.task())
                                        ? CpuRule.PASS
                                        : search.run(it.task()).first()),
                        new CpuRule(
                                rule(
                                        "walt-energy",
                                        "Of the previous CPU and the best ones of the first cluster with room, this one costs the least energy, or too little more to move."),
                                it -> cheapest(it.task())),
                        new CpuRule(
                                rule(
                                        "walt-roomiest",
                                        "No CPU has room for the task, so it takes the one that has the most."),
                                it -> search.run(it.task()).roomiest))));
        kernel.addHooks(this);
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "find_energy_efficient_cpu", reason);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        wake.begin(task);
        search.begin(task);
        int cpu = rules.decide(wake, why, causes);
        return cpu == CpuRule.PASS ? why.decided(NO_ROOM, task, task.cpu()) : cpu;
    }

    /** Two colocated tasks are expected to work side by side, so one does not take over from the other. */
    private int wakersCpu(WakeUp it) {
        Task waker = it.waker().current();
        int cpu = it.waker().cpu();
        boolean handsOver = it.isSynchronous()
                && !(waker != null
                        && waker.setting(Colocation.MEMBER)
                        && it.task().setting(Colocation.MEMBER));
        return handsOver
                        && clusters.of(cpu) >= search.start
                        && it.task().affinity().contains(cpu)
                ? cpu
                : CpuRule.PASS;
    }

    private int previousIfIdle(Task task) {
        int cpu = task.cpu();
        return clusters.of(cpu) == search.start
                        && task.affinity().contains(cpu)
                        && kernel.runQueue(cpu).isIdle()
                        && search.depthOf(cpu) <= 1
                ? cpu
                : CpuRule.PASS;
    }

    private boolean weighsEnergy(Task task) {
        RunQueue previous = kernel.runQueue(task.cpu());
        return !boosts.isBoosted(task)
                && !task.setting(Colocation.MEMBER)
                && !task.setting(Boosts.PREFER_IDLE)
                && task.affinity().contains(task.cpu())
                && fit.fits(task, task.cpu())
                && !fit.exceeds(load.utilization(previous) + load.demand(task), task.cpu(), previous.capacity());
    }

    private int cheapest(Task task) {
        if (search.run(task).first() == TargetSearch.NONE) {
            return CpuRule.PASS;
        }
        long staying = energyWith(task, task.cpu());
        long packing = energyWith(task, search.busy);
        long spreading = energyWith(task, search.idle);
        int best = spreading < packing ? search.idle : search.busy;
        long saving = staying - Math.min(packing, spreading);
        boolean wakesAtOnce = best == search.idle && search.depthOf(best) == 0;
        return saving > (wakesAtOnce ? 0 : staying / LEAST_SAVING) ? best : task.cpu();
    }

    private long energyWith(Task task, int target) {
        if (target == TargetSearch.NONE) {
            return Long.MAX_VALUE;
        }
        long energy = 0;
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            CpuSet cpus = clusters.cpus(cluster);
            int sum = 0;
            int highest = 0;
            for (int i = 0; i < cpus.size(); i++) {
                RunQueue rq = kernel.runQueue(cpus.get(i));
                int utilization = rq.cpu() == target ? load.utilizationWith(rq, task) : load.utilization(rq);
                sum += utilization;
                highest = Math.max(highest, utilization);
            }
            energy += clusters.energy(cluster, WaltClock.withHeadroom(highest), sum);
        }
        why.figure(target, "energy_cost", energy);
        return energy;
    }

    private void noteCauses(WakeUp placed, int chosen) {
        Task task = placed.task();
        if (search.start > 0 && clusters.of(chosen) >= search.start) {
            why.cause(fit.whyNot(task, search.start - 1));
        }
        if (!task.affinity().intersects(clusters.cpus(search.start))) {
            why.cause(Cause.affinityOf(task, clusters.cpus(search.start).get(0)));
        }
    }

    @Override
    public void ticked(RunQueue rq) {
        Task task = rq.current();
        if (task != null
                && task.schedClass().tracksLoad()
                && task.affinity().size() > 1
                && !fit.fits(task, rq.cpu())
                && biggerIdleCpuFor(task) != TargetSearch.NONE) {
            rq.stopFor(() -> moveUp(task));
        }
        why.discard();
    }

    private int biggerIdleCpuFor(Task task) {
        search.begin(task);
        search.run(task);
        int cpu = search.idle == TargetSearch.NONE ? search.roomiest : search.idle;
        return cpu != TargetSearch.NONE && kernel.runQueue(cpu).isIdle() && clusters.of(cpu) > clusters.of(task.cpu())
                ? cpu
                : TargetSearch.NONE;
    }

    /** Another CPU's tick may have taken the idle CPU since, or the balancer the task. */
    private void moveUp(Task task) {
        int cpu = task.isQueued() && !task.isRunning() && !fit.fits(task, task.cpu())
                ? biggerIdleCpuFor(task)
                : TargetSearch.NONE;
        if (cpu == TargetSearch.NONE) {
            why.discard();
            return;
        }
        if (why.wanted()) {
            why.cause(fit.whyNot(task, clusters.of(task.cpu())));
        }
        kernel.migrate(task, why.decided(UP, task, cpu));
    }
}
