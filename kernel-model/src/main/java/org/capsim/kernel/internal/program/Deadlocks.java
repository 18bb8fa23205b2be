package org.capsim.kernel.internal.program;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says who waits for what. */
final class Deadlocks {
    static final String CYCLE_CURE = "; take the mutexes in the same order everywhere, and unlock each";
    static final String STALL_CURE =
            "; no thread is left to wake them, so add the missing signal, resume, post or unlock";

    private static final int MOST_LISTED = 8;

    private Deadlocks() {}

    static boolean hasCycle(Collection<AppThread> threads) {
        return !inCycles(threads).isEmpty();
    }

    /** Returns the threads that wait, through one mutex or more, for themselves. */
    static List<AppThread> inCycles(Collection<AppThread> threads) {
        return threads.stream().filter(Deadlocks::waitsForItself).toList();
    }

    private static boolean waitsForItself(AppThread thread) {
        Set<AppThread> seen = new HashSet<>();
        AppThread blocker = blockerOf(thread);
        while (blocker != null && blocker != thread && seen.add(blocker)) {
            blocker = blockerOf(blocker);
        }
        return blocker == thread;
    }

    private static @Nullable AppThread blockerOf(AppThread thread) {
        Mutex mutex = thread.waitingIn == null ? null : thread.waitingIn.mutex();
        return mutex == null ? null : mutex.owner();
    }

    static String describe(Collection<AppThread> threads) {
        String listed =
                threads.stream().limit(MOST_LISTED).map(Deadlocks::describe).collect(Collectors.joining(", "));
        return threads.size() > MOST_LISTED ? listed + " and " + (threads.size() - MOST_LISTED) + " more wait" : listed;
    }

    static String describe(AppThread thread) {
        AppThread blocker = blockerOf(thread);
        return thread.task + " waits for "
                + Objects.requireNonNull(thread.waitingIn).subject()
                + (blocker == null ? "" : " (held by " + blocker.task + ")");
    }
}
