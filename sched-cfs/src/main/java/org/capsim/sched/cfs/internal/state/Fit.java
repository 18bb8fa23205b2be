package org.capsim.sched.cfs.internal.state;

/** How a utilization and its clamps suit a CPU. */
public enum Fit {
    TOO_SMALL("too small"),
    /** The utilization fits, but the CPU cannot give the speed that uclamp.min asks for. */
    BELOW_CLAMP("below uclamp.min"),
    FITS("fits");

    private final String words;

    Fit(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
