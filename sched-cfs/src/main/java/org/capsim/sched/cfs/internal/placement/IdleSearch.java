package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.Fit;
import org.capsim.sched.cfs.internal.tree.FairTask;

/** The rules of {@link FairRules#IDLE_SEARCH}: the likeliest CPUs first, and then a scan. */
final class IdleSearch {
    static final Option<Boolean> CLUSTER_AWARE = Option.flag(
            "cluster_aware_wakeup",
            true,
            "Looks for an idle CPU within the target's cluster domain before the rest of the cache.");

    private static final String SEARCH = "select_idle_sibling";
    private static final Rule NONE_IDLE = Rule.placement(
            "none-idle", SEARCH, "No idle CPU was found, so the task waits on its previous CPU or on its waker's.");

    private final FairState state;
    private final Domains domains;
    private final Explainer why;
    private final boolean clusterAware;
    private final CpuChoice rules;
    private final ObjIntConsumer<WakeUp> causes;

    /** An idle CPU that the task knows but that lies in another cluster, to fall back on. */
    private int outsideCluster;

    IdleSearch(FairState state, Domains domains, Settings settings, RuleBook book, Explainer why) {
        this.state = state;
        this.domains = domains;
        this.why = why;
        causes = new IdleSearchCauses(state, why)::note;
        clusterAware = settings.get(CLUSTER_AWARE);
        CacheScan scan = new CacheScan(state, domains, settings, clusterAware);
        rules = new CpuChoice(book.compose(
                FairRules.IDLE_SEARCH,
                List.of(
                        rule(
                                "waker-idle",
                                SEARCH,
                                "The waker's CPU is idle, and big enough.",
                                wake -> wake.target() == wake.task().cpu()
                                        ? CpuRule.PASS
                                        : ifSuitable(wake, wake.target())),
                        rule(
                                "previous-idle",
                                SEARCH,
                                "The task's previous CPU is idle, and big enough.",
                                wake -> ifSuitable(wake, wake.task().cpu())),
                        rule(
                                "recent-idle",
                                SEARCH,
                                "A CPU that the task used lately is idle, big enough and shares the cache.",
                                this::recent),
                        rule(
                                "capacity-fit",
                                "select_idle_capacity",
                                "This is the first idle CPU whose capacity fits the task.",
                                this::firstThatFits),
                        rule(
                                "biggest-idle",
                                "select_idle_capacity",
                                "No idle CPU fits the task, so it takes the biggest idle one.",
                                this::closestToFitting),
                        rule(
                                "idle-in-cache",
                                "select_idle_cpu",
                                "This idle CPU shares a cache with the task's previous CPU or its waker's.",
                                wake -> wideSpan(wake).isEmpty()
                                        ? scan.find(wake.task(), wake.target())
                                        : CpuRule.PASS),
                        rule(
                                "idle-outside-cluster",
                                SEARCH,
                                "The scan found nothing, and this CPU of another cluster, which the task used lately, is idle.",
                                wake -> outsideCluster))));
    }

    private static CpuRule rule(String name, String kernelFunction, String reason, ToIntFunction<WakeUp> choice) {
        return new CpuRule(Rule.placement(name, kernelFunction, reason), choice);
    }

    int select(WakeUp wake) {
        if (state.asymmetric) {
            wake.task().pelt().catchUp();
        }
        outsideCluster = CpuRule.PASS;
        int chosen = rules.decide(wake, why, causes);
        if (chosen == CpuRule.PASS && why.wanted()) {
            causes.accept(wake, wake.target());
        }
        return chosen != CpuRule.PASS ? chosen : why.decided(NONE_IDLE, wake.task(), wake.target());
    }

    /** Takes a CPU that is near the target, idle and big enough. */
    private int ifSuitable(WakeUp wake, int cpu) {
        Task task = wake.task();
        if (!domains.shareCache(cpu, wake.target()) || !task.affinity().contains(cpu)) {
            return CpuRule.PASS;
        }
        FairQueue queue = state.queue(cpu);
        note(task, queue);
        if (!queue.isAvailable() || (state.asymmetric && queue.fit(task) != Fit.FITS)) {
            return CpuRule.PASS;
        }
        if (clusterAware && !domains.shareCluster(cpu, wake.target())) {
            outsideCluster = outsideCluster == CpuRule.PASS ? cpu : outsideCluster;
            return CpuRule.PASS;
        }
        return cpu;
    }

    private int recent(WakeUp wake) {
        FairTask entry = state.entry(wake.task());
        int recent = entry.recentCpu;
        entry.recentCpu = wake.task().cpu();
        return recent == entry.recentCpu || recent == wake.target() ? CpuRule.PASS : ifSuitable(wake, recent);
    }

    /** Capacity matters more than cache, so an asymmetric partition is searched as a whole. Any other gives no CPUs. */
    private CpuSet wideSpan(WakeUp wake) {
        Domain everyCapacity = domains.withEveryCapacity(wake.target());
        return everyCapacity == null ? CpuSet.EMPTY : everyCapacity.cpus;
    }

    private int firstThatFits(WakeUp wake) {
        Task task = wake.task();
        CpuSet cpus = wideSpan(wake);
        int start = cpus.indexFrom(wake.target());
        for (int i = start; i < start + cpus.size(); i++) {
            FairQueue queue = state.queue(cpus.get(i < cpus.size() ? i : i - cpus.size()));
            if (task.affinity().contains(queue.cpu)) {
                note(task, queue);
                if (queue.isAvailable() && queue.fit(task) == Fit.FITS) {
                    return queue.cpu;
                }
            }
        }
        return CpuRule.PASS;
    }

    /** A CPU that only misses the clamp beats any that is too small. */
    private int closestToFitting(WakeUp wake) {
        Task task = wake.task();
        CpuSet cpus = wideSpan(wake);
        int best = CpuRule.PASS;
        long bestScore = 0;
        int start = cpus.indexFrom(wake.target());
        for (int i = start; i < start + cpus.size(); i++) {
            FairQueue queue = state.queue(cpus.get(i < cpus.size() ? i : i - cpus.size()));
            if (queue.isAvailable() && task.affinity().contains(queue.cpu)) {
                long score = queue.fit(task) == Fit.TOO_SMALL
                        ? queue.capacity()
                        : Capacity.SCALE + queue.rq.cappedCapacity();
                best = score > bestScore ? queue.cpu : best;
                bestScore = Math.max(score, bestScore);
            }
        }
        return best;
    }

    private void note(Task task, FairQueue queue) {
        if (why.wanted()) {
            String idle = state.asymmetric ? "idle, " + queue.fit(task).words() : "idle";
            why.candidate(queue.cpu, queue.isAvailable() ? idle : "busy");
            why.figure(queue.cpu, "capacity", queue.capacity());
        }
    }
}
