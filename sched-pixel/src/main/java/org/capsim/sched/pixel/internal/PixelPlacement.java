package org.capsim.sched.pixel.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.fair.WakeUp;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Places a fair task that wakes, also while the system is over-utilized: {@code rvh_select_task_rq_fair_pixel_mod}. */
final class PixelPlacement implements WakePlacement {
    private static final Option<Boolean> PACKING = Option.flag(
                    "npi_packing",
                    true,
                    "In Google's scheduler, packs tasks that do not prefer idle CPUs on busy ones whose clock has room.")
            .inLinux("/proc/vendor_sched/npi_packing");
    static final List<Option<?>> OPTIONS = List.of(PACKING);

    private static final RuleList<CpuRule> RULES = new RuleList<>(
            "pixel-placement",
            "Which CPU does Google's scheduler give a waking task? Otherwise mainline's rules decide.");
    private static final long WFI_EXIT_NS = 1000;
    private static final Comparator<CpuOffers.Offer> SHALLOWEST =
            Comparator.comparingLong(offer -> offer.exitLatencyNs);
    private static final Comparator<CpuOffers.Offer> ROOMIEST =
            Comparator.<CpuOffers.Offer>comparingInt(offer -> -offer.spare).thenComparing(SHALLOWEST);

    private final Kernel kernel;
    private final WakePlacement linux;
    private final FairCpus fair;
    private final CpuOffers offers;
    private final VendorGroups groups;
    private final Explainer why;
    private final CurrentWakeUp wake;
    private final CpuChoice rules;
    private final ObjIntConsumer<WakeUp> causes = this::noteCauses;
    private boolean prefersIdle;

    @Inject
    PixelPlacement(
            Kernel kernel,
            @Named("linux") WakePlacement linux,
            FairCpus fair,
            CpuOffers offers,
            VendorGroups groups,
            Explainer why,
            Settings settings,
            RuleBook book) {
        this.kernel = kernel;
        this.linux = linux;
        this.fair = fair;
        this.offers = offers;
        this.groups = groups;
        this.why = why;
        wake = new CurrentWakeUp(kernel);
        boolean packs = settings.get(PACKING);
        rules = new CpuChoice(book.compose(
                RULES,
                List.of(
                        new CpuRule(
                                rule(
                                        "pixel-sync",
                                        "The waker is alone on a CPU that fits the task, and is about to sleep."),
                                this::wakersCpu),
                        new CpuRule(
                                rule(
                                        "pixel-previous",
                                        "The task fits its previous CPU, which is idle and not yet in a deep state."),
                                it -> previousCpu(it.task())),
                        cheapest(
                                true,
                                "pixel-idle",
                                "The task prefers an idle CPU, and this is the cheapest cluster that has one which it fits.",
                                cpu -> cpu.idle && cpu.fits,
                                SHALLOWEST),
                        cheapest(
                                true,
                                "pixel-idle-small",
                                "The task prefers an idle CPU, and takes one that is too small rather than wait.",
                                cpu -> cpu.idle,
                                SHALLOWEST),
                        cheapest(
                                true,
                                "pixel-unimportant",
                                "No CPU is idle, so the task joins less important work on the cheapest CPU that it fits.",
                                cpu -> cpu.fits && isLessImportant(cpu),
                                ROOMIEST),
                        cheapest(
                                true,
                                "pixel-unimportant-small",
                                "No CPU is idle, so the task joins less important work, though on a CPU that is too small.",
                                this::isLessImportant,
                                ROOMIEST),
                        cheapest(
                                false,
                                "pixel-pack",
                                "This busy CPU runs nothing boosted, and has room for the task at its present frequency.",
                                cpu -> packs
                                        && hasRoom(cpu)
                                        && !cpu.idle
                                        && PixelFit.importance(cpu.rq) <= Capacity.SCALE
                                        && offers.hasRoomAtPresentSpeed(cpu),
                                ROOMIEST),
                        cheapest(
                                false,
                                "pixel-energy",
                                "Of each cluster's roomiest CPU that fits the task, this one costs the least energy.",
                                this::hasRoom,
                                ROOMIEST),
                        roomiest(cpu -> !cpu.overutilized
                                && !(prefersIdle && cpu.cluster == 0 && groups.prefersHighCapacity(wake.task()))))));
    }

    private static Rule rule(String name, String reason) {
        return Rule.placement(name, "rvh_select_task_rq_fair_pixel_mod", reason);
    }

    private CpuRule cheapest(
            boolean forPreferIdle,
            String name,
            String reason,
            Predicate<CpuOffers.Offer> qualifies,
            Comparator<CpuOffers.Offer> bestFirst) {
        return new CpuRule(
                rule(name, reason),
                it -> prefersIdle == forPreferIdle ? offers.cheapest(qualifies, bestFirst) : CpuRule.PASS);
    }

    private CpuRule roomiest(Predicate<CpuOffers.Offer> qualifies) {
        return new CpuRule(
                rule(
                        "pixel-roomiest",
                        "No CPU suits the task, so it takes the roomiest one that is not over-utilized."),
                it -> offers.best(qualifies, ROOMIEST));
    }

    /** A new task is placed as in mainline. */
    @Override
    public int selectCpu(Task task, Arrival arrival) {
        int cpu = CpuRule.PASS;
        if (arrival != Arrival.FORK) {
            task.pelt().catchUp();
            wake.begin(task);
            offers.begin(wake);
            prefersIdle = groups.prefersIdle(task);
            cpu = rules.decide(wake, why, causes);
        }
        return cpu == CpuRule.PASS ? linux.selectCpu(task, arrival) : cpu;
    }

    private int wakersCpu(WakeUp it) {
        int cpu = it.waker().cpu();
        return it.isSynchronous()
                        && it.waker().runnable() == 1
                        && it.task().affinity().contains(cpu)
                        && offers.fits(cpu)
                ? cpu
                : CpuRule.PASS;
    }

    /** A CPU that is handling the interrupt which wakes the task is in no idle state, and so does not count. */
    private int previousCpu(Task task) {
        int cpu = task.cpu();
        RunQueue rq = kernel.runQueue(cpu);
        boolean answersAtOnce = !rq.isIdle() || (rq.idleExitLatencyNs() > 0 && rq.idleExitLatencyNs() <= WFI_EXIT_NS);
        return fair.isAvailable(cpu) && answersAtOnce && task.affinity().contains(cpu) && offers.fits(cpu)
                ? cpu
                : CpuRule.PASS;
    }

    private boolean hasRoom(CpuOffers.Offer cpu) {
        return cpu.fits && !cpu.overutilized && cpu.spare >= wake.task().demand();
    }

    private boolean isLessImportant(CpuOffers.Offer cpu) {
        Task task = wake.task();
        return PixelFit.importance(cpu.rq)
                < (task.prio() <= VendorGroups.NICE_0_PRIO ? task.clampMin() : 0) + task.clampMax();
    }

    private void noteCauses(WakeUp placed, int chosen) {
        offers.noteWhyNotSmaller(chosen);
        if (prefersIdle && fair.isAvailable(chosen) && chosen != placed.task().cpu()) {
            why.cause(groups.preferIdleAsCause(placed.task()));
        }
    }
}
