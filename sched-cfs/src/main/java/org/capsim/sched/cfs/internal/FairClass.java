package org.capsim.sched.cfs.internal;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.fair.Balancer;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.tree.CfsRunQueue;
import org.capsim.sched.cfs.internal.tree.Cgroups;
import org.capsim.sched.cfs.internal.tree.FairTask;
import org.capsim.sched.cfs.internal.tree.FairTree;
import org.capsim.sched.cfs.internal.tree.HierarchyPicker;
import org.capsim.sched.cfs.internal.tree.TaskThrottle;
import org.jspecify.annotations.Nullable;

/** Keeps the queues and their load, and leaves each decision to a replaceable part: {@code fair_sched_class}. */
final class FairClass implements SchedClass {
    private static final Option<Boolean> WAKEUP_PREEMPTION = Option.flag(
                    "WAKEUP_PREEMPTION", true, "Lets a fair task that wakes displace the running one.")
            .inLinux("/sys/kernel/debug/sched/features");

    static final List<Option<?>> OPTIONS = List.of(WAKEUP_PREEMPTION, HierarchyPicker.BATCH_PREEMPTS);

    private final ClassPlace place;
    private final FairState state;
    private final Domains domains;
    private final WakePlacement placement;
    private final Balancer balancer;
    private final FairTree tree;
    private final HierarchyPicker picker;
    private final Estimates estimates;
    private final BalancerIdleSkip idleSkip;
    private final boolean wakeUpsPreempt;

    @Inject
    FairClass(
            Kernel kernel,
            Explainer why,
            Settings settings,
            ClassPlace place,
            FairState state,
            CapacityFit judge,
            Domains domains,
            WakePlacement placement,
            NextTaskChoice choice,
            Balancer balancer) {
        this.place = place;
        this.state = state;
        state.install(judge);
        this.domains = domains;
        this.placement = placement;
        this.balancer = balancer;
        tree = new FairTree(
                new Cgroups(kernel, why, settings, place, state.roots(), choice, state::entry, new Parking()));
        picker = new HierarchyPicker(kernel, settings);
        estimates = new Estimates(settings);
        idleSkip = new BalancerIdleSkip(kernel, settings, state, domains);
        wakeUpsPreempt = settings.get(WAKEUP_PREEMPTION);
    }

    @Override
    public boolean serves(Policy policy) {
        return policy.equals(Policy.OTHER) || policy.equals(Policy.BATCH) || policy.equals(Policy.IDLE);
    }

    @Override
    public boolean tracksLoad() {
        return true;
    }

    @Override
    public void admit(Task task, int nice, Reservation reservation) {
        if (nice < -20 || nice > 19) {
            throw new InputException("nice " + nice + " is out of range; give a priority from -20 to 19");
        }
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        // A new task's state notes the CPU that it was forked on.
        state.entry(task);
        idleSkip.resume();
        return placement.selectCpu(task, arrival);
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        estimates.arrived(rq, task);
        if (arrival == Arrival.WAKE_UP_IN_PLACE) {
            tree.wakeInPlace(entry);
            return;
        }
        idleSkip.taskQueued();
        if (task.isWaitingForIo()) {
            rq.boostForIo();
        }
        chargeRunning(rq);
        if (arrival == Arrival.FORK) {
            tree.regroup(entry);
            tree.settle(entry);
            task.pelt().initialize();
        } else if (arrival == Arrival.MIGRATION || !task.pelt().isAttached()) {
            tree.settle(entry);
            entry.lastRan = Long.MIN_VALUE / 2;
        }
        queue.tasks.add(entry);
        if (!tree.enqueue(entry, arrival)) {
            place.adjustRunnable(rq, -1);
        } else if (arrival == Arrival.WAKE_UP) {
            // A new task's utilization is a guess, which should not switch EAS off.
            checkOverutilized(queue);
        }
    }

    @Override
    public boolean retains(RunQueue rq, Task task) {
        estimates.fallsAsleep(rq, task);
        boolean retained = tree.retains(state.entry(task));
        if (retained) {
            estimates.fellAsleep(task);
        }
        return retained;
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        if (tree.leaveParking(entry, departure)) {
            place.adjustRunnable(rq, 1);
            return;
        }
        boolean hadOthers = queue.root.idleTasks() < rq.runnable();
        if (departure != Departure.SLEEP) {
            estimates.left(rq, task);
        }
        boolean counted = tree.dequeue(entry, departure);
        queue.tasks.remove(entry);
        idleSkip.taskDequeued();
        if (departure == Departure.SLEEP) {
            estimates.fellAsleep(task);
        } else if (departure == Departure.EXIT) {
            task.pelt().detachAsleep();
        }
        if (!counted) {
            place.adjustRunnable(rq, 1);
        } else if (hadOthers && queue.root.idleTasks() > 0 && queue.root.idleTasks() == rq.runnable() - 1) {
            balancer.onlyIdleTasksLeft(rq);
        }
    }

    @Override
    public void migrating(Task task, int destination) {
        task.pelt().detachAsleep();
    }

