package org.capsim.api.cpuidle;

import java.util.List;
import org.capsim.api.board.IdleState;

/** A CPU that is about to sleep, as its governor sees it. It is capsim's to implement, and may gain methods. */
public interface IdleCpu {
    /** Returns the CPU's number. */
    int number();

    /** Returns the CPU's states, shallowest first. */
    List<IdleState> states();

    /** Returns the position of the deepest state that the latency limit (PM QoS) allows. */
    int deepestAllowed();

    /** Returns the time until the CPU's next timer other than the tick: {@code tick_nohz_get_sleep_length}. */
    long untilTimerNs();

    /** Returns the time until the CPU's next timer, or its next tick if that comes first and is not stopped. */
    long untilInterruptNs();

    /** Returns the time between two ticks. */
    long tickNs();

    /** Whether the tick has been stopped already. It then stays so until a task runs. */
    boolean isTickStopped();

    /** Returns how many tasks have gone to sleep here to wait for I/O. */
    int ioWaiters();

    /** Leaves the tick running, so that a shallow state is thought over at the next one. */
    void keepTick();
}
