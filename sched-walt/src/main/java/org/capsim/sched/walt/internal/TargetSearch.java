package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.IdleState;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;

/**
 * Looks through the clusters, from the first that a task fits, for the best idle CPU and the best busy one. It stops at
 * the first cluster that has either: {@code find_best_target}. The object is reused.
 */
final class TargetSearch {
    static final int NONE = CpuRule.PASS;

    int start;
    int idle;
    int busy;
    /** The CPU with the most room, even if that is too little. */
    int roomiest;

    private final Kernel kernel;
    private final WindowLoad load;
    private final WaltFit fit;
    private final Boosts boosts;
    private final Explainer why;
    private final Clusters clusters;
    private boolean done;

    @Inject
    TargetSearch(Kernel kernel, WindowLoad load, WaltFit fit, Boosts boosts, Explainer why) {
        this.kernel = kernel;
        this.load = load;
        this.fit = fit;
        this.boosts = boosts;
        this.why = why;
        clusters = load.clusters;
    }

    void begin(Task task) {
        start = fit.firstFitting(task);
        done = false;
    }

    /** Searches, unless it has since {@link #begin}. A task that is running moves only to an idle CPU. */
    TargetSearch run(Task task) {
        if (!done) {
            done = true;
            idle = NONE;
            busy = NONE;
            roomiest = NONE;
            for (int step = 0;
                    step < clusters.count()
                            && !isEnough(task, (start + step - 1 + clusters.count()) % clusters.count());
                    step++) {
                scan(task, clusters.cpus((start + step) % clusters.count()));
            }
            if (idle != NONE && busy != NONE) {
                weighPacking(task);
            }
        }
        return this;
    }

    /** A task that is boosted or prefers an idle CPU goes on to bigger clusters for one. So does any task for which there is only a lone busy CPU. */
    private boolean isEnough(Task task, int lastCluster) {
        boolean hasBigger = lastCluster < clusters.count() - 1;
        if (task.setting(Boosts.PREFER_IDLE)) {
            return idle != NONE;
        }
        return idle != NONE
                || (busy != NONE
                        && !(hasBigger
                                && (boosts.isBoosted(task)
                                        || clusters.cpus(lastCluster).size() == 1)));
    }

    private void scan(Task task, CpuSet cpus) {
        CpuSet partition = kernel.runQueue(task.cpu()).partition().cpus();
        for (int i = 0; i < cpus.size(); i++) {
            int cpu = cpus.get(i);
            if (!task.affinity().contains(cpu) || !partition.contains(cpu)) {
                continue;
            }
            RunQueue rq = kernel.runQueue(cpu);
            roomiest = spare(cpu) > (roomiest == NONE ? 0 : spare(roomiest)) ? cpu : roomiest;
            boolean hasRoom = Math.max(fit.sizeOf(task), load.utilization(rq) + load.demand(task)) <= rq.capacity()
                    || (rq.isIdle() && task.setting(Boosts.PREFER_IDLE));
            if (why.wanted()) {
                why.candidate(cpu, (rq.isIdle() ? "idle" : "busy") + (hasRoom ? "" : ", too small"));
                why.figure(cpu, "spare_capacity", spare(cpu));
            }
            if (hasRoom && rq.isIdle()) {
                idle = idle == NONE || isBetterIdle(cpu, task) ? cpu : idle;
            } else if (hasRoom && !task.isRunning() && (busy == NONE || spare(cpu) >= spare(busy))) {
                busy = cpu;
            }
        }
    }

    private int spare(int cpu) {
        RunQueue rq = kernel.runQueue(cpu);
        return rq.capacity() - load.utilization(rq);
    }

    /** The shallowest state wins, then the previous CPU, and then the one that has had least to do in this window. */
    private boolean isBetterIdle(int cpu, Task task) {
        int order = Integer.compare(depthOf(cpu), depthOf(idle));
        return order < 0
                || (order == 0
                        && idle != task.cpu()
                        && (cpu == task.cpu() || load.demandInWindow(cpu) <= load.demandInWindow(idle)));
    }

    /** Returns the position of the idle state that a CPU is in, which is 0 for WFI and without idle states. */
    int depthOf(int cpu) {
        List<IdleState> states = kernel.topology().cpus().get(cpu).idleStates();
        int depth = 0;
        while (depth + 1 < states.size()
                && states.get(depth + 1).wakeupLatencyUs() * 1000L
                        <= kernel.runQueue(cpu).idleExitLatencyNs()) {
            depth++;
        }
        return depth;
    }

    /** A busy CPU stays in the race only to spare a deep sleeper, and only if its clock need not rise for the task. */
    private void weighPacking(Task task) {
        RunQueue rq = kernel.runQueue(busy);
        Task running = rq.current();
        int expected = load.demandInWindow(busy) + (load.of(task).countedOn == busy ? 0 : load.demand(task));
        if (boosts.isBoosted(task)
                || task.setting(Boosts.PREFER_IDLE)
                || depthOf(idle) == 0
                || (running != null && Boosts.percentOf(running) > 0)
                || fit.exceeds(expected, busy, Capacity.scale(rq.capacity(), rq.frequencyCapacity()))) {
            busy = NONE;
        } else if (task.setting(Colocation.MEMBER)) {
            idle = NONE;
        }
    }

    /** Returns the lower-numbered of the two CPUs found, or {@link #NONE}. */
    int first() {
        return idle == NONE || busy == NONE ? Math.max(idle, busy) : Math.min(idle, busy);
    }
}
