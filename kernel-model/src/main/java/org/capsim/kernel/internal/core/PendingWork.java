package org.capsim.kernel.internal.core;

import java.util.ArrayDeque;

/** What waits for one CPU to come round to it. The event loop asks far more often than anything comes, so it keeps counts. */
final class PendingWork {
    private final ArrayDeque<KernelThread> wakeUps = new ArrayDeque<>();
    private final ArrayDeque<Runnable> deferred = new ArrayDeque<>();
    private final ArrayDeque<Runnable> stopWork = new ArrayDeque<>();

    private int wakeUpCount;
    private int workCount;
    private long delayEnd;

    boolean hasWakeUps() {
        return wakeUpCount > 0;
    }

    void addWakeUp(KernelThread thread) {
        wakeUps.add(thread);
        wakeUpCount++;
    }

    /** Keeps the CPU from its wake-ups until a time, unless it is on its way to them already. */
    void delayUntil(long time) {
        delayEnd = delayEnd == 0 ? time : delayEnd;
    }

    boolean isDelayed() {
        return delayEnd > 0;
    }

    /** Returns the end of the delay, or 0 once that has come. */
    long delayEnd(long now) {
        delayEnd = now < delayEnd ? delayEnd : 0;
        return delayEnd;
    }

    KernelThread firstWakeUp() {
        return wakeUps.element();
    }

    void removeFirstWakeUp() {
        wakeUps.remove();
        wakeUpCount--;
    }

    /** Whether there is deferred work or work for the stopper, either of which goes before the running thread. */
    boolean hasWork() {
        return workCount > 0;
    }

    boolean hasDeferred() {
        return !deferred.isEmpty();
    }

    void defer(Runnable work) {
        deferred.add(work);
        workCount++;
    }

    void runFirstDeferred() {
        workCount--;
        deferred.remove().run();
    }

    void addStopWork(Runnable work) {
        stopWork.add(work);
        workCount++;
    }

    void runAllStopWork() {
        while (!stopWork.isEmpty()) {
            workCount--;
            stopWork.remove().run();
        }
    }
}
