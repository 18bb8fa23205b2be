package org.capsim.sched.cfs.internal;

import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Kernel;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairState;

/**
 * Lets the balancer rest while no fair task has been runnable for a long time, as in a purely real-time workload. All
 * that it could then do is to decay load and refresh capacities, which matter only to a governor that follows load or to
 * the next fair task; so that is done when one comes.
 */
final class BalancerIdleSkip {
    /** For each millisecond of the half-life, long enough for any load to have decayed to nothing. */
    private static final long QUIET_NS = 31_250_000;

    private final long quietNs;

    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;
    private int queued;

    /** A run starts as after a long rest. */
    private long restsFrom = Long.MIN_VALUE;

    BalancerIdleSkip(Kernel kernel, Settings settings, FairState state, Domains domains) {
        quietNs = settings.get(Tunables.PELT_HALFLIFE) * QUIET_NS;
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
    }

    boolean isSkipping() {
        return queued == 0 && kernel.now() >= restsFrom;
    }

    /** Call it before any decision about a task that is becoming runnable. */
    void resume() {
        if (isSkipping()) {
            restsFrom = Long.MAX_VALUE;
            for (int cpu = 0; cpu < state.cpuCount(); cpu++) {
                state.queue(cpu).decayBlockedLoad();
            }
            domains.refreshAllCapacities();
        }
    }

    void taskQueued() {
        resume();
        queued++;
    }

    void taskDequeued() {
        if (--queued == 0 && !kernel.frequencyFollowsLoad()) {
            restsFrom = kernel.now() + quietNs;
        }
    }
}
