package org.capsim.formats.trace.internal.event;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.Capacity;
import org.jspecify.annotations.Nullable;

/** One event of a trace. */
public sealed interface TraceEvent {
    /** Stands for the pid of a thread that the trace does not name. */
    int UNKNOWN_PID = -1;

    Origin origin();

    /**
     * When and where an event was recorded.
     *
     * @param pid the thread that was on the CPU, 0 for idle, or {@link #UNKNOWN_PID}
     * @param tgid that thread's process, or 0 if the trace does not say
     */
    record Origin(long timeNs, int cpu, int pid, int tgid, Context context) {}

    /** Whether the thread on the CPU caused the event, or merely was there when an interrupt came. */
    enum Context {
        THREAD,
        INTERRUPT,
        /** The trace has no flags. */
        UNKNOWN;

        private static final int HARDIRQ_SOFTIRQ_OR_NMI = 0x08 | 0x10 | 0x40;

        /** Reads the kernel's {@code common_flags}. Wake-ups happen with interrupts off, so theirs are never 0. */
        public static Context ofFlags(long flags) {
            if (flags == 0) {
                return UNKNOWN;
            }
            return (flags & HARDIRQ_SOFTIRQ_OR_NMI) == 0 ? THREAD : INTERRUPT;
        }
    }

    /** A thread as an event names it. The priority is the kernel's. */
    record Task(String comm, int pid, int prio) {}

    /** How a thread left its CPU. */
    enum State {
        RUNNABLE,
        SLEEPING,
        /** In an uninterruptible sleep, which is mostly a wait for a device. */
        UNINTERRUPTIBLE;

        /** The kernel marks a preempted thread with a bit above the states, and which bit depends on its version. */
        private static final int STATE_BITS = 0xFF;

        private static final int TASK_UNINTERRUPTIBLE = 2;
        private static final int TASK_NOLOAD = 0x400;

        /** Reads the number in {@code prev_state}. */
        public static State ofBits(long bits) {
            if ((bits & STATE_BITS) == 0) {
                return RUNNABLE;
            }
            return (bits & (TASK_UNINTERRUPTIBLE | TASK_NOLOAD)) == TASK_UNINTERRUPTIBLE ? UNINTERRUPTIBLE : SLEEPING;
        }
    }

    /** The steps of a wake-up that leave an event, in the order in which they happen. */
    enum Step {
        /** {@code sched_waking}, which is always recorded where the waker runs. */
        WAKING,
        /** {@code sched_migrate_task}, which for a sleeping thread is recorded where the waker runs too. */
        MIGRATION,
        /** {@code sched_wakeup}, which may be recorded in an interrupt that the waker sent to the target CPU. */
        WAKEUP,
        /** {@code sched_wakeup_new}. */
        FORK
    }

    /** {@code sched_switch}. Perfetto's compact form leaves out the previous thread. */
    record Switch(Origin origin, @Nullable Task previous, State state, Task next) implements TraceEvent {}

    record Wake(Origin origin, Step step, Task task) implements TraceEvent {}

    /** {@code task_newtask}. */
    record NewTask(Origin origin, int pid, String comm, long cloneFlags) implements TraceEvent {
        private static final int CLONE_THREAD = 0x10000;

        public boolean joinsItsParentsProcess() {
            return (cloneFlags & CLONE_THREAD) != 0;
        }
    }

    /** {@code task_rename}. */
    record Rename(Origin origin, int pid, String comm) implements TraceEvent {}

    /** {@code binder_transaction}; the target is 0 while the driver has yet to pick a thread. */
    record BinderCall(Origin origin, int targetPid, boolean reply, long flags) implements TraceEvent {
        private static final int TF_ONE_WAY = 1;

        /** Whether the driver wakes the target as it would for a pipe, which it does unless the call is one-way. */
        public boolean isSynchronous() {
            return reply || (flags & TF_ONE_WAY) == 0;
        }
    }

    /** {@code sched_blocked_reason}, for a sleep that counts as I/O wait. */
    record IoWait(Origin origin, int pid) implements TraceEvent {}

    /** {@code sched_pi_setprio}: a thread inherits a priority, or gives it back. */
    record Inheritance(Origin origin, int pid, int oldPrio, int newPrio) implements TraceEvent {}

    /** {@code cgroup_attach_task}. */
    record GroupMove(Origin origin, int pid, int hierarchy, String path) implements TraceEvent {}

    /** A new uclamp.min or uclamp.max of a thread, by its pid, or of one of the vendor's groups, by its name. */
    record Clamp(Origin origin, String owner, boolean isMax, int value) implements TraceEvent {
        private static final Pattern NAME = Pattern.compile("UCLAMP_(MIN|MAX)_(?:grp_([a-z]\\w{0,31})|(\\d{1,9}))");

        /** Reads a {@code clock_set_rate}, as which a Pixel reports clamps. A value out of range stands for the default. */
        public static @Nullable Clamp ofClock(Origin origin, String clock, long value) {
            Matcher name = NAME.matcher(clock);
            if (!name.matches()) {
                return null;
            }
            boolean isMax = name.group(1).equals("MAX");
            int unclamped = isMax ? Capacity.SCALE : 0;
            return new Clamp(
                    origin,
                    name.group(name.group(2) == null ? 3 : 2),
                    isMax,
                    value < 0 || value > Capacity.SCALE ? unclamped : (int) value);
        }
    }

    /** A step of suspending the system, or of resuming it, within which the CPUs may stand still. */
    record Suspend(Origin origin, boolean begins) implements TraceEvent {
        /** Reads a {@code suspend_resume}. The clock jumps where timekeeping resumes, which is among the last of the core's steps. */
        public static @Nullable Suspend ofAction(Origin origin, String action, boolean starts) {
            return switch (action) {
                case "timekeeping_freeze" -> new Suspend(origin, starts);
                case "syscore_suspend", "machine_suspend" -> starts ? new Suspend(origin, true) : null;
                case "syscore_resume", "thaw_processes" -> starts ? null : new Suspend(origin, false);
                default -> null;
            };
        }
    }

    record Frequency(Origin origin, int cpu, int khz) implements TraceEvent {}

    record FrequencyLimits(Origin origin, int cpu, int minKhz, int maxKhz) implements TraceEvent {}

    /** {@code cpu_idle}; the state is -1 when the CPU wakes. */
    record Idle(Origin origin, int cpu, int state) implements TraceEvent {}

    /** The start or the end of an interrupt's handler, an IPI or a softirq. */
    record Interrupt(Origin origin, boolean soft, boolean entry) implements TraceEvent {}

    /** A thread of a process starts a named section of its work: atrace's {@code B|pid|name}. */
    record SectionBegin(Origin origin, int tgid, String name) implements TraceEvent {}

    /** A thread ends its innermost section. */
    record SectionEnd(Origin origin) implements TraceEvent {}

    /** The display tells the apps to draw. */
    record Vsync(Origin origin) implements TraceEvent {}

    /** Events of a CPU are missing since its last one. The origin has no time of its own. */
    record Loss(Origin origin) implements TraceEvent {
        public static Loss on(int cpu) {
            return new Loss(new Origin(0, cpu, UNKNOWN_PID, 0, Context.UNKNOWN));
        }
    }
}
