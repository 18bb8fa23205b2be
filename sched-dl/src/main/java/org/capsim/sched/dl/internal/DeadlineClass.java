package org.capsim.sched.dl.internal;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.Settings;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/** Runs the earliest deadline of each CPU, each task within its budget: {@code dl_sched_class}. */
final class DeadlineClass implements SchedClass {
    private final ClassPlace place;
    private final DeadlineQueue[] queues;
    private final PerTask<TaskBudget> budgets;
    private final Migrations migrations;
    private final Admission admission;
    private final Optional<FairServer> fairServer;

    @Inject
    DeadlineClass(Kernel kernel, Explainer why, Settings settings, ClassPlace place, RuleBook book) {
        this.place = place;
        queues = new DeadlineQueue[kernel.topology().cpus().size()];
        Map<Partition, PartitionIndex> indexes = new HashMap<>();
        for (int cpu = 0; cpu < queues.length; cpu++) {
            RunQueue rq = kernel.runQueue(cpu);
            queues[cpu] = new DeadlineQueue(
                    rq,
                    place,
                    indexes.computeIfAbsent(rq.partition(), partition -> new PartitionIndex(partition.cpus())));
        }
        migrations = new Migrations(kernel, why, queues, book);
        Optional<FairServers> servers = FairServers.of(settings, kernel, queues, migrations);
        fairServer = servers.map(FairServer.class::cast);
        admission = new Admission(
                kernel, settings, servers.map(FairServers::bandwidth).orElse(0L));
        Reclaiming reclaiming = new Reclaiming(settings, admission);
        budgets = new PerTask<>(task -> new TaskBudget(task, kernel, queues[task.cpu()], migrations, reclaiming, why));
    }

    @Override
    public boolean ignoresTicksAndIdling() {
        return true;
    }

    @Override
    public boolean serves(Policy policy) {
        return policy.equals(Policy.DEADLINE);
    }

    @Override
    public boolean honoursClamps() {
        return false;
    }

    @Override
    public Optional<FairServer> fairServer() {
        return fairServer;
    }

    @Override
    public int reservedFor(Task task, RunQueue rq) {
        return budgets.get(task).reservedOn(rq.cpu());
    }

    @Override
    public void admit(Task task, int priority, Reservation reservation) {
        admission.admit(task, reservation);
        for (int cpu = 0; cpu < queues.length && reservation.reclaims(); cpu++) {
            queues[cpu].expectReclaimer();
        }
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        return migrations.placement.select(budgets.get(task));
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        TaskBudget budget = budgets.get(task);
        if (budget.termsAreStale) {
            admission.checkAffinity(task);
            budget.adoptTerms();
        }
        budget.enqueue(queues[rq.cpu()], arrival == Arrival.WAKE_UP);
        if (!budget.ready) {
            // The kernel counts each task that it queues, but a throttled one is not runnable.
            place.adjustRunnable(rq, -1);
        }
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        TaskBudget budget = budgets.get(task);
        boolean wasReady = budget.ready;
        budget.dequeue(departure);
        if (!wasReady) {
            place.adjustRunnable(rq, 1);
        }
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        DeadlineQueue queue = queues[rq.cpu()];
        if (queue.first() instanceof ServerBudget server) {
            Task starved = rq.pickFair();
            if (starved != null) {
                server.setServing(true);
                return starved;
            }
            server.stop();
        }
        return queue.first() instanceof TaskBudget budget ? budget.task : null;
    }

    @Override
    public boolean preempts(RunQueue rq, Task task, Task current) {
        TaskBudget budget = budgets.get(task);
        return budget.ready && migrations.preempts(queues[rq.cpu()], budget, budgets.get(current));
    }

    @Override
    public void woken(RunQueue rq, Task task) {
        DeadlineQueue queue = queues[rq.cpu()];
        if (!rq.needsReschedule()
                && task.affinity().size() > 1
                && DeadlinePlacement.isTaken(queue, budgets.get(task))) {
            migrations.pushAll(queue);
        }
    }

    @Override
    public void pull(RunQueue rq, @Nullable Task previous) {
        if (previous != null && place.has(previous) && !budgets.get(previous).ready) {
            migrations.pull(queues[rq.cpu()]);
        }
    }

    @Override
    public void start(RunQueue rq, Task task) {
        DeadlineQueue queue = queues[rq.cpu()];
        TaskBudget budget = budgets.get(task);
        queue.running = budget;
        queue.withdraw(budget);
        migrations.pushSoon(queue);
    }

    @Override
    public void stop(RunQueue rq, Task task) {
        TaskBudget budget = budgets.get(task);
        DeadlineQueue queue = queues[rq.cpu()];
        queue.running = null;
        if (budget.ready) {
            queue.offer(budget);
        }
    }

    @Override
    public void charge(RunQueue rq, Task task, long nanos) {
        budgets.get(task).charge(nanos);
    }

    @Override
    public void yieldCpu(RunQueue rq, Task task) {
        budgets.get(task).yieldRuntime();
    }

    @Override
    public void migrating(Task task, int destination) {
        budgets.get(task).deactivate();
        admission.move(task, destination);
    }

    @Override
    public void priorityChanged(RunQueue rq, Task task, int oldPrio) {
        DeadlineQueue queue = queues[rq.cpu()];
        if (!task.isRunning()) {
            migrations.pushSoon(queue);
        } else if (queue.first() != budgets.get(task)) {
            rq.reschedule();
        }
    }

    @Override
    public void attributesChanged(Task task) {
        budgets.get(task).termsAreStale = true;
    }

    @Override
    public void left(RunQueue rq, Task task) {
        TaskBudget budget = budgets.get(task);
        budget.deactivate();
        budget.assignTo(null);
        budget.setHeld(false);
        admission.release(task);
        DeadlineQueue queue = queues[rq.cpu()];
        if (queue.size() == 0) {
            migrations.pullSoon(queue);
        }
    }
}
