package org.capsim.sched.cfs.internal.timeline;

import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RankedList;
import org.jspecify.annotations.Nullable;

/** One level of one CPU under CFS, with the rules of Linux 6.1. */
final class LeastVruntimeTimeline implements EntityTimeline {
    /** The slice of an idle entity beside normal ones: {@code sched_idle_min_granularity}. */
    private static final long IDLE_GRANULARITY_NS = 750_000;

    private final LeastVruntime tuning;
    private final Nesting nesting;
    private final int tasksInOneLatency;
    private final RankedList<Entity> waiting = new RankedList<>();
    private @Nullable Entity running;
    private long ranNs;
    private int entities;
    private int idleEntities;
    private long totalWeight;

    /** Follows the least virtual time, and never goes back: {@code min_vruntime}. */
    private long floor;

    // Hints that are followed if that is not too unfair: the entity that preempted, its victim, and one that yielded.
    private @Nullable Entity favoured;
    private @Nullable Entity preempted;
    private @Nullable Entity yielder;

    LeastVruntimeTimeline(LeastVruntime tuning, Nesting nesting) {
        this.tuning = tuning;
        this.nesting = nesting;
        tasksInOneLatency = (int) ((tuning.latencyNs + tuning.minGranularityNs - 1) / tuning.minGranularityNs);
    }

    /** After {@code place_entity}: a new task starts a slice behind, and a sleeper at most half a latency ahead. */
    @Override
    public void add(Entity entity, Arrival arrival) {
        boolean crowded = entities + 1 >= tasksInOneLatency;
        entity.vruntime += floor - (entity.home == null ? 0 : entity.home.floor);
        entity.home = this;
        count(entity, 1);
        if (arrival == Arrival.FORK) {
            entity.vruntime = floor + (tuning.debitsNewTasks ? VirtualTime.of(slice(entity), entity.weight) : 0);
        } else if (arrival == Arrival.WAKE_UP) {
            long credit =
                    (entity.idle ? tuning.minGranularityNs : tuning.latencyNs) / (tuning.halvesSleepCredit ? 2 : 1);
            entity.vruntime = Math.max(entity.vruntime, floor - credit);
            favoured = tuning.favoursWoken && crowded && running != null ? entity : favoured;
        } else if (entity.requestedSliceNs > 0) {
            tuning.warnOfSlice();
        }
        waiting.add(entity, entity.vruntime);
    }

    @Override
    public void remove(Entity entity, Departure departure) {
        forget(entity);
        if (entity == running) {
            running = null;
        } else {
            waiting.remove(entity);
        }
        count(entity, -1);
        // An entity that stays runnable keeps its distance from the floor as it was before the entity left.
        if (departure != Departure.SLEEP) {
            entity.vruntime -= floor;
            entity.home = null;
        }
        if (departure != Departure.CHANGE) {
            raiseFloor();
        }
    }

    @Override
    public void reweigh(Entity entity, int weight) {
        totalWeight += weight - entity.weight;
        entity.weight = weight;
    }

    private void count(Entity entity, int change) {
        entities += change;
        idleEntities += entity.idle ? change : 0;
        totalWeight += (long) change * entity.weight;
    }

    private void raiseFloor() {
        if (entities > 0) {
            floor = Math.max(floor, leftmost().vruntime);
        }
    }

    private Entity leftmost() {
        return running != null && (waiting.isEmpty() || running.vruntime < waiting.rank(0)) ? running : waiting.get(0);
    }

    private void forget(Entity entity) {
        favoured = favoured == entity ? null : favoured;
        preempted = preempted == entity ? null : preempted;
        yielder = yielder == entity ? null : yielder;
    }

    /** Returns the entity's weighted share of the period in which all tasks run once: {@code sched_slice}. */
    private long slice(Entity entity) {
        int tasks = Math.max(entities, nesting.tasksOnCpu());
        long period = tasks > tasksInOneLatency ? tasks * tuning.minGranularityNs : tuning.latencyNs;
        long least = entity.idle && idleEntities < entities ? IDLE_GRANULARITY_NS : tuning.minGranularityNs;
        return Math.max(nesting.shareOf(period * entity.weight / totalWeight), least);
    }

    private boolean leadsClearly(Entity leader, Entity other) {
        return other.vruntime - leader.vruntime > VirtualTime.of(tuning.wakeupGranularityNs, leader.weight);
    }

    /** After {@code pick_next_entity}. */
    @Override
    public Entity first() {
        Entity least = leftmost();
        if (favoured != null && !leadsClearly(least, favoured)) {
            return favoured;
        }
        if (preempted != null && !leadsClearly(least, preempted)) {
            return preempted;
        }
        Entity second = least == yielder ? runnerUp(least) : null;
        return second != null && !leadsClearly(least, second) ? second : least;
    }

    private @Nullable Entity runnerUp(Entity least) {
        int position = least == running ? 0 : 1;
        Entity next = position < waiting.size() ? waiting.get(position) : null;
        return least != running && running != null && (next == null || running.vruntime < next.vruntime)
                ? running
                : next;
    }

    @Override
    public boolean charge(Entity entity, long nanos) {
        if (running != null) {
            running.vruntime += VirtualTime.of(nanos, running.weight);
            ranNs += nanos;
            raiseFloor();
        }
        return false;
    }

    /** After {@code check_preempt_tick}. An entity that is picked again gets no new turn, so each later tick asks again. */
    @Override
    public boolean tick(Entity entity) {
        if (running == null || waiting.isEmpty()) {
            return false;
        }
        long slice = slice(running);
        if (ranNs > slice) {
            forget(running);
            return true;
        }
        return ranNs >= tuning.minGranularityNs && running.vruntime - waiting.rank(0) > slice;
    }

    @Override
    public void start(Entity entity, boolean goesOn) {
        waiting.remove(entity);
        running = entity;
        if (!goesOn) {
            forget(entity);
            ranNs = 0;
        }
    }

    @Override
    public void stop(Entity entity) {
        if (running != null) {
            waiting.add(running, running.vruntime);
            running = null;
        }
    }

    /** After {@code check_preempt_wakeup}. */
    @Override
    public boolean preempts(Entity newcomer, Entity incumbent) {
        if (!leadsClearly(newcomer, incumbent)) {
            return false;
        }
        favoured = newcomer.idle ? favoured : newcomer;
        boolean crowded = entities >= tasksInOneLatency;
        preempted = tuning.favoursPreempted && crowded && incumbent.ownTask != null && !incumbent.idle
                ? incumbent
                : preempted;
        return true;
    }

    /** CFS protects no slice, so there is nothing to take away. */
    @Override
    public void displace(Entity entity) {}

    @Override
    public void yieldCpu(Entity entity) {
        forget(entity);
        yielder = entity;
    }

    @Override
    public boolean retains(Entity entity) {
        return false;
    }

    @Override
    public void favour(Entity entity) {
        favoured = entity;
    }

    @Override
    public boolean isFavoured(Entity entity) {
        return favoured == entity || preempted == entity;
    }
}
