package org.capsim.formats.trace.internal.frame;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.formats.trace.internal.recording.FrameMarks.Section;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Moment;
import org.capsim.formats.trace.internal.recording.TracedThread;
import org.jspecify.annotations.Nullable;

/** A UI thread's answer to a vsync, which is a frame if anything is drawn for it. */
final class Callback {
    final Section section;

    /** The end of the thread's callback before, or -1. */
    final long previousEndNs;

    /** The number of its vsync. One that starts very late takes a later number, which only its drawing bears. */
    long token;

    boolean drawsViews;

    /** Where another thread took over, and where the drawing ended. */
    @Nullable
    Moment takenOver;

    @Nullable
    Moment drawn;

    Callback(Section section, long previousEndNs) {
        this.section = section;
        this.previousEndNs = previousEndNs;
        token = section.token();
    }

    long beginNs() {
        return section.begin().timeNs();
    }

    boolean isOpenAt(long timeNs) {
        return beginNs() <= timeNs && timeNs <= section.end().timeNs();
    }

    boolean draws() {
        return drawn != null || drawsViews;
    }

    Moment end() {
        return drawn != null ? drawn : section.end();
    }

    /** Returns when the UI thread let go of the frame, if the thread that took it over was not woken for that. It was then still busy, and nothing else would keep it from drawing too early where it is faster. */
    Optional<Moment> handedOver() {
        TracedThread ui = section.thread();
        if (takenOver == null
                || takenOver.thread() == ui
                || wasWokenFor(takenOver.job())
                || !section.begin().job().isKept()) {
            return Optional.empty();
        }
        long timeNs = Math.min(takenOver.timeNs(), section.end().timeNs());
        Job job = ui.jobs().get(ui.positionAt(timeNs));
        return Optional.of(new Moment(job, Math.min(job.endNs(), timeNs)));
    }

    /** Returns the jobs that woke in the midst of the callback or of its drawing. */
    List<Job> resumptions() {
        Stream<Job> own = jobsAfter(section.begin(), section.end());
        return (takenOver == null ? own : Stream.concat(own, jobsAfter(takenOver, end()))).toList();
    }

    private static Stream<Job> jobsAfter(Moment from, Moment to) {
        TracedThread thread = from.thread();
        return thread.jobs().subList(thread.positionAt(from.timeNs()) + 1, thread.positionAt(to.timeNs()) + 1).stream();
    }

    private boolean wasWokenFor(Job job) {
        return job.isDependent() && job.waker().thread() == section.thread() && job.wakeNs() > beginNs();
    }

    /** An app with several windows draws each in turn. */
    void drawnBy(Moment from, Moment to) {
        takenOver = from;
        drawn = to;
    }
}
