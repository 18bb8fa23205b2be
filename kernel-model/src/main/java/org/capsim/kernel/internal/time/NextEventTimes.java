package org.capsim.kernel.internal.time;

import java.util.Arrays;

/** When each CPU has its next event. */
public final class NextEventTimes {
    private final EarliestTimes earliest;
    private final Entry[] entries;

    public NextEventTimes(int cpus) {
        earliest = new EarliestTimes(cpus);
        entries = new Entry[cpus];
        Arrays.setAll(entries, cpu -> new Entry(earliest, cpu));
    }

    public Entry of(int cpu) {
        return entries[cpu];
    }

    /** Returns the time of the next event on any CPU. */
    public long next() {
        return earliest.first();
    }

    /** Adds the CPUs whose event is due at a time, which is no later than what {@link #next} has just returned. */
    public void collectDue(long time, CpuMask due) {
        earliest.collectDue(time, due);
    }

    /** What one CPU waits for. */
    public static final class Entry {
        private final EarliestTimes earliest;
        private final int cpu;
        private long jobEnd = SimTime.NEVER;
        private long firstTimer = SimTime.NEVER;
        /** The time until which the CPU is deaf to all its events, or 0. */
        private long hold;

        private Entry(EarliestTimes earliest, int cpu) {
            this.earliest = earliest;
            this.cpu = cpu;
        }

        public void setJobEnd(long time) {
            jobEnd = time;
            publish();
        }

        void setFirstTimer(long time) {
            firstTimer = time;
            publish();
        }

        /** Puts off all events until a time, at which the CPU is due in any case. The time 0 ends that. */
        public void holdUntil(long time) {
            hold = time;
            publish();
        }

        private void publish() {
            earliest.set(cpu, hold > 0 ? hold : EarliestTimes.earlier(jobEnd, firstTimer));
        }
    }
}
