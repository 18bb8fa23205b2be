package org.capsim.kernel.internal.program;

/** A POSIX semaphore that starts at zero. */
final class Semaphore {
    private final WaitQueue waiters;
    private long count;

    Semaphore(String name) {
        waiters = new WaitQueue("semaphore '" + name + "'", null);
    }

    void post(AppThread thread) {
        count++;
        waiters.wakeFirst(thread);
    }

    void postSynchronously(AppThread thread) {
        count++;
        waiters.wakeFirst(thread, true);
    }

    void take(AppThread thread) {
        if (count > 0) {
            count--;
        } else {
            waiters.join(thread);
            thread.retry();
        }
    }
}
