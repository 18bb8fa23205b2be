package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;

/**
 * A frame that an app has drawn, in a recording or in a run. Times count from the start of either.
 *
 * @param number the same in the recording and in every run of it
 * @param process the app
 * @param ofMainApp whether that is the app that draws most, whose frames are the span {@value #SPAN}
 * @param beginNs when the vsync reached the UI thread, or that thread was done with the frame before
 * @param endNs when the CPUs were done with the drawing
 * @param dueNs when they had to be
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Frame(int number, RecordedProcess process, boolean ofMainApp, long beginNs, long endNs, long dueNs) {
    /** The span as which the main app's frames count. */
    public static final String SPAN = "frame";

    /** Returns how long it took. */
    public long lengthNs() {
        return endNs - beginNs;
    }

    /** Whether it ended after it was due. */
    public boolean isMissed() {
        return endNs > dueNs;
    }
}
