package org.capsim.analysis.internal.account;

import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/**
 * A length of time for which a thread did one thing.
 *
 * @param waker the thread that ended it, if the thread was blocked
 */
public record ActivityInterval(
        TaskView thread,
        long from,
        long to,
        Activity activity,
        @Nullable TaskView waker) {}
