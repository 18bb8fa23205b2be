package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.jspecify.annotations.Nullable;

/** One CPU under CFS, with the rules and default features of Linux 6.1. */
final class LeastVruntimeTimeline implements Timeline {
    /** The slice of a {@code SCHED_IDLE} task beside normal ones: {@code sched_idle_min_granularity}. */
    private static final long IDLE_GRANULARITY_NS = 750_000;

    private final LeastVruntime tuning;
    private final int tasksInOneLatency;
    private final RankedList<Entity> waiting = new RankedList<>();
    private @Nullable Entity running;
    private long ranNs;
    private int tasks;
    private int idlePolicyTasks;
    private long totalWeight;

    /** Follows the least virtual time, and never goes back: {@code min_vruntime}. */
    private long floor;

    // Hints that are followed if that is not too unfair: the task that preempted, its victim, and one that yielded.
    private @Nullable Entity preemptor;
    private @Nullable Entity preempted;
    private @Nullable Entity yielder;

    LeastVruntimeTimeline(LeastVruntime tuning) {
        this.tuning = tuning;
        tasksInOneLatency = (int) ((tuning.latencyNs + tuning.minGranularityNs - 1) / tuning.minGranularityNs);
    }

    /** After {@code place_entity}: a new task starts a slice behind, and a sleeper at most half a latency ahead. */
    @Override
    public void add(Task task, Arrival arrival) {
        Entity entity = tuning.entities.get(task);
        entity.vruntime += floor - (entity.home == null ? 0 : entity.home.floor);
        entity.home = this;
        entity.weight = task.weight();
        entity.idlePolicy = task.policy().equals(Policy.IDLE);
        count(entity, 1);
        if (arrival == Arrival.FORK) {
            entity.vruntime = floor + VirtualTime.of(slice(entity), entity.weight);
        } else if (arrival == Arrival.WAKE_UP) {
            long credit = (entity.idlePolicy ? tuning.minGranularityNs : tuning.latencyNs) / 2;
            entity.vruntime = Math.max(entity.vruntime, floor - credit);
        } else if (arrival == Arrival.CHANGE) {
            // Time spent in another class earns no more than a sleep does.
            entity.vruntime = Math.max(entity.vruntime, floor - tuning.latencyNs / 2);
            if (task.reservation().runtimeNs() > 0) {
                tuning.warnOfSlice();
            }
        }
        waiting.add(entity, entity.vruntime);
    }

    @Override
    public void remove(Task task, Departure departure) {
        Entity entity = tuning.entities.get(task);
        forget(entity);
        if (entity == running) {
            running = null;
        } else {
            waiting.remove(entity);
        }
        count(entity, -1);
        if (departure != Departure.CHANGE) {
            raiseFloor();
        }
    }

    private void count(Entity entity, int change) {
        tasks += change;
        idlePolicyTasks += entity.idlePolicy ? change : 0;
        totalWeight += (long) change * entity.weight;
    }

    private void raiseFloor() {
        if (tasks > 0) {
            floor = Math.max(floor, leftmost().vruntime);
        }
    }

    private Entity leftmost() {
        return running != null && (waiting.isEmpty() || running.vruntime < waiting.rank(0)) ? running : waiting.get(0);
    }

    private void forget(Entity entity) {
        preemptor = preemptor == entity ? null : preemptor;
        preempted = preempted == entity ? null : preempted;
        yielder = yielder == entity ? null : yielder;
    }

    /** Returns the task's weighted share of the period in which all tasks run once: {@code sched_slice}. */
    private long slice(Entity entity) {
        long period = tasks > tasksInOneLatency ? tasks * tuning.minGranularityNs : tuning.latencyNs;
        long least = entity.idlePolicy && idlePolicyTasks < tasks ? IDLE_GRANULARITY_NS : tuning.minGranularityNs;
        return Math.max(period * entity.weight / totalWeight, least);
    }

    private boolean leadsClearly(Entity leader, Entity other) {
        return other.vruntime - leader.vruntime > VirtualTime.of(tuning.wakeupGranularityNs, leader.weight);
    }

    /** After {@code pick_next_entity}. */
    @Override
    public Task first() {
        Entity least = leftmost();
        if (preemptor != null && !leadsClearly(least, preemptor)) {
            return preemptor.task;
        }
        if (preempted != null && !leadsClearly(least, preempted)) {
            return preempted.task;
        }
        Entity second = least == yielder ? runnerUp(least) : null;
        return second != null && !leadsClearly(least, second) ? second.task : least.task;
    }

    private @Nullable Entity runnerUp(Entity least) {
        int position = least == running ? 0 : 1;
        Entity next = position < waiting.size() ? waiting.get(position) : null;
        return least != running && running != null && (next == null || running.vruntime < next.vruntime)
                ? running
                : next;
    }

    @Override
    public boolean charge(Task task, long nanos) {
        if (running != null) {
            running.vruntime += VirtualTime.of(nanos, running.weight);
            ranNs += nanos;
            raiseFloor();
        }
        return false;
    }

    /** After {@code check_preempt_tick}. */
    @Override
    public boolean tick(Task task) {
        if (running == null || waiting.isEmpty()) {
            return false;
        }
        long slice = slice(running);
        if (ranNs > slice) {
            forget(running);
            // The next pick starts a new turn, even if it is this task's again.
            ranNs = 0;
            return true;
        }
        return ranNs >= tuning.minGranularityNs && running.vruntime - waiting.rank(0) > slice;
    }

    @Override
    public void start(Task task) {
        Entity entity = tuning.entities.get(task);
        forget(entity);
        waiting.remove(entity);
        running = entity;
        ranNs = 0;
    }

    @Override
    public void stop(Task task) {
        if (running != null) {
            waiting.add(running, running.vruntime);
            running = null;
        }
    }

    /** After {@code check_preempt_wakeup}. */
    @Override
    public boolean preempts(Task task, Task current) {
        Entity newcomer = tuning.entities.get(task);
        Entity incumbent = tuning.entities.get(current);
        if (!leadsClearly(newcomer, incumbent)) {
            return false;
        }
        preemptor = newcomer;
        preempted = tasks >= tasksInOneLatency ? incumbent : preempted;
        return true;
    }

    @Override
    public void yieldCpu(Task task) {
        Entity entity = tuning.entities.get(task);
        forget(entity);
        yielder = entity;
    }

    /** A task's virtual time, which is comparable only on the timeline that it was last on. */
    static final class Entity {
        private final Task task;
        private @Nullable LeastVruntimeTimeline home;
        private long vruntime;
        private int weight;
        private boolean idlePolicy;

        Entity(Task task) {
            this.task = task;
        }
    }
}
