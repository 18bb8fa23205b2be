package org.capsim.formats.internal.perfetto;

/** The numbers of the fields that capsim reads or writes, by message, as in Perfetto's {@code perfetto_trace.proto}. */
public final class PerfettoSchema {
    private PerfettoSchema() {}

    public interface Trace {
        int PACKET = 1;
    }

    public interface TracePacket {
        int FTRACE_EVENTS = 1;
        int PROCESS_TREE = 2;
        int SYS_STATS = 7;
        int TIMESTAMP = 8;
        int TRUSTED_PACKET_SEQUENCE_ID = 10;
        int TRACK_EVENT = 11;
        int FTRACE_STATS = 34;
        int POWER_RAILS = 40;
        int PREVIOUS_PACKET_DROPPED = 42;
        int SYSTEM_INFO = 45;
        int COMPRESSED_PACKETS = 50;
        int TRACK_DESCRIPTOR = 60;
        int CPU_INFO = 67;
        int FRAME_TIMELINE_EVENT = 76;
        int MACHINE_ID = 98;
        int ZSTD_COMPRESSED_PACKETS = 133;
    }

    public interface FrameTimelineEvent {
        int EXPECTED_SURFACE_FRAME_START = 3;
        int ACTUAL_SURFACE_FRAME_START = 4;
        int FRAME_END = 5;

        /** The fields that the three have in common, as far as they have them. */
        interface Slice {
            int COOKIE = 1;
            int TOKEN = 2;
            int PID = 4;
            int JANK_TYPE = 9;
        }
    }

    public interface CpuInfo {
        int CPUS = 1;

        interface Cpu {
            int FREQUENCIES = 2;
            int CAPACITY = 3;
        }
    }

    public interface FtraceEventBundle {
        int CPU = 1;
        int EVENT = 2;
        int LOST_EVENTS = 3;
        int COMPACT_SCHED = 4;
        int FTRACE_TIMESTAMP = 6;
        int BOOT_TIMESTAMP = 7;
        int ERROR = 8;
        int LAST_READ_EVENT_TIMESTAMP = 9;
        int PREVIOUS_BUNDLE_END_TIMESTAMP = 10;
    }

    public interface FtraceEvent {
        int TIMESTAMP = 1;
        int PID = 2;
        int PRINT = 3;
        int SCHED_SWITCH = 4;
        int COMMON_FLAGS = 5;
        int CPU_FREQUENCY = 11;
        int CPU_FREQUENCY_LIMITS = 12;
        int CPU_IDLE = 13;
        int CLOCK_SET_RATE = 16;
        int SCHED_WAKEUP = 17;
        int SCHED_BLOCKED_REASON = 18;
        int SCHED_WAKING = 20;
        int IPI_ENTRY = 21;
        int IPI_EXIT = 22;
        int SOFTIRQ_ENTRY = 24;
        int SOFTIRQ_EXIT = 25;
        int IRQ_HANDLER_ENTRY = 36;
        int IRQ_HANDLER_EXIT = 37;
        int BINDER_TRANSACTION = 50;
        int CGROUP_ATTACH_TASK = 67;
        int SUSPEND_RESUME = 113;
        int SCHED_WAKEUP_NEW = 114;
        int TASK_NEWTASK = 235;
        int TASK_RENAME = 236;
        int SCHED_PI_SETPRIO = 353;
        int SUSPEND_RESUME_MINIMAL = 481;
        int SCHED_MIGRATE_TASK = 491;
    }

    public interface SchedSwitchFtraceEvent {
        int PREV_COMM = 1;
        int PREV_PID = 2;
        int PREV_PRIO = 3;
        int PREV_STATE = 4;
        int NEXT_COMM = 5;
        int NEXT_PID = 6;
        int NEXT_PRIO = 7;
    }

    /** The two messages for sched_wakeup and sched_wakeup_new have the same fields. */
    public interface SchedWakingFtraceEvent {
        int COMM = 1;
        int PID = 2;
        int PRIO = 3;
        int TARGET_CPU = 5;
    }

    public interface SchedMigrateTaskFtraceEvent {
        int COMM = 1;
        int PID = 2;
        int PRIO = 3;
        int ORIG_CPU = 4;
        int DEST_CPU = 5;
    }

