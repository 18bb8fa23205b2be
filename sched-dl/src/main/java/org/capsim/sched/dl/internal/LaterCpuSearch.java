package org.capsim.sched.dl.internal;

import java.util.BitSet;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;

/** Finds a CPU without deadline work, big enough if possible, or else the one with the latest: {@code find_later_rq}. */
final class LaterCpuSearch {
    private final Kernel kernel;
    private final Explainer why;
    private final DeadlineQueue[] queues;
    private final boolean asymmetric;
    private final int onlineCpus;
    private final BitSet candidates = new BitSet();

    LaterCpuSearch(Kernel kernel, Explainer why, DeadlineQueue[] queues) {
        this.kernel = kernel;
        this.why = why;
        this.queues = queues;
        asymmetric = kernel.topology().asymmetricCapacity();
        onlineCpus = kernel.topology().online().size();
    }

    /** After {@code dl_task_fits_capacity}. */
    boolean fits(TaskBudget budget, int cpu) {
        return !asymmetric || queues[cpu].rq.capacity() >= budget.density;
    }

    /** Returns a CPU on which the task would have the earliest deadline, or -1. */
    int find(TaskBudget budget) {
        if (why.wanted()) {
            note(budget);
        }
        BitSet free = freeFor(budget);
        return free.isEmpty() ? latest(budget) : kernel.nearestCpu(budget.task, free);
    }

    boolean canRunAtOnceSomewhere(TaskBudget budget) {
        return budget.task.affinity().size() > 1 && (!freeFor(budget).isEmpty() || latest(budget) >= 0);
    }

    /** If no free CPU is big enough, the biggest of them will do: {@code cpudl_find}. */
    private BitSet freeFor(TaskBudget budget) {
        Task task = budget.task;
        BitSet free = queues[task.cpu()].partition.free;
        if (!asymmetric && task.affinity().size() == onlineCpus) {
            return free;
        }
        candidates.clear();
        int biggest = -1;
        for (int cpu = free.nextSetBit(0); cpu >= 0; cpu = free.nextSetBit(cpu + 1)) {
            if (!task.affinity().contains(cpu)) {
                continue;
            }
            if (fits(budget, cpu)) {
                candidates.set(cpu);
            } else if (biggest < 0
                    || queues[cpu].rq.capacity() + (cpu == task.cpu() ? 1 : 0) > queues[biggest].rq.capacity()) {
                biggest = cpu;
            }
        }
        if (candidates.isEmpty() && biggest >= 0) {
            candidates.set(biggest);
        }
        return candidates;
    }

    /** Among busy CPUs, Linux looks only at the one with the latest deadline, and not at its capacity. */
    private int latest(TaskBudget budget) {
        int latest = queues[budget.task.cpu()].partition.latestAfter(budget.deadline);
        return latest >= 0 && budget.task.affinity().contains(latest) ? latest : -1;
    }

    private void note(TaskBudget budget) {
        Task task = budget.task;
        why.figure("needed_capacity", budget.density);
        queues[task.cpu()].rq.partition().cpus().and(task.affinity()).stream().forEach(cpu -> {
            DeadlineQueue queue = queues[cpu];
            String load = queue.size() == 0
                    ? "free"
                    : queue.earliest() > budget.deadline ? "later deadline" : "earlier deadline";
            why.candidate(cpu, fits(budget, cpu) ? load : load + ", too small");
            why.figure(cpu, "capacity", queue.rq.capacity());
        });
    }
}
