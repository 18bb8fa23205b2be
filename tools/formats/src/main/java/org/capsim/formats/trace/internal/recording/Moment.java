package org.capsim.formats.trace.internal.recording;

/** A moment in the course of a job. */
public record Moment(Job job, long timeNs) {
    public TracedThread thread() {
        return job.thread();
    }
}
