package org.capsim.api.fair;

import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;

/**
 * The fair class's load balancing. A replacement can inject {@link FairCpus} to look, and moves tasks with {@link
 * Kernel#migrate} or, for a running task, {@link RunQueue#stopFor}. Under a fixed frequency, it is left alone while no
 * fair task has been runnable for a second.
 */
public interface Balancer {
    /** A tick has occurred on a CPU: {@code sched_balance_trigger}. Idle CPUs stop ticking. */
    void cpuTicked(RunQueue rq);

    /** A CPU has run out of tasks, and will go idle unless it gets one now: {@code sched_balance_newidle}. */
    void ranOutOfWork(RunQueue rq);

    /** A CPU has gone idle. */
    default void cpuIdled(RunQueue rq) {}

    /** An idle CPU has stopped its tick, so others must balance for it: {@code nohz_balance_enter_idle}. */
    default void tickStopped(RunQueue rq) {}

    /** A CPU is left with {@code SCHED_IDLE} tasks only, and should look for better ones soon. */
    default void onlyIdleTasksLeft(RunQueue rq) {}
}
