package org.capsim.sched.dl.internal;

import java.util.Objects;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.RunQueue;
import org.jspecify.annotations.Nullable;

/** The budgets that compete for one CPU, earliest deadline first: {@code struct dl_rq}. */
final class DeadlineQueue {
    final RunQueue rq;
    final int cpu;

    final PartitionIndex partition;

    private final ClassPlace place;
    private final RankedList<Budget> ready = new RankedList<>();

    // The waiting tasks that may run elsewhere are marked in the ready list, and not kept in one of their own.
    private int movable;
    private long offers;
    private @Nullable TaskBudget firstMovable;

    private long activeBandwidth;

    /** The bandwidth of all budgets that belong to this CPU, asleep or not: {@code this_bw}. */
    long assignedBandwidth;

    /** Whether the active bandwidth is kept even though no governor wants it. */
    boolean hasReclaimer;

    /** The budget of the running task, if that is a deadline task. */
    @Nullable
    TaskBudget running;

    DeadlineQueue(RunQueue rq, ClassPlace place, PartitionIndex partition) {
        this.rq = rq;
        this.place = place;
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
        place.adjustRunnable(rq, 1);
    }

    void remove(Budget budget) {
        if (budget.ready) {
            take(budget);
            place.adjustRunnable(rq, -1);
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

    /** Lets other CPUs take a waiting task. */
    void offer(TaskBudget budget) {
        if (budget.task.affinity().size() == 1) {
            return;
        }
        budget.offerNumber = ++offers;
        movable++;
        if (firstMovable == null || budget.deadline < firstMovable.deadline) {
            setFirstMovable(budget);
        }
    }

    void withdraw(TaskBudget budget) {
        if (budget.offerNumber == TaskBudget.NOT_OFFERED) {
            return;
        }
        budget.offerNumber = TaskBudget.NOT_OFFERED;
        if (--movable == 0) {
            partition.setNoneMovable(cpu);
            firstMovable = null;
        } else if (budget == firstMovable) {
            setFirstMovable(Objects.requireNonNull(findMovableTo(cpu)));
        }
    }

    private void setFirstMovable(TaskBudget budget) {
        firstMovable = budget;
        partition.setEarliestMovable(cpu, budget.deadline);
    }

    /** Returns the offered task with the earliest deadline; of equals, the one that was offered first. */
    @Nullable
    TaskBudget firstMovable() {
        return firstMovable;
    }

    @Nullable
    TaskBudget firstMovableTo(int destination) {
        return firstMovable == null || firstMovable.task.affinity().contains(destination)
                ? firstMovable
                : findMovableTo(destination);
    }

    private @Nullable TaskBudget findMovableTo(int destination) {
        TaskBudget first = null;
        for (int i = 0; i < ready.size() && (first == null || ready.rank(i) == first.deadline); i++) {
            if (ready.get(i) instanceof TaskBudget budget
                    && budget.offerNumber != TaskBudget.NOT_OFFERED
                    && (first == null || budget.offerNumber < first.offerNumber)
                    && (destination == cpu || budget.task.affinity().contains(destination))) {
                first = budget;
            }
        }
        return first;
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
        place.reserveCapacity(rq, Bandwidth.toCapacity(activeBandwidth));
    }
}
