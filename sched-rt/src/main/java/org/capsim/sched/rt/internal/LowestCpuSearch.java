package org.capsim.sched.rt.internal;

import java.util.BitSet;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Task;

/** Finds the CPU that runs the least urgent work, among those that are big enough if any is: {@code find_lowest_rq}. */
final class LowestCpuSearch {
    private final Kernel kernel;
    private final Explainer why;
    private final ClassPlace place;
    private final RtQueue[] queues;
    private final boolean asymmetric;
    private final BitSet lowest = new BitSet();

    LowestCpuSearch(Kernel kernel, Explainer why, ClassPlace place, RtQueue[] queues) {
        this.kernel = kernel;
        this.why = why;
        this.place = place;
        this.queues = queues;
        asymmetric = kernel.topology().asymmetricCapacity();
    }

    /** Utilization says nothing about a real-time task's needs, so only its clamps count: {@code rt_task_fits_capacity}. */
    boolean fits(Task task, int cpu) {
        return !asymmetric || queues[cpu].rq.capacity() >= Math.min(task.clampMin(), task.clampMax());
    }

    /** Returns a CPU on which the task would run at once, or -1. Priority wins if no such CPU is big enough. */
    int find(Task task) {
        if (why.wanted()) {
            note(task);
        }
        return lowestFor(task).isEmpty() ? -1 : kernel.nearestCpu(task, lowest);
    }

    BitSet lowestFor(Task task) {
        if (!collect(task, true) && asymmetric) {
            collect(task, false);
        }
        return lowest;
    }

    boolean canRunAtOnceSomewhere(Task task) {
        return task.affinity().size() > 1 && collect(task, false);
    }

    /** After {@code cpupri_find_fitness}. */
    private boolean collect(Task task, boolean mustFit) {
        lowest.clear();
        int lowestPrio = task.prio() + 1;
        CpuSet cpus = queues[task.cpu()].rq.partition().cpus();
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            int prio = queues[cpu].highestPrio();
            if (prio >= lowestPrio && isOpenTo(task, cpu) && (!mustFit || fits(task, cpu))) {
                if (prio > lowestPrio) {
                    lowest.clear();
                    lowestPrio = prio;
                }
                lowest.set(cpu);
            }
        }
        return !lowest.isEmpty();
    }

    private boolean isOpenTo(Task task, int cpu) {
        return task.affinity().contains(cpu) && !place.hasRunnableAbove(queues[cpu].rq);
    }

    private void note(Task task) {
        queues[task.cpu()].rq.partition().cpus().and(task.affinity()).stream().forEach(cpu -> {
            boolean taken = !isOpenTo(task, cpu) || queues[cpu].highestPrio() <= task.prio();
            why.candidate(cpu, taken ? "has work as urgent" : fits(task, cpu) ? "fits" : "below uclamp.min");
            why.figure(cpu, "capacity", queues[cpu].rq.capacity());
            why.figure(cpu, "rt_priority", RtQueue.NO_PRIO - queues[cpu].highestPrio());
        });
    }
}
