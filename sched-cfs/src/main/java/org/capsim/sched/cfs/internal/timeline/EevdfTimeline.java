package org.capsim.sched.cfs.internal.timeline;

import java.util.Objects;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RankedList;
import org.jspecify.annotations.Nullable;

/**
 * One level of one CPU under EEVDF. An entity is eligible while its virtual time is not ahead of the weighted mean of
 * all, and of the eligible ones that with the earliest virtual deadline runs.
 */
final class EevdfTimeline implements EntityTimeline {
    private final Eevdf tuning;

    /** All but the running entity, by deadline. */
    private final RankedList<Entity> waiting = new RankedList<>();

    /** Null if the running task is not on this timeline or below it. */
    private @Nullable Entity running;

    private @Nullable Entity favoured;

    // The mean is kept as a weighted sum of offsets from an origin that follows it, so the sum stays small.
    private long origin;
    private long weightedOffsets;
    private long totalWeight;

    EevdfTimeline(Eevdf tuning) {
        this.tuning = tuning;
    }

    /** After {@code place_entity}. */
    @Override
    public void add(Entity entity, Arrival arrival) {
        if (arrival == Arrival.WAKE_UP_IN_PLACE) {
            forfeitCredit(entity);
        } else {
            place(entity, arrival);
        }
        if (tuning.favoursWoken
                && running != null
                && (arrival == Arrival.WAKE_UP || arrival == Arrival.WAKE_UP_IN_PLACE)) {
            favoured = entity;
        }
    }

    private void place(Entity entity, Arrival arrival) {
        if (!tuning.customSlices && entity.ownTask != null && entity.requestedSliceNs > 0) {
            tuning.warnOfSlice();
        }
        long owed = entity.lagWeight == entity.weight ? entity.lag : entity.lag * entity.lagWeight / entity.weight;
        // Joining pulls the mean towards the newcomer, so its lag is stretched to come out right.
        long lag = totalWeight == 0 || !tuning.keepsLag ? 0 : owed * (totalWeight + entity.weight) / totalWeight;
        entity.vruntime = mean() - lag;
        if (entity.deadlineIsRelative) {
            entity.deadline += entity.vruntime;
        } else {
            // A whole first slice would put a new task's deadline behind those of all its equals.
            entity.deadline = entity.vruntime
                    + virtualSlice(entity) / (arrival == Arrival.FORK && tuning.halvesFirstSlice ? 2 : 1);
        }
        insert(entity);
    }

    /** A retained entity has been paying off its debt, and must not end up in credit. */
    private void forfeitCredit(Entity entity) {
        if (tuning.forfeitsCredit && entity.vruntime < mean()) {
            boolean wasRunning = entity == running;
            take(entity);
            entity.vruntime = mean();
            entity.deadline = entity.vruntime + virtualSlice(entity);
            putBack(entity, wasRunning);
        }
    }

    @Override
    public void remove(Entity entity, Departure departure) {
        long lag = lagOf(entity);
        entity.lag = departure == Departure.RELEASE && tuning.forfeitsCredit ? Math.min(lag, 0) : lag;
        entity.lagWeight = entity.weight;
        forget(entity);
        take(entity);
        entity.deadlineIsRelative =
                tuning.keepsDeadline && (departure == Departure.MIGRATION || departure == Departure.CHANGE);
        if (entity.deadlineIsRelative) {
            entity.deadline -= entity.vruntime;
        }
    }

    /** The service owed and the rest of the slice stay the same in real time: {@code reweight_eevdf}. */
    @Override
    public void reweigh(Entity entity, int weight) {
        boolean wasRunning = entity == running;
        long lag = lagOf(entity);
        long mean = mean();
        take(entity);
        entity.vruntime = mean - lag * entity.weight / weight;
        entity.deadline = mean + (entity.deadline - mean) * entity.weight / weight;
        entity.weight = weight;
        putBack(entity, wasRunning);
    }

    private long lagOf(Entity entity) {
        long limit = VirtualTime.of(Math.max(2 * sliceNs(entity), tuning.tickNs), entity.weight);
        return Math.max(-limit, Math.min(mean() - entity.vruntime, limit));
    }

    private long sliceNs(Entity entity) {
        return entity.requestedSliceNs > 0 && tuning.customSlices ? entity.requestedSliceNs : tuning.baseSliceNs;
    }

    private long virtualSlice(Entity entity) {
        return VirtualTime.of(sliceNs(entity), entity.weight);
    }

    @Override
    public long shortestSliceNs() {
        long shortest = running == null ? Long.MAX_VALUE : sliceNs(running);
        for (int i = 0; i < waiting.size(); i++) {
            shortest = Math.min(shortest, sliceNs(waiting.get(i)));
        }
        return shortest == Long.MAX_VALUE ? 0 : shortest;
    }

    private void insert(Entity entity) {
        putBack(entity, false);
    }

    private void putBack(Entity entity, boolean asRunning) {
        if (asRunning) {
            running = entity;
        } else {
            waiting.add(entity, entity.deadline);
        }
        weightedOffsets += (entity.vruntime - origin) * entity.weight;
        totalWeight += entity.weight;
    }

    private void take(Entity entity) {
        if (entity == running) {
            running = null;
        } else {
            waiting.remove(entity);
        }
        weightedOffsets -= (entity.vruntime - origin) * entity.weight;
        totalWeight -= entity.weight;
    }

