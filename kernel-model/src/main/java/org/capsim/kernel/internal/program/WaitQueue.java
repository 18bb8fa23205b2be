package org.capsim.kernel.internal.program;

import org.capsim.api.sched.RankedList;
import org.capsim.kernel.internal.core.Attributes;
import org.jspecify.annotations.Nullable;

/** Threads that wait for one thing, in a futex's order: real-time ones by priority, then the rest as they came. */
final class WaitQueue {
    private final String subject;
    private final @Nullable Mutex mutex;
    private final RankedList<AppThread> waiters = new RankedList<>();

    /** The subject completes "waits for"; the mutex is given if that is what the threads wait for. */
    WaitQueue(String subject, @Nullable Mutex mutex) {
        this.subject = subject;
        this.mutex = mutex;
    }

    String subject() {
        return subject;
    }

    @Nullable
    Mutex mutex() {
        return mutex;
    }

    int size() {
        return waiters.size();
    }

    @Nullable
    AppThread first() {
        return waiters.isEmpty() ? null : waiters.get(0);
    }

    /** Adds a thread, or moves it to the place of its new priority. */
    void join(AppThread thread) {
        if (thread.waitingIn == this) {
            waiters.remove(thread);
        }
        int prio = mutex instanceof InheritingMutex ? thread.task.prio() : thread.task.ownPrio();
        waiters.add(thread, Math.min(prio, Attributes.FIRST_FAIR_PRIO));
        thread.waitingIn = this;
    }

    void wakeFirst(AppThread waker) {
        wakeFirst(waker, false);
    }

    void wakeFirst(AppThread waker, boolean sync) {
        AppThread first = first();
        if (first != null) {
            waiters.remove(first);
            waker.wake(first, sync);
        }
    }

    void wakeAll(AppThread waker) {
        for (int i = 0; i < waiters.size(); i++) {
            waker.wake(waiters.get(i), false);
        }
        waiters.clear();
    }
}
