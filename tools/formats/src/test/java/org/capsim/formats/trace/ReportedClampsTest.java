package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.formats.trace.FtraceText.IDLE;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.api.workload.Phase;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportedClampsTest {
    private static final Comm APP = new Comm("app", 50);
    private static final Comm OTHER = new Comm("other", 60);

    @TempDir
    Path folder;

    /** Two threads that each run at 0, 10, 20 and 30 ms. */
    private static FtraceText fourJobsEach() {
        FtraceText text = new FtraceText();
        for (long job = 0; job < 4; job++) {
            text.job(APP, 0, 10_000L * job, 1000L * (job + 1)).job(OTHER, 1, 10_000L * job, 1000L * (job + 1));
        }
        return text;
    }

    private static void reports(FtraceText text, long at, String clock, long value) {
        text.event(IDLE, 2, "d..2.", at, "clock_set_rate: " + clock + " state=" + value + " cpu_id=2");
    }

    private static void moves(FtraceText text, long at, int hierarchy, String path) {
        text.event(
                IDLE,
                2,
                "d..2.",
                at,
                "cgroup_attach_task: dst_root=" + hierarchy + " dst_id=1 dst_level=1 dst_path=" + path
                        + " pid=50 comm=app");
    }

    private ImportedTrace read(Path trace) {
        return TraceImport.recordedOn(TestTopology.BIG_LITTLE).read(trace);
    }

    private static List<String> clamps(ImportedTrace trace, String task) {
        return Imported.task(trace, task).phases().stream()
                .map(Phase::request)
                .filter(request -> request.utilMin().isPresent())
                .map(request ->
                        request.utilMin().getAsInt() + "-" + request.utilMax().getAsInt())
                .toList();
    }

    @Test
    void aThreadsClampsHoldFromEachReportUntilTheyAreReset() {
        FtraceText text = fourJobsEach();
        reports(text, 5_000, "UCLAMP_MIN_50", 384);
        reports(text, 15_000, "UCLAMP_MAX_50", 512);
        reports(text, 25_000, "UCLAMP_MIN_50", 4_294_967_295L);
        reports(text, 25_000, "BTS_MIF", 300);
        ImportedTrace trace = read(text.saveIn(folder));
        assertThat(clamps(trace, "app")).containsExactly("384-1024", "384-512", "0-512");
        assertThat(clamps(trace, "other")).isEmpty();
    }

    @Test
    void aGroupsClampsHoldForThoseInItsCpusetWhateverTheOtherHierarchySays() {
        FtraceText text = fourJobsEach();
        reports(text, 4_000, "UCLAMP_MIN_grp_ta", 553);
        moves(text, 5_000, 3, "/top-app");
        moves(text, 5_010, 1, "/apps");
        reports(text, 15_000, "UCLAMP_MIN_grp_ta", 1);
        moves(text, 25_000, 3, "/foreground");
        ImportedTrace trace = read(text.saveIn(folder));
        assertThat(clamps(trace, "app")).containsExactly("553-1024", "1-1024", "0-1024");
        assertThat(Imported.task(trace, "app").phases().stream().flatMap(phase -> phase.request().taskGroup().stream()))
                .containsExactly("/", "/top-app", "/foreground");
        assertThat(clamps(trace, "other")).isEmpty();
    }

    @Test
    void perfettoHoldsThemToo() throws IOException {
        ByteString file = PerfettoFile.bundle(
                0,
                PerfettoFile.event(0, IDLE, 16, 1, "UCLAMP_MIN_50", 2, 129),
                PerfettoFile.switches(10, IDLE, PerfettoFile.RUNNING, APP),
                PerfettoFile.switches(900, APP, PerfettoFile.SLEEPING, IDLE));
        assertThat(clamps(read(Files.write(folder.resolve("trace"), file.toByteArray())), "app"))
                .containsExactly("129-1024");
    }
}