    public interface TaskNewtaskFtraceEvent {
        int PID = 1;
        int COMM = 2;
        int CLONE_FLAGS = 3;
    }

    public interface CpuFrequencyFtraceEvent {
        int STATE = 1;
        int CPU_ID = 2;
    }

    public interface CompactSched {
        int SWITCH_TIMESTAMP = 1;
        int SWITCH_PREV_STATE = 2;
        int SWITCH_NEXT_PID = 3;
        int SWITCH_NEXT_PRIO = 4;
        int INTERN_TABLE = 5;
        int SWITCH_NEXT_COMM_INDEX = 6;
        int WAKING_TIMESTAMP = 7;
        int WAKING_PID = 8;
        int WAKING_PRIO = 10;
        int WAKING_COMM_INDEX = 11;
        int WAKING_COMMON_FLAGS = 12;
    }

    public interface CpuFrequencyLimitsFtraceEvent {
        int MIN_FREQ = 1;
        int MAX_FREQ = 2;
        int CPU_ID = 3;
    }

    public interface CpuIdleFtraceEvent {
        int STATE = 1;
        int CPU_ID = 2;
    }

    public interface ClockSetRateFtraceEvent {
        int NAME = 1;
        int STATE = 2;
    }

    public interface PrintFtraceEvent {
        int BUF = 2;
    }

    public interface SchedBlockedReasonFtraceEvent {
        int PID = 1;
        int IO_WAIT = 3;
    }

    public interface SchedPiSetprioFtraceEvent {
        int NEWPRIO = 2;
        int OLDPRIO = 3;
        int PID = 4;
    }

    public interface TaskRenameFtraceEvent {
        int PID = 1;
        int NEWCOMM = 3;
    }

    public interface BinderTransactionFtraceEvent {
        int TO_THREAD = 4;
        int REPLY = 5;
        int FLAGS = 7;
    }

    public interface CgroupAttachTaskFtraceEvent {
        int DST_ROOT = 1;
        int PID = 3;
        int CNAME = 5;
        int DST_PATH = 7;
    }

    public interface SuspendResumeFtraceEvent {
        int ACTION = 1;
        int START = 3;
    }

    public interface SuspendResumeMinimalFtraceEvent {
        int START = 1;
    }

    public interface FtraceStats {
        int CPU_STATS = 2;

        interface FtraceCpuStats {
            int OVERRUN = 3;
            int COMMIT_OVERRUN = 4;
            int DROPPED_EVENTS = 8;
        }
    }

    public interface PowerRails {
        int RAIL_DESCRIPTOR = 1;
        int ENERGY_DATA = 2;
        int SESSION_UUID = 3;

        interface RailDescriptor {
            int INDEX = 1;
            int RAIL_NAME = 2;
            int SUBSYS_NAME = 3;
        }

        interface EnergyData {
            int INDEX = 1;
            int TIMESTAMP_MS = 2;
            int ENERGY = 3;
        }
    }

    public interface ProcessTree {
        int PROCESSES = 1;
        int THREADS = 2;
    }

    public interface ProcessTreeProcess {
        int PID = 1;
        int CMDLINE = 3;
    }

    public interface ProcessTreeThread {
        int TID = 1;
        int TGID = 3;
    }

    public interface SystemInfo {
        int UTSNAME = 1;
        int ANDROID_BUILD_FINGERPRINT = 2;
        int NUM_CPUS = 8;
        int ANDROID_SOC_MODEL = 9;
    }

    public interface Utsname {
        int RELEASE = 3;
        int MACHINE = 4;
    }

    public interface SysStats {
        int CPUFREQ_KHZ = 11;
    }

    public interface TrackDescriptor {
        int UUID = 1;
        int NAME = 2;
        int PARENT_UUID = 5;
        int COUNTER = 8;
    }

    public interface TrackEvent {
        int TYPE = 9;
        int TRACK_UUID = 11;
        int NAME = 23;
        int COUNTER_VALUE = 30;

        interface Type {
            int INSTANT = 3;
            int COUNTER = 4;
        }
    }
}
