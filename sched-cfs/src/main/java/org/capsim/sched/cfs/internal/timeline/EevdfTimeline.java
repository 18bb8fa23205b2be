package org.capsim.sched.cfs.internal.timeline;

import java.util.Objects;
import org.capsim.api.fair.Timeline;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/**
 * One CPU under EEVDF. A task is eligible while its virtual time is not ahead of the weighted mean of all, and of the
 * eligible tasks the one with the earliest virtual deadline runs.
 */
final class EevdfTimeline implements Timeline {
    private final PerTask<EevdfEntity> entities;
    private final long baseSliceNs;
    private final long tickNs;

    /** All but the running task, by deadline. */
    private final RankedList<EevdfEntity> waiting = new RankedList<>();

    /** Null if the running task is not on this timeline. */
    private @Nullable EevdfEntity running;

    // The mean is kept as a weighted sum of offsets from an origin that follows it, so the sum stays small.
    private long origin;
    private long weightedOffsets;
    private long totalWeight;

    EevdfTimeline(PerTask<EevdfEntity> entities, long baseSliceNs, long tickNs) {
        this.entities = entities;
        this.baseSliceNs = baseSliceNs;
        this.tickNs = tickNs;
    }

    @Override
    public void add(Task task, Arrival arrival) {
        EevdfEntity entity = entities.get(task);
        if (arrival == Arrival.WAKE_UP_IN_PLACE) {
            forfeitCredit(entity);
            return;
        }
        entity.adoptAttributes(baseSliceNs);
        // Joining pulls the mean towards the newcomer, so its lag is stretched to come out right: place_entity.
        long lag = totalWeight == 0 ? 0 : entity.lag * (totalWeight + entity.weight) / totalWeight;
        entity.vruntime = mean() - lag;
        if (entity.deadlineIsRelative) {
            entity.deadline += entity.vruntime;
        } else {
            // The others are halfway through their slices on average, and so is a new task.
            entity.deadline = entity.vruntime + entity.virtualSlice() / (arrival == Arrival.FORK ? 2 : 1);
        }
        insert(entity);
    }

    /** A retained task has been paying off its debt, and must not end up in credit: {@code DELAY_ZERO}. */
    private void forfeitCredit(EevdfEntity entity) {
        if (entity.vruntime < mean()) {
            take(entity);
            entity.vruntime = mean();
            entity.deadline = entity.vruntime + entity.virtualSlice();
            insert(entity);
        }
    }

    @Override
    public void remove(Task task, Departure departure) {
        EevdfEntity entity = entities.get(task);
        long limit = VirtualTime.of(Math.max(2 * entity.sliceNs, tickNs), entity.weight);
        entity.lag = Math.max(-limit, Math.min(mean() - entity.vruntime, departure == Departure.RELEASE ? 0 : limit));
        take(entity);
        entity.deadlineIsRelative = departure == Departure.MIGRATION || departure == Departure.CHANGE;
        if (entity.deadlineIsRelative) {
            entity.deadline -= entity.vruntime;
        }
    }

    private void insert(EevdfEntity entity) {
        waiting.add(entity, entity.deadline);
        weightedOffsets += (entity.vruntime - origin) * entity.weight;
        totalWeight += entity.weight;
    }

    private void take(EevdfEntity entity) {
        if (entity == running) {
            running = null;
        } else {
            waiting.remove(entity);
        }
        weightedOffsets -= (entity.vruntime - origin) * entity.weight;
        totalWeight -= entity.weight;
    }

    /** Returns the mean virtual time, rounded down so that a task placed there is eligible: {@code avg_vruntime}. */
    private long mean() {
        if (weightedOffsets != 0) {
            long shift = Math.floorDiv(weightedOffsets, totalWeight);
            origin += shift;
            weightedOffsets -= shift * totalWeight;
        }
        return origin;
    }

    private boolean isEligible(EevdfEntity entity) {
        return weightedOffsets >= (entity.vruntime - origin) * totalWeight;
    }

    /** After {@code pick_eevdf}. */
    @Override
    public Task first() {
        EevdfEntity incumbent = running != null && isEligible(running) ? running : null;
        if (incumbent != null && incumbent.sliceProtected) {
            return incumbent.task;
        }
        for (int i = 0; i < waiting.size(); i++) {
            EevdfEntity entity = waiting.get(i);
            if (incumbent != null && incumbent.deadline < entity.deadline) {
                break;
            }
            if (isEligible(entity)) {
                return entity.task;
            }
        }
        return Objects.requireNonNull(incumbent, "the task with the least virtual time is always eligible").task;
    }

    @Override
    public boolean charge(Task task, long nanos) {
        EevdfEntity entity = running;
        if (entity == null) {
            return false;
        }
        boolean sliceEnded = advance(entity, VirtualTime.of(nanos, entity.weight));
        return !waiting.isEmpty() && (sliceEnded || (!entity.sliceProtected && !isEligible(entity)));
    }

    /** Moves the running task on, and gives it a new slice if it has finished one. */
    private boolean advance(EevdfEntity entity, long virtualNanos) {
        entity.vruntime += virtualNanos;
        weightedOffsets += virtualNanos * entity.weight;
        if (entity.vruntime < entity.deadline) {
            return false;
        }
        entity.deadline = entity.vruntime + entity.virtualSlice();
        entity.sliceProtected = false;
        mean();
        return true;
    }

    @Override
    public void start(Task task) {
        EevdfEntity entity = entities.get(task);
        waiting.remove(entity);
        entity.sliceProtected = true;
        running = entity;
    }

    @Override
    public void stop(Task task) {
        if (running != null) {
            waiting.add(running, running.deadline);
            running = null;
        }
    }

    /** Only a task with a shorter slice can break the protection of the running one: {@code PREEMPT_SHORT}. */
    @Override
    public boolean preempts(Task task, Task current) {
        EevdfEntity newcomer = entities.get(task);
        EevdfEntity incumbent = entities.get(current);
        if (newcomer.sliceNs < incumbent.sliceNs
                && isEligible(newcomer)
                && (newcomer.deadline < incumbent.deadline || !isEligible(incumbent))) {
            incumbent.sliceProtected = false;
        }
        return first() == task;
    }

    @Override
    public void displace(Task task) {
        entities.get(task).sliceProtected = false;
    }

    /** An eligible task gives up the rest of its slice. */
    @Override
    public void yieldCpu(Task task) {
        EevdfEntity entity = entities.get(task);
        if (isEligible(entity)) {
            advance(entity, entity.deadline - entity.vruntime);
        }
    }

    /** A task cannot shed a debt by sleeping: {@code DELAY_DEQUEUE}. */
    @Override
    public boolean retains(Task task) {
        return !isEligible(entities.get(task));
    }
}
