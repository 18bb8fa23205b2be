package org.capsim.sched.cfs.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.capsim.api.InputException;
import org.capsim.api.fair.Balancer;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.Timeline;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;
import org.capsim.sched.cfs.internal.state.FairTask;
import org.jspecify.annotations.Nullable;

/** Keeps the queues and their load, and leaves each decision to a replaceable part: {@code fair_sched_class}. */
final class FairClass implements SchedClass {
    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;
    private final WakePlacement placement;
    private final Balancer balancer;
    private final Timeline[] timelines;
    private final Dormancy dormancy;

    @Inject
    FairClass(
            Kernel kernel,
            FairState state,
            Domains domains,
            WakePlacement placement,
            NextTaskChoice choice,
            Balancer balancer) {
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
        this.placement = placement;
        this.balancer = balancer;
        dormancy = new Dormancy(kernel, state, domains);
        timelines = new Timeline[state.cpuCount()];
        Arrays.setAll(timelines, cpu -> choice.timelineFor(kernel.runQueue(cpu)));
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
        dormancy.rouse();
        return placement.selectCpu(task, arrival);
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {

        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        if (!task.isRetained()) {
            queue.pelt.addEstimate(task.estimatedUtilization());
        }
        if (arrival == Arrival.WAKE_UP_IN_PLACE) {
            timelines[queue.cpu].add(task, arrival);
            queue.updateLoad(entry);
            queue.setRunnable(entry, true);
            return;
        }
        dormancy.taskQueued();
        chargeRunning(rq);
        if (arrival == Arrival.FORK) {
            task.pelt().initialize();
        } else if (arrival == Arrival.MIGRATION || !task.pelt().isAttached()) {
            entry.lastRan = Long.MIN_VALUE / 2;
        }
        task.pelt().reweigh();
        attachLoad(queue, entry);
        timelines[queue.cpu].add(task, arrival);
        queue.add(entry);
        // A new task's utilization is a guess, which should not switch EAS off.
        if (arrival == Arrival.WAKE_UP) {
            checkOverutilized(queue);
        }
    }

    private void attachLoad(FairQueue queue, FairTask entry) {
        TaskPelt pelt = entry.task.pelt();
        if (pelt.isAttached()) {
            queue.updateLoad(entry);
        } else {
            queue.updateLoadQuietly(entry);
            pelt.attach();
            queue.rq.updateFrequency();
        }
    }

    private void detachLoad(FairQueue queue, FairTask entry) {
        queue.updateLoadQuietly(entry);
        entry.task.pelt().detach();
        queue.rq.updateFrequency();
    }

    @Override
    public boolean retains(RunQueue rq, Task task) {
        FairQueue queue = state.queue(rq.cpu());
        queue.pelt.addEstimate(-task.estimatedUtilization());
        // As in Linux, the sample is the utilization of the last update, not that of this instant.
        task.pelt().sampleEstimate();
        if (!timelines[queue.cpu].retains(task)) {
            return false;
        }
        FairTask entry = state.entry(task);
        queue.updateLoad(entry);
        queue.setRunnable(entry, false);
        return true;
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        // A sleeper's estimate went when it was asked about retaining.
        if (departure != Departure.SLEEP && !task.isRetained()) {
            queue.pelt.addEstimate(-task.estimatedUtilization());
        }
        if (departure == Departure.MIGRATION) {
            detachLoad(queue, entry);
        } else {
            queue.updateLoad(entry);
        }
        timelines[queue.cpu].remove(task, departure);
        queue.remove(entry);
        dormancy.taskDequeued();
        if (departure == Departure.EXIT) {
            task.pelt().detachAsleep();
        }
        if (!entry.hasIdlePolicy() && queue.idlePolicyTasks() > 0 && queue.idlePolicyTasks() == rq.runnable() - 1) {
            balancer.onlyIdleTasksLeft(rq);
        }
    }

    @Override
    public void migrating(Task task, int destination) {
        task.pelt().detachAsleep();
    }

    @Override
    public void joined(RunQueue rq, Task task) {
        attachLoad(state.queue(rq.cpu()), state.entry(task));
    }

    @Override
    public void left(RunQueue rq, Task task) {
        if (task.pelt().isAttached()) {
            detachLoad(state.queue(rq.cpu()), state.entry(task));
        }
    }

    @Override
    public void priorityChanged(RunQueue rq, Task task, int oldPrio) {
        if (task.isRunning() && task.prio() > oldPrio && state.queue(rq.cpu()).queued() > 1) {
            rq.reschedule();
        }
    }

    /** After {@code check_preempt_wakeup_fair}. */
    @Override
    public boolean preempts(RunQueue rq, Task task, Task current) {
        if (rq.needsReschedule()) {
            return false;
        }
        Timeline timeline = timelines[rq.cpu()];
        if (state.entry(current).hasIdlePolicy() && !state.entry(task).hasIdlePolicy()) {
            timeline.displace(current);
            return true;
        }
        if (!task.policy().equals(Policy.OTHER)) {
            return false;
        }
        rq.chargeCurrent();
        return timeline.preempts(task, current);
    }

    @Override
    public void pull(RunQueue rq, @Nullable Task previous) {
        if (dormancy.isResting()) {
            return;
        }
        FairQueue queue = state.queue(rq.cpu());
        if (queue.runnable() > 0 || rq.runnable() > queue.queued()) {
            return;
        }
        // After a higher class, Linux takes retained tasks for work, and does not look for more.
        if (queue.queued() > 0 && previous != null && previous.schedClass() != this) {
            return;
        }
        pick(rq);
        queue.clearMisfit();
        balancer.ranOutOfWork(rq);
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        FairQueue queue = state.queue(rq.cpu());
        chargeRunning(rq);
        while (queue.queued() > 0) {
            Task first = timelines[queue.cpu].first();
            if (!first.isRetained()) {
                return first;
            }
            kernel.release(first);
        }
        return null;
    }

    private void chargeRunning(RunQueue rq) {
        Task current = rq.current();
        if (current != null && current.schedClass() == this) {
            rq.chargeCurrent();
        }
    }

    @Override
    public void start(RunQueue rq, Task task) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        timelines[queue.cpu].start(task);
        queue.start(entry);
        if (state.asymmetric) {
            queue.checkMisfit(entry);
        }
    }

    @Override
    public void stop(RunQueue rq, Task task) {
        timelines[rq.cpu()].stop(task);
        state.queue(rq.cpu()).stop(state.entry(task));
    }

    @Override
    public void charge(RunQueue rq, Task task, long nanos) {
        if (timelines[rq.cpu()].charge(task, nanos)) {
            rq.reschedule();
        }
    }

    @Override
    public void tick(RunQueue rq, Task task) {
        FairQueue queue = state.queue(rq.cpu());
        FairTask entry = state.entry(task);
        queue.updateLoad(entry);
        if (timelines[queue.cpu].tick(task)) {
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
            timelines[rq.cpu()].yieldCpu(task);
        }
    }

    @Override
    public void cpuTicked(RunQueue rq) {
        if (!dormancy.isResting()) {
            balancer.cpuTicked(rq);
        }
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
}
