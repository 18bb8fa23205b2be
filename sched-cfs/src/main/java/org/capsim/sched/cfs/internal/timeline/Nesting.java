package org.capsim.sched.cfs.internal.timeline;

/** What a timeline needs to know of the tree around it. */
public interface Nesting {
    /** The nesting of a timeline that stands alone. */
    Nesting NONE = new Nesting() {
        @Override
        public int tasksOnCpu() {
            return 0;
        }

        @Override
        public long shareOf(long nanos) {
            return nanos;
        }
    };

    /** Returns the number of fair tasks on the CPU, at all levels, or 0 if the timeline has them all. */
    int tasksOnCpu();

    /** Returns the part of the CPU's time that falls to this timeline by weight. */
    long shareOf(long nanos);
}
