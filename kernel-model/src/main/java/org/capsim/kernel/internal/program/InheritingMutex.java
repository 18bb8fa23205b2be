package org.capsim.kernel.internal.program;

import org.capsim.kernel.internal.core.Attributes;
import org.capsim.kernel.internal.core.KernelThread;
import org.capsim.kernel.internal.core.Syscalls;
import org.jspecify.annotations.Nullable;

/** A mutex whose owner runs at the priority of its best waiter, and hands it over directly: a PI futex. */
final class InheritingMutex implements Mutex {
    private final Syscalls kernel;
    private final WaitQueue waiters;
    private @Nullable AppThread owner;

    InheritingMutex(String subject, Syscalls kernel) {
        this.kernel = kernel;
        waiters = new WaitQueue(subject, this);
    }

    @Override
    public void lock(AppThread thread) {
        if (owner == null) {
            owner = thread;
            thread.held.add(this);
        } else {
            waiters.join(thread);
            reconsider(owner);
        }
    }

    @Override
    public void unlock(AppThread thread) {
        if (owner != thread) {
            return;
        }
        thread.held.remove(this);
        AppThread heir = waiters.first();
        owner = heir;
        if (heir != null) {
            heir.held.add(this);
            reconsider(thread);
            waiters.wakeFirst(thread);
            reconsider(heir);
        }
    }

    /** Gives a thread the priority that it is owed, and passes a change on to whoever it waits for in turn. */
    private void reconsider(AppThread first) {
        AppThread thread = first;
        while (thread != null) {
            KernelThread donor = donorFor(thread);
            if (donor == thread.task.donor()) {
                return;
            }
            kernel.inherit(thread.task, donor);
            WaitQueue queue = thread.waitingIn;
            if (queue == null || !(queue.mutex() instanceof InheritingMutex awaited)) {
                return;
            }
            queue.join(thread);
            thread = awaited.owner;
        }
    }

    /** Only real-time and deadline waiters lend their priority. A deadline one does so to a deadline owner too. */
    private static KernelThread donorFor(AppThread thread) {
        KernelThread best = thread.task;
        int toBeat = Math.max(0, Math.min(best.ownPrio(), Attributes.FIRST_FAIR_PRIO));
        for (int i = 0; i < thread.held.size(); i++) {
            AppThread waiter = thread.held.get(i).waiters.first();
            if (waiter != null && waiter.task.prio() < toBeat) {
                best = waiter.task.donor();
                toBeat = best.ownPrio();
            }
        }
        return best;
    }

    @Override
    public @Nullable AppThread owner() {
        return owner;
    }
}
