package org.capsim.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.report.ReportedRun.workload;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.api.workload.Workload;
import org.capsim.formats.PerfettoWriter;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.TaskResult;
import org.junit.jupiter.api.Test;

/** Reads traces of real runs with Google's decoder. The field numbers are those of {@code perfetto_trace.proto}. */
class PerfettoTraceTest {
    private static final int SWITCH = 4;
    private static final int FREQUENCY = 11;
    private static final int WAKING = 20;
    private static final int NEW_TASK = 235;

    private static final Workload MIX = workload(
            1000,
            periodic("ui", 4000, "'instance': 4,"),
            periodic("slow", 6000, "'cpus': [0],"),
            "'hog': {'run': 1000}",
            "'dl': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 1000, 'dl-period': 10000, 'run': 500, 'sleep': 9000}");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void theSlicesAddUpToEachThreadsCpuTime() {
        Result result = record(MIX);
        Map<Long, Long> since = new HashMap<>();
        Map<String, Long> ran = new HashMap<>();
        for (Event event : events()) {
            for (Message change : event.message.all(SWITCH)) {
                ran.merge(change.text(1), event.time() - since.getOrDefault(event.cpu, 0L), Long::sum);
                since.put(event.cpu, event.time());
            }
        }

        for (TaskResult thread : result.threads()) {
            assertThat(ran.get(thread.name())).isCloseTo(thread.cpuTime().toNanos(), within(5_000L));
        }
    }

    @Test
    void inOrderOfTimeAloneEveryThreadIsRunnableBeforeItRuns() {
        record(MIX);
        Set<Long> waiting = new HashSet<>();

        assertThat(events().stream().map(Event::time)).doesNotHaveDuplicates();
        for (Event event : events()) {
            event.message.all(NEW_TASK).forEach(task -> waiting.add(task.number(1)));
            event.message.all(WAKING).forEach(task -> waiting.add(task.number(2)));
            for (Message change : event.message.all(SWITCH)) {
                assertThat(change.number(6) == 0 || waiting.remove(change.number(6)))
                        .as("%s is runnable at %d", change.text(5), event.time())
                        .isTrue();
                if (change.number(4) == 0) {
                    waiting.add(change.number(2));
                }
            }
        }
    }

    @Test
    void everyCpuHasItsCapacityAndAFrequencyCounter() {
        record(MIX);
        Map<Long, Long> lastKhz = new HashMap<>();
        events().forEach(event ->
                event.message.all(FREQUENCY).forEach(change -> lastKhz.put(change.number(2), change.number(1))));

        assertThat(lastKhz).isEqualTo(Map.of(0L, 1_000_000L, 1L, 1_000_000L, 2L, 2_000_000L, 3L, 2_000_000L));
        assertThat(packets(67).get(0).all(1).stream().map(cpu -> cpu.number(3)))
                .containsExactly(512L, 512L, 1024L, 1024L);
    }

    @Test
    void lateLoopsAndUtilizationHaveTracks() {
        Result result = record(MIX);
        Map<Long, String> names = new HashMap<>();
        packets(60).forEach(track -> names.put(track.number(1), track.text(2)));
        List<String> tracks =
                packets(11).stream().map(event -> names.get(event.number(11))).toList();

        assertThat(tracks).contains("hog-5 util", "over-utilized").doesNotContainNull();
        assertThat(tracks.stream().filter("late loops"::equals).count())
                .isPositive()
                .isEqualTo(
                        result.tasks().stream().mapToLong(TaskResult::lateLoops).sum());
    }

    @Test
    void theTraceIsWrittenWhileTheRunGoesOn() {
        Run run = ReportedRun.BOARD.listener(new PerfettoWriter(out)).start(MIX);
        run.runUntil(Duration.ofMillis(900));

        assertThat(events()).isNotEmpty();
    }

    @Test
    void namesStayText() {
        record(ReportedRun.oddlyNamed());

        assertThat(events().stream()
                        .flatMap(event -> event.message.all(NEW_TASK).stream())
                        .map(task -> task.text(2)))
                .contains("</script><b id=x>-0", "=1+1-2", "../x-3", "a\\nb-5", "\\u001b[2J-6", "é&amp;\"-7");
    }

    private Result record(Workload workload) {
        return ReportedRun.BOARD.listener(new PerfettoWriter(out)).run(workload);
    }

    private List<Message> packets(int field) {
        return Message.parse(ByteString.copyFrom(out.toByteArray())).all(1).stream()
                .flatMap(packet -> packet.all(field).stream())
                .toList();
    }

    private List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (Message bundle : packets(1)) {
            bundle.all(2).forEach(event -> events.add(new Event(bundle.number(1), event)));
        }
        events.sort(Comparator.comparingLong(Event::time));
        return events;
    }

    private record Event(long cpu, Message message) {
        long time() {
            return message.number(1);
        }
    }

    private record Message(UnknownFieldSet fields) {
        static Message parse(ByteString bytes) {
            try {
                return new Message(UnknownFieldSet.parseFrom(bytes));
            } catch (InvalidProtocolBufferException e) {
                throw new AssertionError(e);
            }
        }

        List<Message> all(int field) {
            return fields.getField(field).getLengthDelimitedList().stream()
                    .map(Message::parse)
                    .toList();
        }

        long number(int field) {
            return fields.getField(field).getVarintList().get(0);
        }

        String text(int field) {
            return fields.getField(field).getLengthDelimitedList().get(0).toStringUtf8();
        }
    }
}
