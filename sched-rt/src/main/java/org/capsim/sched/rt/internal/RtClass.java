package org.capsim.sched.rt.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.BitSet;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/** Runs the most urgent task of each CPU: {@code rt_sched_class}. */
final class RtClass implements SchedClass {
    static final Option<Long> TIME_SLICE = Option.number(
                    "sched_rr_timeslice_ms", 100, 1, 1_000_000, "The turn of a SCHED_RR task among its equals.")
            .inLinux("/proc/sys/kernel/sched_rr_timeslice_ms");

    private final Kernel kernel;
    private final ClassPlace place;
    private final RtQueue[] queues;
    private final LowestCpuSearch search;
    private final RtPlacement placement;
    private final PushPull balancing;
    private final PerTask<RtEntity> entities = new PerTask<>(task -> new RtEntity());
    private final long sliceTicks;
    private final @Nullable Throttling throttling;

    @Inject
    RtClass(Kernel kernel, Explainer why, Settings settings, ClassPlace place, RuleBook book, RtCpus view) {
        this.place = place;
        this.kernel = kernel;
        BitSet overloaded = new BitSet();
        queues = new RtQueue[kernel.topology().cpus().size()];
        Arrays.setAll(queues, cpu -> new RtQueue(kernel.runQueue(cpu), overloaded));
        search = new LowestCpuSearch(kernel, why, place, queues);
        view.install(search);
        placement = new RtPlacement(kernel, queues, search, why, book);
        balancing = new PushPull(kernel, why, queues, overloaded, search, book);
        throttling = Throttling.of(settings, kernel, why, place, queues);
        sliceTicks = (settings.get(TIME_SLICE) * 1_000_000 + kernel.tickNs() - 1) / kernel.tickNs();
    }

    @Override
    public boolean ignoresTicksAndIdling() {
        return true;
    }

    @Override
    public boolean serves(Policy policy) {
        return policy.isRealTime();
    }

    @Override
    public void admit(Task task, int priority, Reservation reservation) {
        if (priority < 1 || priority > RtQueue.NO_PRIO) {
            throw new InputException(
                    "real-time priority " + priority + " is out of range; give a priority from 1 to 99");
        }
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        return placement.select(task);
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        RtQueue queue = queues[rq.cpu()];
        RtEntity entity = entities.get(task);
        // POSIX: a task whose priority is lowered goes ahead of its new equals, and one that is raised behind them.
        boolean ahead = entity.lastPrio < task.prio() || (entity.lastPrio == task.prio() && task.isRunning());
        if (arrival == Arrival.CHANGE && ahead) {
            queue.tasks.addAhead(task, task.prio());
        } else {
            queue.tasks.add(task, task.prio());
        }
        entity.lastPrio = task.prio();
        if (!task.isRunning()) {
            queue.offer(task);
        }
        if (throttling != null) {
            throttling.taskQueued();
            place.adjustRunnable(rq, queue.throttled ? -1 : 0);
        }
        queue.requestSpeed(kernel);
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        RtQueue queue = queues[rq.cpu()];
        queue.tasks.remove(task);
        queue.withdraw(task);
        if (queue.throttled) {
            place.adjustRunnable(rq, 1);
        }
        queue.requestSpeed(kernel);
    }

    @Override
    public void charge(RunQueue rq, Task task, long nanos) {
        if (throttling != null) {
            throttling.charge(queues[rq.cpu()], task, nanos);
        }
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        RankedList<Task> tasks = queues[rq.cpu()].tasks;
        return tasks.isEmpty() ? null : tasks.get(0);
    }

    /** Between equals, the running task gives way only if it can go elsewhere and the newcomer cannot. */
    @Override
    public boolean preempts(RunQueue rq, Task task, Task current) {
        if (task.prio() != current.prio()) {
            return task.prio() < current.prio();
        }
        if (rq.needsReschedule() || !search.canRunAtOnceSomewhere(current) || search.canRunAtOnceSomewhere(task)) {
            return false;
        }
        RankedList<Task> tasks = queues[rq.cpu()].tasks;
        tasks.remove(task);
        tasks.addAhead(task, task.prio());
        return true;
    }

    @Override
    public void woken(RunQueue rq, Task task) {
        if (!rq.needsReschedule() && task.affinity().size() > 1 && RtPlacement.isTaken(rq, task)) {
            balancing.push(queues[rq.cpu()]);
        }
    }

    @Override
    public void pull(RunQueue rq, @Nullable Task previous) {
        RtQueue queue = queues[rq.cpu()];
        if (previous == null
                || (previous.prio() < queue.highestPrio() && !(previous.isQueued() && place.has(previous)))) {
            balancing.pull(queue);
        }
    }

    @Override
    public void start(RunQueue rq, Task task) {
        queues[rq.cpu()].withdraw(task);
        balancing.pushSoon(rq);
    }

    @Override
    public void stop(RunQueue rq, Task task) {
        if (task.isQueued()) {
            queues[rq.cpu()].offer(task);
        }
    }

    @Override
    public void tick(RunQueue rq, Task task) {
        RtEntity entity = entities.get(task);
        if (task.policy().equals(Policy.RR) && ++entity.ticks >= sliceTicks) {
            entity.ticks = 0;
            if (queues[rq.cpu()].rotate(task)) {
                rq.reschedule();
            }
        }
    }

    @Override
    public void yieldCpu(RunQueue rq, Task task) {
        queues[rq.cpu()].rotate(task);
    }

    @Override
    public void priorityChanged(RunQueue rq, Task task, int oldPrio) {
        if (!task.isRunning()) {
            balancing.pushSoon(rq);
            return;
        }
        if (task.prio() > oldPrio) {
            balancing.pullSoon(rq);
        }
        if (task.prio() > queues[rq.cpu()].highestPrio()) {
            rq.reschedule();
        }
    }

    @Override
    public void left(RunQueue rq, Task task) {
        entities.get(task).lastPrio = Integer.MAX_VALUE;
        if (queues[rq.cpu()].tasks.isEmpty()) {
            balancing.pullSoon(rq);
        }
    }

    /** A task's standing among its equals. */
    private static final class RtEntity {
        private long ticks;
        private int lastPrio = Integer.MAX_VALUE;
    }
}
