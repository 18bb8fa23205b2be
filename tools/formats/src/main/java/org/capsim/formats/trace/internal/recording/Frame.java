package org.capsim.formats.trace.internal.recording;

/** A frame of an Android app, from the start of its work on the UI thread to the end of its drawing. */
public record Frame(Moment begin, Moment end) {
    /** A moment in the course of a job. */
    public record Moment(Job job, long timeNs) {}
}
