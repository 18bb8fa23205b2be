package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.formats.trace.FtraceText.IDLE;
import static org.capsim.formats.trace.PerfettoFile.RUNNING;
import static org.capsim.formats.trace.PerfettoFile.SLEEPING;
import static org.capsim.formats.trace.PerfettoFile.bundle;
import static org.capsim.formats.trace.PerfettoFile.event;
import static org.capsim.formats.trace.PerfettoFile.message;
import static org.capsim.formats.trace.PerfettoFile.packet;
import static org.capsim.formats.trace.PerfettoFile.switches;
import static org.capsim.formats.trace.PerfettoFile.wakes;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a trace lacks, repeats, or holds of something other than work on its machine. */
class GapsInTracesTest {
    private static final Comm APP = new Comm("app", 50);

    @TempDir
    Path folder;

    private static ImportedTrace read(Path trace) {
        return TraceImport.recordedOn(TestTopology.BIG_LITTLE)
                .from(Duration.ZERO)
                .read(trace);
    }

    private ImportedTrace read(ByteString... packets) throws IOException {
        return read(Files.write(
                folder.resolve("trace"), ByteString.copyFrom(List.of(packets)).toByteArray()));
    }

    private static long cpuMicros(ImportedTrace trace) {
        return trace.threads().stream()
                        .filter(thread -> thread.task().equals("app"))
                        .findFirst()
                        .orElseThrow()
                        .cpuTime()
                        .toNanos()
                / 1000;
    }

    /** Returns the fields of a bundle of CPU 0 in which the app runs once. */
    private static ByteString runs(long from, long to) {
        return message(1, 0).concat(switches(from, IDLE, RUNNING, APP)).concat(switches(to, APP, SLEEPING, IDLE));
    }

    @ParameterizedTest
    @CsvSource({
        "syscore_suspend[0] begin, syscore_resume[0] end",
        "timekeeping_freeze[0] begin, timekeeping_freeze[0] end"
    })
    void aSuspendIsNotWork(String begin, String end) {
        FtraceText text = new FtraceText()
                .job(APP, 0, 0, 5_003_000)
                .event(APP, 0, "d..1.", 1000, "suspend_resume: " + begin)
                .event(APP, 0, "d..1.", 5_001_000, "suspend_resume: " + end)
                .job(APP, 0, 6_000_000, 1_000_000);
        ImportedTrace trace = read(text.saveIn(folder));
        assertThat(cpuMicros(trace)).isEqualTo(1_003_000);
        assertThat(trace.assumptions()).anyMatch(line -> line.contains("suspended for 5"));
    }

    @Test
    void perfettosShortEventShowsASuspendToo() throws IOException {
        assertThat(cpuMicros(read(bundle(
                        0,
                        switches(0, IDLE, RUNNING, APP),
                        event(1000, APP, 481, 1, 1),
                        event(900_000, APP, 481, 1, 0),
                        switches(901_000, APP, SLEEPING, IDLE)))))
                .isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource({"cpuhp/1, 2000", "daemon, 5002000"})
    void withoutItsEventsASuspendShowsByTheOtherCpusGoingDown(String lastOnOtherCpu, long micros) {
        FtraceText text = new FtraceText()
                .job(APP, 0, 0, 5_002_000)
                .job(new Comm(lastOnOtherCpu, 17), 1, 500, 500)
                .job(new Comm(lastOnOtherCpu, 17), 1, 5_001_000, 100);
        assertThat(cpuMicros(read(text.saveIn(folder)))).isEqualTo(micros);
    }

    @Test
    void aLossThatComesWithoutEventsHoldsForTheNextBundle() throws IOException {
        ImportedTrace trace = read(
                bundle(0, switches(0, IDLE, RUNNING, APP), wakes(1000, APP, new Comm("other", 60))),
                bundle(0, message(3, 1)),
                bundle(0, switches(900_000, APP, SLEEPING, IDLE)));
        assertThat(cpuMicros(trace)).isEqualTo(1000);
        assertThat(trace.workload().warnings()).anyMatch(line -> line.contains("missing up to 0.9"));
    }

    @Test
    void packetsThatAnotherWriterHasLostAreNoKernelEvents() throws IOException {
        assertThat(read(
                                message(1, message(1, runs(0, 1000), 10, 1, 42, 1)),
                                message(1, message(10, 2)),
                                message(1, message(10, 2, 42, 1)),
                                packet(1, runs(5000, 6000)))
                        .workload()
                        .warnings())
                .isEmpty();
    }

    @Test
    void overrunsThatOnlyTheKernelsCountersShowGetAWarning() throws IOException {
        assertThat(read(
                                packet(1, runs(0, 1000)),
                                packet(34, message(2, message(3, 5))),
                                packet(34, message(2, message(3, 9))))
                        .workload()
                        .warnings())
                .singleElement()
                .asString()
                .contains("does not say when");
    }

    @Test
    void eventsThatTwoSourcesRecordCountOnce() throws IOException {
        ImportedTrace trace = read(packet(1, runs(0, 1000)), message(1, message(1, runs(0, 1000), 10, 2)));
        assertThat(cpuMicros(trace)).isEqualTo(1000);
        assertThat(trace.assumptions()).noneMatch(line -> line.contains("lost events"));
    }

    @Test
    void aGuestIsReadIfTheHostHasNoKernelEvents() throws IOException {
        assertThat(cpuMicros(read(message(1, message(1, runs(0, 1000), 10, 1, 98, 7)))))
                .isEqualTo(1000);
    }

    @Test
    void anArchiveWithoutATraceSaysSo() throws IOException {
        Path archive = folder.resolve("report.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("version.txt"));
            zip.write('2');
        }
        assertThat(TraceImport.isTrace(archive)).isFalse();
        assertThatThrownBy(() -> read(archive)).hasMessageContaining("no member is a trace");
    }
}
