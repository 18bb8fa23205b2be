package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.capsim.api.CpuSet;
import org.capsim.formats.internal.perfetto.PerfettoSchema.CompactSched;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEvent;
import org.capsim.formats.internal.perfetto.PerfettoSchema.FtraceEventBundle;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Context;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TraceEvent.State;
import org.capsim.formats.trace.internal.event.TraceEvent.Step;
import org.capsim.formats.trace.internal.event.TraceEvent.Task;

/** A batch of one CPU's events. Its switches and wake-ups may be in the compact form: a column for each field. */
final class Bundle {
    private final int cpu;
    private final Message compact;
    private final List<String> names;
    private final List<TraceEvent> events = new ArrayList<>();

    private Bundle(Message bundle) throws IOException {
        cpu = cpuOf(bundle);
        compact = bundle.message(FtraceEventBundle.COMPACT_SCHED);
        names = compact.all(CompactSched.INTERN_TABLE).stream()
                .map(ByteString::toStringUtf8)
                .toList();
    }

    static int cpuOf(Message bundle) throws IOException {
        int cpu = bundle.integer(FtraceEventBundle.CPU);
        if (cpu < 0 || cpu >= CpuSet.MAX_CPUS) {
            throw new InvalidProtocolBufferException("no machine has this CPU");
        }
        return cpu;
    }

    /** Returns the time of a bundle's first event, if it has any. */
    static OptionalLong startNs(Message bundle) throws IOException {
        Message compact = bundle.message(FtraceEventBundle.COMPACT_SCHED);
        LongStream.Builder firsts = LongStream.builder();
        if (bundle.has(FtraceEventBundle.EVENT)) {
            firsts.add(bundle.message(FtraceEventBundle.EVENT).number(FtraceEvent.TIMESTAMP));
        }
        LongStream.of(compact.numbers(CompactSched.SWITCH_TIMESTAMP))
                .findFirst()
                .ifPresent(firsts);
        LongStream.of(compact.numbers(CompactSched.WAKING_TIMESTAMP))
                .findFirst()
                .ifPresent(firsts);
        return firsts.build().min();
    }

    /** Returns the events that are of use, in order of time. */
    static List<TraceEvent> events(ByteString bytes) throws IOException {
        Message message = Message.parse(bytes);
        Bundle bundle = new Bundle(message);
        for (ByteString encoded : message.all(FtraceEventBundle.EVENT)) {
            TraceEvent event = FtraceEvents.decode(Message.parse(encoded), bundle.cpu);
            if (event != null) {
                bundle.events.add(event);
            }
        }
        bundle.addWakings();
        bundle.addSwitches();
        bundle.events.sort(Comparator.comparingLong(event -> event.origin().timeNs()));

        return bundle.events;
    }

    private void addSwitches() throws IOException {
        long[] times = times(CompactSched.SWITCH_TIMESTAMP);
        long[] states = column(CompactSched.SWITCH_PREV_STATE, times.length);
        List<Task> tasks = tasks(
                CompactSched.SWITCH_NEXT_COMM_INDEX,
                CompactSched.SWITCH_NEXT_PID,
                CompactSched.SWITCH_NEXT_PRIO,
                times.length);
        for (int i = 0; i < times.length; i++) {
            events.add(new TraceEvent.Switch(origin(times[i], 0), null, State.ofBits(states[i]), tasks.get(i)));
        }
    }

    private void addWakings() throws IOException {
        long[] times = times(CompactSched.WAKING_TIMESTAMP);
        // Older recorders leave the flags out.
        long[] flags = Arrays.copyOf(compact.numbers(CompactSched.WAKING_COMMON_FLAGS), times.length);
        List<Task> tasks =
                tasks(CompactSched.WAKING_COMM_INDEX, CompactSched.WAKING_PID, CompactSched.WAKING_PRIO, times.length);
        for (int i = 0; i < times.length; i++) {
            events.add(new TraceEvent.Wake(origin(times[i], flags[i]), Step.WAKING, tasks.get(i)));
        }
    }

    private List<Task> tasks(int nameField, int pidField, int prioField, int count) throws IOException {
        long[] nameIndexes = column(nameField, count);
        long[] pids = column(pidField, count);
        long[] prios = column(prioField, count);
        List<Task> tasks = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            if (nameIndexes[i] < 0 || nameIndexes[i] >= names.size()) {
                throw new InvalidProtocolBufferException("a name is not in the table");
            }
            tasks.add(new Task(names.get((int) nameIndexes[i]), (int) pids[i], (int) prios[i]));
        }
        return tasks;
    }

    /** Each time but the first is stored as the step from the one before. */
    private long[] times(int field) throws IOException {
        long[] times = compact.numbers(field);
        for (int i = 1; i < times.length; i++) {
            times[i] += times[i - 1];
        }
        return times;
    }

    private long[] column(int field, int count) throws IOException {
        long[] values = compact.numbers(field);
        if (values.length != count) {
            throw new InvalidProtocolBufferException("the columns differ in length");
        }
        return values;
    }

    private Origin origin(long timeNs, long flags) {
        return new Origin(timeNs, cpu, TraceEvent.UNKNOWN_PID, 0, Context.ofFlags(flags));
    }
}
