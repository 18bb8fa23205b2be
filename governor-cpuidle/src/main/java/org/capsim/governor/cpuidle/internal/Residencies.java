package org.capsim.governor.cpuidle.internal;

import org.capsim.api.cpuidle.IdleCpu;

/** What the idle governors ask about a CPU's states. */
final class Residencies {
    private Residencies() {}

    static long ofState(IdleCpu cpu, int state) {
        return cpu.states().get(state).minResidencyUs() * 1000L;
    }

    static long latencyNs(IdleCpu cpu, int state) {
        return cpu.states().get(state).wakeupLatencyUs() * 1000L;
    }

    /** Returns the deepest state, up to a limit, that pays off within a time; or else the shallowest. */
    static int deepestWithin(IdleCpu cpu, int limit, long nanos) {
        int state = limit;
        while (state > 0 && ofState(cpu, state) > nanos) {
            state--;
        }
        return state;
    }

    /** Leaves the tick running, and returns a state no deeper than the given one that pays off before the tick ends it. */
    static int withTick(IdleCpu cpu, int state) {
        cpu.keepTick();
        return deepestWithin(cpu, state, cpu.untilInterruptNs());
    }

    /** Whether the state only polls, as x86's first one does, so that a CPU must not be forgotten in it. */
    static boolean polls(IdleCpu cpu, int state) {
        return state == 0 && ofState(cpu, 0) == 0;
    }
}
