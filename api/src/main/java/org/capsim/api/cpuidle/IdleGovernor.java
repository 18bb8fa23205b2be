package org.capsim.api.cpuidle;

/** A cpuidle governor. One instance serves all CPUs of one run, and is asked only about those with several states. */
public interface IdleGovernor {
    /** Returns the position of the state to enter. The tick is stopped, unless this calls {@link IdleCpu#keepTick}. */
    int select(IdleCpu cpu);

    /**
     * The CPU has left the state that was selected.
     *
     * @param sleptNs the time since it entered the state, the exit included
     * @param byTick whether the scheduler tick has come meanwhile
     */
    default void woke(IdleCpu cpu, int state, long sleptNs, boolean byTick) {}
}
