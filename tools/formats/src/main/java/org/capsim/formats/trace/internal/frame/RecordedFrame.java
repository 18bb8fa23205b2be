package org.capsim.formats.trace.internal.frame;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Moment;

/** A frame, and its place in the jobs of a recording.
 *
 * @param vsyncNs the moment before which it cannot begin, if anything but its job's wake-up says so
 * @param handedOver when the UI thread let go of it, unless a wake-up tells the next thread so
 * @param takenOver when the thread that ends it turned to it
 * @param resumptions the jobs in which either thread went on with it after a sleep
 * @param dueNs when the CPUs had to be done with it */
public record RecordedFrame(
        int process,
        OptionalLong vsyncNs,
        Moment begin,
        Optional<Moment> handedOver,
        Moment takenOver,
        Moment end,
        List<Job> resumptions,
        long dueNs) {
    boolean isKept() {
        return begin.job().isKept() && takenOver.job().isKept() && end.job().isKept();
    }

    RecordedFrame dueAt(long timeNs) {
        return new RecordedFrame(process, vsyncNs, begin, handedOver, takenOver, end, resumptions, timeNs);
    }
}
