package org.capsim.sched.dl.internal;

import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.jspecify.annotations.Nullable;

/** The budgets that compete for one CPU, earliest deadline first: {@code struct dl_rq}. */
final class DeadlineQueue {
    final RunQueue rq;
    final int cpu;

    final PartitionIndex partition;

    private final SchedClass owner;
    private final RankedList<Budget> ready = new RankedList<>();
    private final RankedList<TaskBudget> movable = new RankedList<>();
    private long activeBandwidth;

    /** The bandwidth of all budgets that belong to this CPU, asleep or not: {@code this_bw}. */
    long assignedBandwidth;

    /** Whether the active bandwidth is kept even though no governor wants it. */
    boolean hasReclaimer;

    DeadlineQueue(RunQueue rq, SchedClass owner, PartitionIndex partition) {
        this.rq = rq;
        this.owner = owner;
        this.partition = partition;
        cpu = rq.cpu();
        partition.setFree(cpu);
    }

    int size() {
        return ready.size();
    }

    @Nullable
    Budget first() {
        return ready.isEmpty() ? null : ready.get(0);
    }

    /** Returns the earliest deadline here, or the end of time. */
    long earliest() {
        return ready.isEmpty() ? Long.MAX_VALUE : ready.rank(0);
    }

    /** Lets a budget compete that has been throttled or stopped, and counts it as runnable. */
    void add(Budget budget) {
        insert(budget);
        rq.adjustRunnable(owner, 1);
    }

    void remove(Budget budget) {
        if (budget.ready) {
            take(budget);
            rq.adjustRunnable(owner, -1);
        }
    }

    /** Lets a budget compete whose task the kernel is queueing, and so counts itself. */
    void insert(Budget budget) {
        budget.ready = true;
        ready.add(budget, budget.deadline);
        partition.setEarliest(cpu, ready.rank(0));
        if (budget instanceof TaskBudget own && !own.task.isRunning()) {
            offer(own);
        }
    }

    void take(Budget budget) {
        budget.ready = false;
        ready.remove(budget);
        if (ready.isEmpty()) {
            partition.setFree(cpu);
        } else {
            partition.setEarliest(cpu, ready.rank(0));
        }
        if (budget instanceof TaskBudget own) {
            withdraw(own);
        }
    }

    void offer(TaskBudget budget) {
        if (budget.task.affinity().size() > 1) {
            movable.add(budget, budget.deadline);
            partition.overloaded.set(cpu);
            partition.earliestMovable[cpu] = movable.rank(0);
        }
    }

    void withdraw(TaskBudget budget) {
        if (!movable.remove(budget)) {
            return;
        }
        if (movable.isEmpty()) {
            partition.overloaded.clear(cpu);
        } else {
            partition.earliestMovable[cpu] = movable.rank(0);
        }
    }

    @Nullable
    TaskBudget firstMovable() {
        return movable.isEmpty() ? null : movable.get(0);
    }

    @Nullable
    TaskBudget firstMovableTo(int destination) {
        for (int i = 0; i < movable.size(); i++) {
            if (movable.get(i).task.affinity().contains(destination)) {
                return movable.get(i);
            }
        }
        return null;
    }

    /** From now on the active bandwidth is kept, beginning with that of the budgets that compete already. */
    void expectReclaimer() {
        hasReclaimer = true;
        for (int i = 0; i < ready.size(); i++) {
            ready.get(i).activate(this);
        }
    }

    long inactiveBandwidth() {
        return assignedBandwidth - activeBandwidth;
    }

    void addActiveBandwidth(long change) {
        activeBandwidth += change;
        rq.reserveCapacity(owner, Bandwidth.toCapacity(activeBandwidth));
    }
}