    @Override
    public void joined(RunQueue rq, Task task) {
        FairTask entry = state.entry(task);
        tree.regroup(entry);
        tree.attachLoad(entry);
    }

    @Override
    public void attributesChanged(Task task) {
        tree.regroup(state.entry(task));
    }

    @Override
    public void left(RunQueue rq, Task task) {
        if (task.pelt().isAttached()) {
            tree.detachLoad(state.entry(task));
        }
    }

    @Override
    public void priorityChanged(RunQueue rq, Task task, int oldPrio) {
        if (task.isRunning() && task.prio() > oldPrio && state.queue(rq.cpu()).queued() > 1) {
            rq.reschedule();
        }
    }

    @Override
    public boolean preempts(RunQueue rq, Task task, Task current) {
        FairTask newcomer = state.entry(task);
        return wakeUpsPreempt
                && !rq.needsReschedule()
                && !newcomer.isHeldBack()
                && picker.preempts(newcomer, state.entry(current));
    }

    @Override
    public void pull(RunQueue rq, @Nullable Task previous) {
        if (idleSkip.isSkipping()) {
            return;
        }
        FairQueue queue = state.queue(rq.cpu());
        boolean afterFairTask = previous != null && place.has(previous);
        if (previous != null && afterFairTask) {
            // Throttling may be what leaves the CPU without work.
            picker.enforceQuotas(state.entry(previous));
            tree.parkIfOutOfQuota(state.entry(previous));
        }
        if (queue.runnable() > 0 || rq.runnable() > queue.queued()) {
            return;
        }
        // After a higher class, Linux takes retained tasks for work, and does not look for more.
        if (queue.queued() > 0 && previous != null && !afterFairTask) {
            return;
        }
        pick(rq);
        queue.clearMisfit();
        balancer.ranOutOfWork(rq);
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        chargeRunning(rq);
        CfsRunQueue root = state.queue(rq.cpu()).root;
        Task task = picker.pick(root);
        return task != null && task == rq.current() && tree.parkIfOutOfQuota(state.entry(task))
                ? picker.pick(root)
                : task;
    }

    private void chargeRunning(RunQueue rq) {
        Task current = rq.current();
        if (current != null && place.has(current)) {
            rq.chargeCurrent();
        }
    }

    @Override
    public void start(RunQueue rq, Task task) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        queue.tasks.touch(entry);
        picker.start(entry);
        if (entry.isThrottledOn(rq.cpu())) {
            // The task has moved itself into a group that is out of quota, or is about to be parked.
            rq.reschedule();
        }
        if (state.asymmetric) {
            queue.checkMisfit(entry);
        }
    }

    @Override
    public void stop(RunQueue rq, Task task) {
        picker.stop(state.entry(task));
        state.queue(rq.cpu()).reportMisfit(null);
    }

    @Override
    public void charge(RunQueue rq, Task task, long nanos) {
        if (picker.charge(state.entry(task), nanos)) {
            rq.reschedule();
        }
    }

    @Override
    public void tick(RunQueue rq, Task task) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        if (picker.tick(entry)) {
            rq.reschedule();
        }
        if (state.asymmetric) {
            queue.checkMisfit(entry);
        }
        checkOverutilized(queue);
    }

    private void checkOverutilized(FairQueue queue) {
        if (state.energyAware && !queue.rq.partition().isOverutilized() && queue.isOverutilized()) {
            queue.rq.partition().setOverutilized(true);
        }
    }

    @Override
    public void yieldCpu(RunQueue rq, Task task) {
        if (rq.runnable() > 1) {
            picker.yieldCpu(state.entry(task));
        }
    }

    @Override
    public void cpuTicked(RunQueue rq) {
        if (!idleSkip.isSkipping()) {
            balancer.cpuTicked(rq);
        }
    }

    @Override
    public void cpuFirstUsed(RunQueue rq) {
        domains.markUsed(rq.cpu());
    }

    @Override
    public void cpuIdled(RunQueue rq) {
        if (domains.smt && domains.siblingsAreIdle(rq.cpu())) {
            domains.cache(rq.cpu()).hasIdleCore = true;
        }
        balancer.cpuIdled(rq);
    }

    @Override
    public void tickStopped(RunQueue rq) {
        balancer.tickStopped(rq);
    }

    private final class Parking implements TaskThrottle.Parking {
        @Override
        public void park(FairTask entry) {
            FairQueue queue = state.queue(entry.task.cpu());
            queue.rq.chargeCurrent();
            estimates.fallsAsleep(queue.rq, entry.task);
            tree.dequeue(entry, Departure.SLEEP);
            estimates.fellAsleep(entry.task);
            queue.tasks.remove(entry);
            idleSkip.taskDequeued();
            place.adjustRunnable(queue.rq, -1);
        }

        @Override
        public void unpark(FairTask entry) {
            FairQueue queue = state.queue(entry.task.cpu());
            estimates.arrived(queue.rq, entry.task);
            idleSkip.taskQueued();
            queue.tasks.add(entry);
            tree.enqueue(entry, Arrival.WAKE_UP);
            place.adjustRunnable(queue.rq, 1);
            checkOverutilized(queue);
        }
    }
}
