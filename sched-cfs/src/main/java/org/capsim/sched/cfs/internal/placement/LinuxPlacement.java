package org.capsim.sched.cfs.internal.placement;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.GroupStates;

/**
 * After {@code select_task_rq_fair}. A new task goes to the idlest CPU. A waking one goes where it costs the least
 * energy if EAS is in charge, and otherwise to an idle CPU near its waker or near where it last ran.
 */
public final class LinuxPlacement implements WakePlacement {
    public static final List<Option<?>> OPTIONS = List.of(
            WakeAffinity.WA_IDLE,
            WakeAffinity.WA_WEIGHT,
            WakeAffinity.WA_BIAS,
            CacheScan.SIS_UTIL,
            IdleSearch.CLUSTER_AWARE,
            EnergyAwarePlacement.FOLLOWS_SYNC);

    private final Kernel kernel;
    private final Explainer why;
    private final CurrentWakeUp wake;
    private final ForkPlacement fork;
    private final EnergyAwarePlacement energy;
    private final WakePartners partners;
    private final WakeAffinity affinity;
    private final IdleSearch idleSearch;

    @Inject
    LinuxPlacement(
            Kernel kernel,
            Explainer why,
            Settings settings,
            RuleBook book,
            FairState state,
            Domains domains,
            GroupStates states) {
        this.kernel = kernel;
        this.why = why;
        wake = new CurrentWakeUp(kernel);
        partners = new WakePartners(kernel, state.cpuCount());
        energy = new EnergyAwarePlacement(wake, kernel.topology(), state, domains, settings, book, why);
        affinity = new WakeAffinity(state, domains, partners, settings, book);
        idleSearch = new IdleSearch(state, domains, settings, book, why);
        fork = new ForkPlacement(state, domains, states, book, why);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        RunQueue here = kernel.thisCpu();
        if (arrival == Arrival.FORK) {
            return fork.select(task, here.cpu());
        }
        partners.noteWakeUp(here, task);
        wake.begin(task);
        Partition partition = here.partition();
        if (partition.energyAware() && partition.isOverutilized()) {
            why.figure("overutilized", 1);
        } else if (partition.energyAware()) {
            int cpu = energy.select(wake);
            if (cpu != CpuRule.PASS) {
                return cpu;
            }
        }
        wake.aimAt(affinity.target(wake));
        return idleSearch.select(wake);
    }
}
