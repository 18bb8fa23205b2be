package org.capsim.formats.trace.internal.recording;

/** What a trace says of one CPU. The sums cover the window, and all threads whether selected or not. */
public final class TracedCpu {
    public final StepFunction khz = new StepFunction();
    public final StepFunction minKhz = new StepFunction();
    public final StepFunction maxKhz = new StepFunction();

    final StepFunction polledKhz = new StepFunction();
    long busyNs;
    long interruptNs;
    int deepestIdleState = -1;
    boolean switches;

    public long busyNs() {
        return busyNs;
    }

    public long interruptNs() {
        return interruptNs;
    }

    /** Returns the deepest idle state that it entered, or -1 if the trace shows none. */
    public int deepestIdleState() {
        return deepestIdleState;
    }

    /** Whether it ever changed what it runs. */
    public boolean switches() {
        return switches;
    }
}
