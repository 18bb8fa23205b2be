package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.capsim.formats.trace.PerfettoFile.bundle;
import static org.capsim.formats.trace.PerfettoFile.message;
import static org.capsim.formats.trace.PerfettoFile.switches;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of a trace's work is a frame, whose it is, and when it is due. Times are microseconds. */
class FrameImportTest {
    private static final Comm UI = new Comm("app", 10);
    private static final Comm RENDER = new Comm("RenderThread", 11);
    private static final String CALLBACK = "Choreographer#doFrame";

    @TempDir
    Path folder;

    private final FtraceText trace = new FtraceText().frequency(0, 0, 1_000_000).job(new Comm("first", 5), 0, 0, 5000);

    @Test
    void aFrameLastsFromTheUiThreadsWakeUpToTheEndOfItsLastWindow() {
        trace.job(UI, 1, 1000, 4000).wakes(UI, 1, 2000, RENDER).runs(RENDER, 2, 2000, 6000, "S");
        section(UI, 1, 10, CALLBACK, 1200, 4900);
        section(RENDER, 2, 10, "DrawFrame", 2100, 4000);
        section(RENDER, 2, 10, "DrawFrame", 4100, 7000);
        assertThat(frames()).extracting(Frame::lengthNs, Frame::isMissed).containsExactly(tuple(6_000_000L, false));
    }

    @Test
    void theVsyncMarkersGiveTheTimeThatAFrameHas() {
        for (int beat = 0; beat < 4; beat++) {
            trace.event(
                    FtraceText.IDLE, 3, "...1.", 1000 + beat * 8333, "tracing_mark_write: C|7|VSYNC-app|" + beat % 2);
        }
        drawsItself(UI, 1, 1300, 7000);
        drawsItself(UI, 1, 9600, 9000);
        assertThat(frames())
                .extracting(Frame::dueNs, Frame::isMissed)
                .containsExactly(tuple(9_333_000L, false), tuple(17_666_000L, true));
    }

    @Test
    void anEngineThatIsACallbackBehindStillDrawsEachInTurn() {
        Comm raster = new Comm("1.raster", 12);
        for (long start : new long[] {1000, 17_667}) {
            trace.job(UI, 1, start, 500);
            section(UI, 1, 10, CALLBACK, start + 10, start + 490);
        }
        trace.job(raster, 2, 19_000, 6000);
        section(raster, 2, 10, "queueBuffer", 20_000, 21_000);
        section(raster, 2, 10, "queueBuffer", 23_000, 24_000);
        assertThat(frames()).extracting(Frame::lengthNs).containsExactly(20_000_000L, 6_333_000L);
    }

    @Test
    void theMainAppDrawsMostAndIsNoWallpaper() {
        for (int beat = 0; beat < 3; beat++) {
            drawsItself(new Comm("SuperWallpaper", 20), 2, 1000 + beat * 16_667, 2000);
        }
        drawsItself(new Comm("systemui", 8), 3, 1000, 9000);
        drawsItself(UI, 1, 1000, 2000);
        drawsItself(UI, 1, 17_667, 2000);
        assertThat(frames())
                .hasSize(6)
                .filteredOn(Frame::ofMainApp)
                .extracting(frame -> frame.process().name())
                .containsExactly("app", "app");
    }

    @Test
    void frameTimelineTellsTheMissesOfTheCpuTheGpuAndTheDisplayApart() throws IOException {
        ByteString file = judged(1, 20_000, 20_000, 64)
                .concat(judged(2, 5000, 18_000, 64 | 128))
                .concat(judged(3, 5000, 6000, 8))
                .concat(judged(4, 5000, 6000, 1));
        Reconstruction read = reconstruct(Files.write(folder.resolve("t.pftrace"), file.toByteArray()));
        assertThat(read.frameVerdicts()).containsExactly(new FrameVerdicts(new RecordedProcess(10, "app"), 4, 2, 1, 1));
        assertThat(read.frames())
                .extracting(frame -> (frame.dueNs() - frame.beginNs()) / 1000, Frame::isMissed)
                .containsExactly(
                        tuple(16_000L, true), tuple(3000L, true), tuple(15_000L, false), tuple(15_000L, false));
    }

    /** A frame with a deadline of 16 ms, whose work on the GPU goes on after that on the CPU. */
    private static ByteString judged(int token, long onCpu, long inAll, int jank) {
        long start = token * 50_000L;
        return bundle(
                        0,
                        switches(start, FtraceText.IDLE, PerfettoFile.RUNNING, UI),
                        switches(start + onCpu, UI, PerfettoFile.SLEEPING, FtraceText.IDLE))
                .concat(timeline(start, 3, 1, 2 * token, 2, token, 4, 10))
                .concat(timeline(start + 16_000, 5, 1, 2 * token))
                .concat(timeline(start, 4, 1, 2 * token + 1, 2, token, 4, 10, 9, jank))
                .concat(timeline(start + inAll, 5, 1, 2 * token + 1));
    }

    private static ByteString timeline(long micros, int kind, Object... fields) {
        return message(1, message(8, PerfettoFile.nanos(micros), 76, message(kind, message(fields))));
    }

    private void drawsItself(Comm thread, int cpu, long start, long length) {
        trace.job(thread, cpu, start, length);
        section(thread, cpu, thread.pid(), CALLBACK, start + 10, start + length - 10);
        section(thread, cpu, thread.pid(), "draw", start + 20, start + 30);
    }

    private void section(Comm thread, int cpu, int process, String name, long from, long to) {
        trace.event(thread, cpu, "...1.", from, "tracing_mark_write: B|" + process + "|" + name)
                .event(thread, cpu, "...1.", to, "tracing_mark_write: E|" + process);
    }

    private List<Frame> frames() {
        return reconstruct(trace.saveIn(folder)).frames();
    }

    private static Reconstruction reconstruct(Path file) {
        return TraceImport.recordedOn(TestTopology.BIG_LITTLE)
                .from(Duration.ZERO)
                .timingSpans()
                .reconstruct(file);
    }
}
