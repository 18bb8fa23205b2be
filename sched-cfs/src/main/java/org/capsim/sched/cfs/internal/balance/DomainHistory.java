package org.capsim.sched.cfs.internal.balance;

import org.capsim.api.sched.Kernel;
import org.capsim.sched.cfs.internal.state.Domain;

/** What one CPU remembers of balancing one of its domains. */
final class DomainHistory {
    private static final int BUSY_FACTOR = 16;
    private static final int LONGEST_PINNED_INTERVAL_MS = 512;
    private static final int SAMPLE_SIZE = 1024;

    /** Attempts in a row that found an imbalance and moved nothing. They make the next ones bolder. */
    int failures;

    long lastBalance;

    private final int cpus;
    private final long tickNs;
    private final long longestInterval;
    private int intervalMs;
    private long idleInterval;
    private long busyInterval;

    // How often pulling has paid off when the CPU ran out of work, out of 1024. It starts at even odds.
    private int newIdleOdds = SAMPLE_SIZE / 2;
    private int newIdleCalls = SAMPLE_SIZE / 2;
    private int newIdleSuccesses = SAMPLE_SIZE / 4;

    DomainHistory(Domain domain, Kernel kernel) {
        cpus = domain.levelSize;
        tickNs = kernel.tickNs();
        longestInterval = Math.max(1, kernel.topology().online().size() * 100_000_000L / tickNs);
        // A machine at rest has found itself balanced many times over.
        setInterval(2 * cpus);
    }

    /** Returns the jiffies between two attempts: {@code get_sd_balance_interval}. */
    long interval(boolean busy) {
        return busy ? busyInterval : idleInterval;
    }

    void hurry() {
        setInterval(cpus);
    }

    void backOff(boolean allPinned) {
        if (intervalMs < (allPinned ? Math.max(LONGEST_PINNED_INTERVAL_MS, 2 * cpus) : 2 * cpus)) {
            setInterval(2 * intervalMs);
        }
    }

    private void setInterval(int millis) {
        if (millis != intervalMs) {
            intervalMs = millis;
            idleInterval = clamped(jiffies(millis));
            // One less, so that the levels of a busy CPU do not all fall due together.
            busyInterval = clamped(jiffies((long) millis * BUSY_FACTOR) - 1);
        }
    }

    private long jiffies(long millis) {
        return (millis * 1_000_000 + tickNs - 1) / tickNs;
    }

    private long clamped(long jiffies) {
        return Math.max(1, Math.min(jiffies, longestInterval));
    }

    /** Tries a domain about as often as trying has paid off: {@code NI_RANDOM}. */
    boolean drawsNewIdleAttempt(Kernel kernel) {
        if (kernel.random().nextInt(SAMPLE_SIZE) <= newIdleOdds + 1) {
            return true;
        }
        recordNewIdle(false);
        return false;
    }

    /** A success stands for the attempts that the draw has skipped too. */
    void recordNewIdle(boolean pulled) {
        newIdleSuccesses += pulled ? (SAMPLE_SIZE + (newIdleOdds + 1) / 2) / (newIdleOdds + 1) : 0;
        if (++newIdleCalls >= SAMPLE_SIZE) {
            newIdleOdds = newIdleSuccesses;
            newIdleCalls /= 2;
            newIdleSuccesses /= 2;
        }
    }
}
