package org.capsim.sched.cfs.internal.placement;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.FairRules;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/** The rules of {@link FairRules#WAKE_AFFINITY}. If all pass, the search starts at the previous CPU. */
final class WakeAffinity {
    static final Option<Boolean> WA_IDLE = Option.flag(
                    "WA_IDLE", true, "Lets idle CPUs and synchronous wake-ups decide where the idle search starts.")
            .inLinux("/sys/kernel/debug/sched/features");
    static final Option<Boolean> WA_WEIGHT = Option.flag(
                    "WA_WEIGHT", true, "Lets load decide where the idle search starts, if idleness has not.")
            .inLinux("/sys/kernel/debug/sched/features");
    static final Option<Boolean> WA_BIAS = Option.flag(
                    "WA_BIAS", true, "Tilts that comparison towards the waker's CPU.")
            .inLinux("/sys/kernel/debug/sched/features");

    private final FairState state;
    private final Domains domains;
    private final boolean biased;
    private final CpuChoice rules;

    WakeAffinity(FairState state, Domains domains, WakePartners partners, Settings settings, RuleBook book) {
        this.state = state;
        this.domains = domains;
        boolean byIdleness = settings.get(WA_IDLE);
        boolean byLoad = settings.get(WA_WEIGHT);
        biased = settings.get(WA_BIAS);
        rules = new CpuChoice(book.compose(
                FairRules.WAKE_AFFINITY,
                List.of(
                        atPrevious(
                                "one-to-many",
                                "One task wakes many, which would crowd the waker's cache.",
                                wake -> partners.areOneToMany(
                                        wake.waker(),
                                        wake.task(),
                                        domains.cache(wake.waker().cpu()).cpus.size())),
                        atWaker(
                                "synchronous",
                                "The waker is alone on its CPU, and is about to sleep.",
                                wake -> byIdleness && wake.isSynchronous() && runsAlone(wake.waker())),
                        atPrevious(
                                "previous-idle",
                                "The previous CPU is idle.",
                                wake -> byIdleness && previous(wake).rq.isIdle()),
                        atWaker(
                                "waker-idle",
                                "The waker's CPU is idle, and shares a cache with the previous one.",
                                wake -> byIdleness
                                        && wake.waker().isIdle()
                                        && domains.shareCache(
                                                wake.waker().cpu(), wake.task().cpu())),
                        atWaker(
                                "waker-lighter",
                                "The waker's CPU would have less load for its capacity than the previous one.",
                                wake -> byLoad && isLighterAtWaker(wake)))));
    }

    private static CpuRule atWaker(String name, String reason, Predicate<WakeUp> condition) {
        return new CpuRule(
                Rule.placement(name, "wake_affine", reason),
                wake -> condition.test(wake) ? wake.waker().cpu() : CpuRule.PASS);
    }

    private static CpuRule atPrevious(String name, String reason, Predicate<WakeUp> condition) {
        return new CpuRule(
                Rule.placement(name, "wake_affine", reason),
                wake -> condition.test(wake) ? wake.task().cpu() : CpuRule.PASS);
    }

    /** There is a choice only if the task may use the waker's CPU, and a domain holds both. */
    int target(WakeUp wake) {
        int waker = wake.waker().cpu();
        int previous = wake.task().cpu();
        boolean hasChoice = waker != previous
                && wake.task().affinity().contains(waker)
                && domains.spanning(waker, previous) != null;
        return hasChoice ? rules.choose(wake) : previous;
    }

    private FairQueue previous(WakeUp wake) {
        return state.queue(wake.task().cpu());
    }

    private boolean runsAlone(RunQueue rq) {
        FairQueue queue = state.queue(rq.cpu());
        int retained = queue.queued() - queue.runnable();
        return rq.runnable() - retained == 1;
    }

    /** After {@code wake_affine_weight}. A waker that is about to sleep does not count, and its CPU wins a tie. */
    private boolean isLighterAtWaker(WakeUp wake) {
        FairQueue here = state.queue(wake.waker().cpu());
        FairQueue own = previous(wake);
        Task waker = wake.isSynchronous() ? here.rq.current() : null;
        long othersHere =
                here.pelt.load() - (waker == null ? 0 : state.entry(waker).load());
        long load = state.entry(wake.task()).load();
        int margin =
                biased ? (Objects.requireNonNull(domains.spanning(here.cpu, own.cpu)).imbalancePercent - 100) / 2 : 0;
        return othersHere < 0
                || (othersHere + load) * 100 * own.capacity()
                        < (own.pelt.load() - load) * (100 + margin) * here.capacity() + (waker == null ? 0 : 1);
    }
}
