package org.capsim.api.sched;

/** A one-shot high-resolution timer. It fires on the CPU that started it. */
public interface Timer {
    /** Makes the timer fire at a time, or at once if that has passed, in place of any earlier setting. */
    void start(long time);

    /** Stops the timer if it is pending. */
    void cancel();

    /** Whether the timer is started and has not fired yet. */
    boolean isPending();
}
