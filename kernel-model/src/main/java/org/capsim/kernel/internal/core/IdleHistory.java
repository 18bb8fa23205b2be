package org.capsim.kernel.internal.core;

/** What one CPU remembers of being idle, and whether it ticks. */
final class IdleHistory {
    /** Twice the cost of a migration: longer spells all count as long enough for anything. */
    private static final long LONG_SPELL_NS = 1_000_000;

    private static final long NOT_IDLE = Long.MIN_VALUE;

    boolean tickStopped = true;
    boolean tickedWhileIdle;
    long count;
    long since;
    long average = LONG_SPELL_NS;
    int ioWaiters;
    long ioWaitNs;
    private long ioWaitCountedAt;

    IdleHistory(long since) {
        this.since = since;
    }

    void endSpell(long now) {
        if (since != NOT_IDLE) {
            average = Math.min(average + (now - since - average) / 8, LONG_SPELL_NS);
            since = NOT_IDLE;
        }
    }

    /** Counts the tasks that sleep in an I/O wait, after accounting the time since the last call if it was {@code idle}. */
    void countIoWait(long now, boolean idle, int change) {
        ioWaitNs += idle && ioWaiters > 0 ? now - ioWaitCountedAt : 0;
        ioWaitCountedAt = now;
        ioWaiters += change;
    }
}
