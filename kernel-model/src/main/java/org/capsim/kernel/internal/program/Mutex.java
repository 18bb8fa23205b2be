package org.capsim.kernel.internal.program;

import org.jspecify.annotations.Nullable;

/** A pthread mutex. */
interface Mutex {
    void lock(AppThread thread);

    void unlock(AppThread thread);

    @Nullable
    AppThread owner();
}
