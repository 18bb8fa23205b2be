package org.capsim.kernel.internal.program;

import org.jspecify.annotations.Nullable;

/** glibc's default mutex. Any thread may unlock it, and a woken waiter must compete for it again. */
final class PlainMutex implements Mutex {
    private final WaitQueue waiters;
    private @Nullable AppThread owner;

    PlainMutex(String subject) {
        waiters = new WaitQueue(subject, this);
    }

    @Override
    public void lock(AppThread thread) {
        if (owner == null) {
            owner = thread;
        } else {
            waiters.join(thread);
            thread.retry();
        }
    }

    @Override
    public void unlock(AppThread thread) {
        owner = null;
        waiters.wakeFirst(thread);
    }

    @Override
    public @Nullable AppThread owner() {
        return owner;
    }
}
