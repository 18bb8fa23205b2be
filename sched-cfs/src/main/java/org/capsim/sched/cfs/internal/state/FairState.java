package org.capsim.sched.cfs.internal.state;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.fair.FairCpus;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Topology;
import org.capsim.sched.cfs.internal.tree.CfsRunQueue;
import org.capsim.sched.cfs.internal.tree.FairTask;

/** The queues of all CPUs and the state of all tasks. */
@Singleton
public final class FairState implements FairCpus {
    public static final List<Option<?>> OPTIONS = List.of(FairQueue.MISFIT_NEEDS_BIGGER_CPU, FairQueue.SEES_DELAYED);

    /** Whether any partition has CPUs of different capacities: {@code sched_asym_cpucap_active}. */
    public final boolean asymmetric;

    /** Whether EAS runs in any partition. */
    public final boolean energyAware;

    public final LoadSignal signal;

    private final FairQueue[] queues;
    private final PerTask<FairTask> tasks;

    @Inject
    FairState(Kernel kernel, LoadSignal signal, Settings settings) {
        this.signal = signal;
        Topology topology = kernel.topology();
        asymmetric = topology.asymmetricCapacity();
        energyAware = topology.energyAware();
        queues = new FairQueue[topology.cpus().size()];
        Arrays.setAll(queues, cpu -> new FairQueue(kernel, signal, cpu, settings));
        tasks = new PerTask<>(task -> new FairTask(task, queues[task.cpu()].root));
    }

    public void install(CapacityFit judge) {
        Arrays.stream(queues).forEach(queue -> queue.install(judge));
    }

    public int cpuCount() {
        return queues.length;
    }

    public FairQueue queue(int cpu) {
        return queues[cpu];
    }

    public CfsRunQueue[] roots() {
        return Arrays.stream(queues).map(queue -> queue.root).toArray(CfsRunQueue[]::new);
    }

    public FairTask entry(Task task) {
        return tasks.get(task);
    }

    @Override
    public int capacity(int cpu) {
        return queues[cpu].capacity();
    }

    @Override
    public int utilization(int cpu) {
        return queues[cpu].utilization();
    }

    @Override
    public boolean fits(Task task, int cpu) {
        return queues[cpu].fit(task) == Fit.FITS;
    }

    @Override
    public boolean isAvailable(int cpu) {
        return queues[cpu].isAvailable();
    }

    @Override
    public List<Task> tasks(int cpu) {
        List<Task> list = new ArrayList<>();
        for (FairTask entry = queues[cpu].tasks.oldest(); entry != null; entry = entry.newer()) {
            list.add(entry.task);
        }
        return list;
    }

    @Override
    public void refresh(int cpu) {
        queues[cpu].decayBlockedLoad();
        queues[cpu].refreshCapacity();
    }
}
