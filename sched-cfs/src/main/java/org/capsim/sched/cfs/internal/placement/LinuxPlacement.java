package org.capsim.sched.cfs.internal.placement;

import jakarta.inject.Inject;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * After {@code select_task_rq_fair}. A new task goes to the idlest CPU. A waking one goes where it costs the least
 * energy if EAS is in charge, and otherwise to an idle CPU near its waker or near where it last ran.
 */
public final class LinuxPlacement implements WakePlacement {
    private final Kernel kernel;
    private final Explainer why;
    private final ForkPlacement fork;
    private final EnergyAwarePlacement energy;
    private final WakeAffinity affinity;
    private final IdleSiblingSearch idleSibling;

    @Inject
    LinuxPlacement(Kernel kernel, Explainer why, FairState state, Domains domains) {
        this.kernel = kernel;
        this.why = why;
        fork = new ForkPlacement(domains, why);
        energy = new EnergyAwarePlacement(kernel.topology(), state, domains, why);
        affinity = new WakeAffinity(kernel, state, domains);
        idleSibling = new IdleSiblingSearch(state, domains, why);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        RunQueue here = kernel.thisCpu();
        if (arrival == Arrival.FORK) {
            return fork.select(task, here.cpu());
        }
        affinity.noteWakeUp(here, task);
        Partition partition = here.partition();
        if (partition.energyAware() && partition.isOverutilized()) {
            why.figure("overutilized", 1);
        } else if (partition.energyAware()) {
            int cpu = energy.select(task, here.cpu());
            if (cpu >= 0) {
                return cpu;
            }
        }
        return idleSibling.select(task, affinity.target(here, task));
    }
}
