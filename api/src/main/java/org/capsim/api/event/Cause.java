package org.capsim.api.event;

import org.jspecify.annotations.Nullable;

/**
 * Something that bound a {@link Decision}: without it, the outcome would have been another.
 *
 * @param kind what it is
 * @param thread the thread that it belongs to, if it belongs to one that still exists
 * @param origin what set it, such as {@code cgroup /top-app} or a sysctl; empty if the thread itself did
 * @param value its size, in the unit that its kind gives
 */
public record Cause(Kind kind, @Nullable TaskView thread, String origin, long value) {
    /** Returns a thread's uclamp.min. */
    public static Cause clampMinOf(TaskView thread) {
        return new Cause(Kind.CLAMP_MIN, thread, thread.clampMinOrigin(), thread.clampMin());
    }

    /** Returns a thread's uclamp.max. */
    public static Cause clampMaxOf(TaskView thread) {
        return new Cause(Kind.CLAMP_MAX, thread, thread.clampMaxOrigin(), thread.clampMax());
    }

    /** Returns what keeps a thread off a CPU outside its affinity. */
    public static Cause affinityOf(TaskView thread, int cpu) {
        return new Cause(Kind.AFFINITY, thread, thread.affinityOrigin(cpu), cpu);
    }

    /** What can bind a decision. Unless a kind says otherwise, its value is on the scale of capacities. */
    public enum Kind {
        /** The thread's part of a CPU's utilization. */
        UTILIZATION,
        /** A uclamp.min. */
        CLAMP_MIN,
        /** A uclamp.max. */
        CLAMP_MAX,
        /** A runnable real-time thread, which gets the top speed. It has no value. */
        REAL_TIME,
        /** Reserved deadline bandwidth. */
        RESERVATION,
        /** The load of interrupts. */
        INTERRUPTS,
        /** The boost that follows I/O waits. */
        IO_BOOST,
        /** The lowest frequency allowed, in kHz. */
        FLOOR,
        /** The highest frequency allowed, in kHz. */
        CAP,
        /** The governor would have another frequency, given in kHz, but has not got it yet. */
        DELAY,
        /** The thread may not use a better CPU, whose number is the value. */
        AFFINITY,
        /** The thread takes up the room on a better CPU, whose number is the value. */
        CROWDING,
        /** EAS stands aside. The thread is the largest on an over-utilized CPU, whose number is the value. */
        OVERUTILIZATION,
        /** A cgroup's quota, in microseconds. */
        QUOTA,
        /** Anything else, which the origin names. It has no value. */
        OTHER;

        /** Whether the value is a setting, and not a reading that changes from one decision to the next. */
        public boolean isSetting() {
            return this == CLAMP_MIN || this == CLAMP_MAX || this == FLOOR || this == CAP || this == QUOTA;
        }
    }
}
