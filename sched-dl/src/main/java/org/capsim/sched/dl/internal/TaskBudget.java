package org.capsim.sched.dl.internal;

import org.capsim.api.Capacity;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;

/** The budget of a deadline task. It is spent in work, not in time: a slower CPU uses it up more slowly. */
final class TaskBudget extends Budget {
    private static final Rule EXHAUSTED = Rule.throttle(
            "dl-budget", "update_curr_dl", "The task has used up its runtime, and waits for its next period.");
    private static final Rule YIELDED = Rule.throttle(
            "dl-yield", "yield_task_dl", "The task gave up the rest of its runtime, and waits for its next period.");
    private static final Rule PAST_DEADLINE = Rule.throttle(
            "dl-constrained",
            "dl_check_constrained_dl",
            "The task woke between its deadline and its next period, and waits for that period.");

    static final long NOT_OFFERED = 0;

    final Task task;

    /** The capacity that the task needs to meet its deadline. */
    int density;

    boolean termsAreStale = true;
    /** Counts the offers of its queue, while other CPUs may take the task. */
    long offerNumber = NOT_OFFERED;

    private final Migrations migrations;
    private final Explainer why;
    private final Reclaiming reclaiming;
    /** The queue of the CPU on which the task is queued, or was last. */
    private DeadlineQueue queue;

    private boolean queued;

    /** Whether the observers have been told that the task is held back. */
    private boolean held;

    /** Kept for the news that the task has left the class. */
    private String className = "";

    TaskBudget(
            Task task,
            Kernel kernel,
            DeadlineQueue queue,
            Migrations migrations,
            Reclaiming reclaiming,
            Explainer why) {
        super(kernel);
        this.reclaiming = reclaiming;
        this.task = task;
        this.queue = queue;
        this.migrations = migrations;
        this.why = why;
    }

    private boolean isBoosted() {
        return task.donor() != task;
    }

    private boolean isConstrained() {
        return terms.deadlineNs() < terms.periodNs();
    }

    /** Takes over the task's reservation, or its donor's. Only its own counts towards the frequency. */
    void adoptTerms() {
        termsAreStale = false;
        className = task.className();
        Reservation own = task.reservation();
        terms = task.donor().reservation();
        deactivate();
        assignTo(null);
        boolean reserves = task.policy().equals(Policy.DEADLINE);
        bandwidth = reserves ? Bandwidth.of(own.runtimeNs(), own.periodNs()) : 0;
        density = reserves ? Bandwidth.toCapacity(Bandwidth.of(own.runtimeNs(), own.deadlineNs())) : 0;
        if (isBoosted()) {
            // A lock's holder must go on, or its waiter misses a deadline.
            replenishment.cancel();
            refillOrStart();
            setHeld(false);
        } else if (!throttled && deadline < kernel.now()) {
            startPeriod();
        }
    }

    private void refillOrStart() {
        if (deadline < kernel.now()) {
            startPeriod();
        }
        refill();
    }

    /** After {@code enqueue_dl_entity}. */
    void enqueue(DeadlineQueue destination, boolean wakes) {
        queue = destination;
        queued = true;
        long now = kernel.now();
        if (!throttled && isConstrained() && !isBoosted() && deadline < now && now < nextPeriod()) {
            runtime = Math.min(runtime, 0);
            throttle(PAST_DEADLINE);
        }
        assignTo(queue);
        activate(queue);
        if (throttled) {
            setHeld(true);
            return;
        }
        if (wakes && wouldOverrun()) {
            if (isConstrained() && deadline >= now && !isBoosted()) {
                shrinkToFit();
            } else {
                startPeriod();
            }
        }
        queue.insert(this);
    }

    void dequeue(Departure departure) {
        queued = false;
        if (departure == Departure.SLEEP || departure == Departure.EXIT) {
            setHeld(false);
        }
        if (ready) {
            queue.take(this);
        }
        if (departure == Departure.SLEEP) {
            deactivateAtZeroLag();
        } else {
            deactivate();
        }
    }

    /** Without a high-resolution tick, an overrun is noticed only when the task is charged, and is paid back later. */
    void charge(long nanos) {
        if (!ready) {
            return;
        }
        RunQueue rq = queue.rq;
        runtime -= terms.reclaims()
                ? reclaiming.cost(this, queue, nanos)
                : Capacity.scale(Capacity.scale(nanos, rq.frequencyCapacity()), rq.capacity());
        if (runtime <= 0) {
            endPeriod(EXHAUSTED);
        }
    }

    void yieldRuntime() {
        if (ready) {
            runtime = Math.min(runtime, 0);
            endPeriod(YIELDED);
        }
    }

    private void endPeriod(Rule rule) {

        queue.remove(this);
        if (isBoosted() || nextPeriod() < kernel.now()) {
            refill();
            queue.add(this);
        } else {
            throttle(rule);
            setHeld(true);
        }
        if (queue.first() != this) {
            queue.rq.reschedule();
        }
    }

    private void throttle(Rule rule) {
        throttled = true;
        replenishment.start(nextPeriod());
        why.figure("runtime_us", terms.runtimeNs() / 1000);
        why.figure("overrun_us", -runtime / 1000);
        why.figure("wait_us", (nextPeriod() - kernel.now()) / 1000);
        why.decided(rule, task, task.cpu());
    }

    /** Tells the observers when the task begins or ceases to be runnable but throttled. */
    void setHeld(boolean value) {
        if (value != held) {
            held = value;
            kernel.observers().classThrottleChanged(kernel.now(), task.cpu(), className, task, value);
        }
    }

    /** After {@code dl_task_timer}. */
    @Override
    void replenishmentDue() {
        refill();
        setHeld(false);
        if (queued) {

            queue.add(this);
            migrations.becameReady(queue, this);
        }
    }
}