    /** Returns the mean virtual time, rounded down so that an entity placed there is eligible: {@code avg_vruntime}. */
    private long mean() {
        if (weightedOffsets != 0) {
            long shift = Math.floorDiv(weightedOffsets, totalWeight);
            origin += shift;
            weightedOffsets -= shift * totalWeight;
        }
        return origin;
    }

    @Override
    public boolean isEligible(Entity entity) {
        return weightedOffsets >= (entity.vruntime - origin) * totalWeight;
    }

    @Override
    public Entity first() {
        return favoured != null && tuning.picksFavoured && isEligible(favoured) ? favoured : earliestEligible(true);
    }

    /** After {@code pick_eevdf}. */
    private Entity earliestEligible(boolean heedsProtection) {
        Entity incumbent = running != null && isEligible(running) ? running : null;
        if (incumbent != null
                && heedsProtection
                && incumbent.sliceProtected
                && (tuning.runsToParity || tuning.protectsShortest)) {
            return incumbent;
        }
        for (int i = 0; i < waiting.size(); i++) {
            Entity entity = waiting.get(i);
            if (incumbent != null && incumbent.deadline < entity.deadline) {
                break;
            }
            if (isEligible(entity)) {
                return entity;
            }
        }
        return Objects.requireNonNull(incumbent, "the entity with the least virtual time is always eligible");
    }

    @Override
    public boolean charge(Entity entity, long nanos) {
        if (running == null) {
            return false;
        }
        boolean sliceEnded = advance(entity, VirtualTime.of(nanos, entity.weight));
        entity.sliceProtected &= entity.vruntime < entity.protectedUntil;
        boolean turnEnds = !waiting.isEmpty()
                && (sliceEnded
                        || (!entity.sliceProtected
                                && (tuning.protectsShortest || (tuning.shortSlicePreempts && !isEligible(entity)))));
        if (turnEnds) {
            forget(entity);
        }
        return turnEnds;
    }

    /** Moves the running entity on, and gives it a new slice if it has finished one. */
    private boolean advance(Entity entity, long virtualNanos) {
        entity.vruntime += virtualNanos;
        weightedOffsets += virtualNanos * entity.weight;
        if (entity.vruntime < entity.deadline) {
            return false;
        }
        entity.deadline = entity.vruntime + virtualSlice(entity);
        entity.sliceProtected = false;
        mean();
        return true;
    }

    @Override
    public void start(Entity entity, boolean goesOn) {
        waiting.remove(entity);
        running = entity;
        if (!goesOn) {
            entity.sliceProtected = true;
            entity.protectedUntil = Long.MAX_VALUE;
            if (tuning.protectsShortest) {
                protectFor(entity, tuning.runsToParity ? shortestSliceNs() : tuning.normalizedSliceNs);
            }
            forget(entity);
        }
    }

    @Override
    public void stop(Entity entity) {
        if (running != null) {
            waiting.add(running, running.deadline);
            running = null;
        }
    }

    /** A slice ends when the entity is charged, so the tick has nothing to add. */
    @Override
    public boolean tick(Entity entity) {
        return false;
    }

    /** Only an entity with a shorter slice can break the protection of the running one. */
    @Override
    public boolean preempts(Entity newcomer, Entity incumbent) {
        boolean shorter = tuning.shortSlicePreempts && sliceNs(newcomer) < sliceNs(incumbent);
        if (shorter && tuning.protectsShortest) {
            return preemptsOrShortens(newcomer, incumbent);
        }
        if (shorter && isEligible(newcomer) && (newcomer.deadline < incumbent.deadline || !isEligible(incumbent))) {
            incumbent.sliceProtected = false;
        }
        return earliestEligible(true) == newcomer;
    }

    /** A newcomer that is not the best choice yet waits no longer than its own slice. */
    private boolean preemptsOrShortens(Entity newcomer, Entity incumbent) {
        if (earliestEligible(false) == newcomer) {
            incumbent.sliceProtected = false;
            return true;
        }
        if (tuning.runsToParity) {
            protectFor(incumbent, shortestSliceNs());
        }
        return false;
    }

    /** After {@code update_protect_slice}. */
    private void protectFor(Entity entity, long nanos) {
        if (nanos < sliceNs(entity)) {
            entity.protectedUntil =
                    Math.min(entity.protectedUntil, entity.vruntime + VirtualTime.of(nanos, entity.weight));
        }
    }

    @Override
    public void displace(Entity entity) {
        entity.sliceProtected = false;
    }

    /** An eligible task gives up the rest of its slice. */
    @Override
    public void yieldCpu(Entity entity) {
        forget(entity);
        if (!tuning.yieldForfeits) {
            entity.deadline += virtualSlice(entity);
            entity.sliceProtected = false;
        } else if (isEligible(entity)) {
            advance(entity, entity.deadline - entity.vruntime);
        }
    }

    /** An entity cannot shed a debt by sleeping. */
    @Override
    public boolean retains(Entity entity) {
        forget(entity);
        return tuning.delaysDequeue && !isEligible(entity);
    }

    @Override
    public void favour(Entity entity) {
        favoured = entity;
    }

    @Override
    public boolean isFavoured(Entity entity) {
        return favoured == entity;
    }

    private void forget(Entity entity) {
        if (favoured == entity) {
            favoured = null;
        }
    }
}
