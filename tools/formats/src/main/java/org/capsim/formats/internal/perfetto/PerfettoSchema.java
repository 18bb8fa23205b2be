package org.capsim.formats.internal.perfetto;

/** The numbers of the fields that capsim writes, by message, as in Perfetto's {@code perfetto_trace.proto}. */
final class PerfettoSchema {
    private PerfettoSchema() {}

    interface Trace {
        int PACKET = 1;
    }

    interface TracePacket {
        int FTRACE_EVENTS = 1;
        int TIMESTAMP = 8;
        int TRUSTED_PACKET_SEQUENCE_ID = 10;
        int TRACK_EVENT = 11;
        int TRACK_DESCRIPTOR = 60;
        int CPU_INFO = 67;
    }

    interface CpuInfo {
        int CPUS = 1;

        interface Cpu {
            int FREQUENCIES = 2;
            int CAPACITY = 3;
        }
    }

    interface FtraceEventBundle {
        int CPU = 1;
        int EVENT = 2;
    }

    interface FtraceEvent {
        int TIMESTAMP = 1;
        int PID = 2;
        int SCHED_SWITCH = 4;
        int CPU_FREQUENCY = 11;
        int SCHED_WAKING = 20;
        int TASK_NEWTASK = 235;
        int SCHED_MIGRATE_TASK = 491;
    }

    interface SchedSwitchFtraceEvent {
        int PREV_COMM = 1;
        int PREV_PID = 2;
        int PREV_PRIO = 3;
        int PREV_STATE = 4;
        int NEXT_COMM = 5;
        int NEXT_PID = 6;
        int NEXT_PRIO = 7;
    }

    interface SchedWakingFtraceEvent {
        int COMM = 1;
        int PID = 2;
        int PRIO = 3;
        int TARGET_CPU = 5;
    }

    interface SchedMigrateTaskFtraceEvent {
        int COMM = 1;
        int PID = 2;
        int PRIO = 3;
        int ORIG_CPU = 4;
        int DEST_CPU = 5;
    }

    interface TaskNewtaskFtraceEvent {
        int PID = 1;
        int COMM = 2;
        int CLONE_FLAGS = 3;
    }

    interface CpuFrequencyFtraceEvent {
        int STATE = 1;
        int CPU_ID = 2;
    }

    interface TrackDescriptor {
        int UUID = 1;
        int NAME = 2;
        int PARENT_UUID = 5;
        int COUNTER = 8;
    }

    interface TrackEvent {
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
