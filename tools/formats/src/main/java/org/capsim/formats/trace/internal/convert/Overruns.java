package org.capsim.formats.trace.internal.convert;

import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** A periodic thread that is late does not sleep between its jobs, so that they show as one. This tells them apart. */
final class Overruns {
    /** A thread that runs through more periods than this is not late, but busy with something else. */
    private static final int LONGEST = 100;

    private final TracedThread thread;
    private final WakeUpPattern pattern;
    private final Speeds speeds;
    private final double usualWorkNs;

    Overruns(TracedThread thread, WakeUpPattern pattern, Speeds speeds) {
        this.thread = thread;
        this.pattern = pattern;
        this.speeds = speeds;
        usualWorkNs = !pattern.isPeriodic()
                ? 1
                : Math.max(
                        thread.jobs().stream()
                                .mapToDouble(speeds::workNs)
                                .sorted()
                                .skip(thread.jobs().size() / 2)
                                .findFirst()
                                .orElseThrow(),
                        1);
    }

    /** Returns how many periods' work a job holds. */
    long periodsIn(Job job, long nextWakeNs) {
        if (!pattern.isPeriodic() || job.isDependent() || job.endNs() - job.wakeNs() < pattern.periodNs()) {
            return 1;
        }
        long periods = (nextWakeNs - job.wakeNs() + pattern.periodNs() / 10) / pattern.periodNs();
        return periods > LONGEST ? 1 : Math.max(1, Math.min(periods, Math.round(speeds.workNs(job) / usualWorkNs)));
    }

    /** Does the same for a job that none follows. */
    long periodsIn(Job job) {
        return periodsIn(job, job.endNs() + pattern.periodNs());
    }

    /** Returns the most work that the thread does for one period. */
    double mostWorkNs() {
        return thread.jobs().stream()
                .mapToDouble(job -> speeds.workNs(job) / periodsIn(job))
                .max()
                .orElseThrow();
    }
}
