package org.capsim.analysis.internal.account;

import org.capsim.api.event.TaskView;

/**
 * One loop or one span, with the account of its time.
 *
 * @param thread the thread that ended it
 * @param from its release, or its beginning
 * @param to when its work was done
 * @param tally where the time between the two went
 */
public record Episode(TaskView thread, long from, long to, Tally tally) {
    public long length() {
        return to - from;
    }
}
