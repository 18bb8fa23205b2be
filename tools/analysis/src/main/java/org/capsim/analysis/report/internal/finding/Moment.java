package org.capsim.analysis.report.internal.finding;

import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a run to which a finding leads.
 *
 * @param focus the time within it at which the cause is best seen
 * @param thread the thread to look at then, if there is one
 */
public record Moment(
        long from, long to, long focus, @Nullable TaskView thread) {
    Moment(long from, long to, @Nullable TaskView thread) {
        this(from, to, from, thread);
    }
}
