package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.formats.trace.FtraceText.IDLE;
import static org.capsim.formats.trace.Imported.actions;
import static org.capsim.formats.trace.Imported.run;
import static org.capsim.formats.trace.Imported.task;
import static org.capsim.formats.trace.PerfettoFile.RUNNING;
import static org.capsim.formats.trace.PerfettoFile.SLEEPING;
import static org.capsim.formats.trace.PerfettoFile.UNINTERRUPTIBLE;
import static org.capsim.formats.trace.PerfettoFile.bundle;
import static org.capsim.formats.trace.PerfettoFile.compressed;
import static org.capsim.formats.trace.PerfettoFile.event;
import static org.capsim.formats.trace.PerfettoFile.message;
import static org.capsim.formats.trace.PerfettoFile.nanos;
import static org.capsim.formats.trace.PerfettoFile.packed;
import static org.capsim.formats.trace.PerfettoFile.packet;
import static org.capsim.formats.trace.PerfettoFile.switches;
import static org.capsim.formats.trace.PerfettoFile.wakes;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PerfettoImportTest {
    private static final Comm UI = new Comm("ui", 10);
    private static final Comm RENDER = new Comm("render", 11);

    // The ui thread runs for 4 ms on CPU 2, and after 1 ms wakes the render thread, which runs for 2 ms on CPU 3.
    private static final ByteString UI_STARTS = switches(0, IDLE, RUNNING, UI);
    private static final ByteString UI_WAKES = wakes(1000, UI, RENDER);
    private static final ByteString UI_SLEEPS = switches(4000, UI, SLEEPING, IDLE);
    private static final ByteString UI_CPU = bundle(2, UI_STARTS, UI_WAKES, UI_SLEEPS);
    private static final ByteString RENDER_CPU =
            bundle(3, switches(1200, IDLE, RUNNING, RENDER), switches(3200, RENDER, SLEEPING, IDLE));
    private static final ByteString PLAIN = UI_CPU.concat(RENDER_CPU);

    private final TraceImport options = TraceImport.recordedOn(TestTopology.BIG_LITTLE);

    @TempDir
    Path folder;

    @Test
    void plainEventsGiveWorkAndDependencies() throws IOException {
        assertIsTheScenario(read(PLAIN));
    }

    @Test
    void compactEventsGiveTheSame() throws IOException {
        ByteString ui = message(
                5,
                "swapper",
                5,
                "ui",
                5,
                "render",
                1,
                packed(nanos(0), 4_000_000),
                2,
                packed(0, 1),
                3,
                packed(10, 0),
                4,
                packed(120, 120),
                6,
                packed(1, 0),
                7,
                packed(nanos(1000)),
                8,
                packed(11),
                10,
                packed(120),
                11,
                packed(2),
                12,
                packed(1));

        assertIsTheScenario(read(bundle(2, message(4, ui)).concat(RENDER_CPU)));
    }

    @Test
    void bundlesMayComeInAnyOrderAndCompressed() throws IOException {
        ByteString early = bundle(2, UI_STARTS, UI_WAKES);

        assertIsTheScenario(read(bundle(2, UI_SLEEPS).concat(compressed(RENDER_CPU.concat(early)))));
    }

    @Test
    void aBinderCallWakesSynchronouslyUnlessItIsOneWay() throws IOException {
        for (int flags : new int[] {0x10, 0x11}) {
            ByteString call = event(990, UI, 50, 4, RENDER.pid(), 5, 0, 7, flags);

            assertThat(actions(
                            read(bundle(2, UI_STARTS, call, UI_WAKES, UI_SLEEPS).concat(RENDER_CPU)), "ui"))
                    .contains(
                            flags == 0x10
                                    ? new Action.SyncPost("ui > render (sync)")
                                    : new Action.SemPost("ui > render"));
        }
    }

    @Test
    void aWakeUpInsideAnInterruptHasNoWaker() throws IOException {
        ByteString ui = bundle(2, UI_STARTS, event(990, UI, 36, 1, 7), UI_WAKES, event(1010, UI, 37, 1, 7), UI_SLEEPS);

        assertThat(actions(read(ui.concat(RENDER_CPU)), "render")).containsExactly(run(2000));
    }

    @Test
    void aBlockedReasonMakesAnIoWait() throws IOException {
        ByteString trace = bundle(
                2,
                UI_STARTS,
                switches(1000, UI, UNINTERRUPTIBLE, IDLE),
                wakes(1500, IDLE, UI),
                event(1500, IDLE, 18, 1, UI.pid(), 3, 1),
                switches(1500, IDLE, RUNNING, UI),
                UI_SLEEPS);

        assertThat(actions(read(trace), "ui")).containsExactly(run(1000), new Action.IoSleep(500_000), run(2500));
    }

    @Test
    void aNewTaskIsForkedAndTakesItsNewName() throws IOException {
        Comm child = new Comm("ui", RENDER.pid());
        ByteString ui = bundle(2, UI_STARTS, event(1000, UI, 235, 1, child.pid(), 2, "ui", 3, 0x10000), UI_SLEEPS);
        ByteString renamed =
                bundle(3, switches(1200, IDLE, RUNNING, child), event(1300, child, 236, 1, child.pid(), 3, "render"));

        assertThat(actions(read(ui.concat(renamed)), "ui"))
                .containsExactly(run(1000), new Action.Fork("render"), run(3000));
    }

    @Test
    void anInheritedPriorityIsNoPolicy() throws IOException {
        Comm boosted = UI.atPrio(49);
        ByteString trace = bundle(
                2,
                UI_STARTS,
                event(100, UI, 353, 2, 49, 3, 120, 4, UI.pid()),
                switches(200, boosted, RUNNING, RENDER),
                switches(300, RENDER, SLEEPING, boosted),
                switches(4000, boosted, SLEEPING, IDLE));

        assertThat(task(read(trace), "ui").request().policy()).contains(Policy.OTHER);
    }

    @Test
    void frequenciesScaleTheWork() throws IOException {
        ByteString trace = bundle(2, event(0, IDLE, 11, 1, 500_000, 2, 2), UI_STARTS, UI_SLEEPS);

        assertThat(actions(read(trace), "ui")).containsExactly(run(1000));
    }

    @Test
    void aProcessTreeAtTheEndNamesAndSelectsProcesses() throws IOException {
        ByteString tree = packet(2, message(1, message(1, 7, 3, "com.example.app"), 2, message(1, RENDER.pid(), 3, 7)));

        Reconstruction trace = options.tasks("com.example.*").reconstruct(save(PLAIN.concat(tree)));

        assertThat(trace.imported().workload().tasks())
                .extracting(TaskSpec::name)
                .containsExactly("render");
        assertThat(trace.processes()).containsExactly(new Reconstruction.TracedProcess(7, "com.example.app"));
    }

    @Test
    void theSystemInfoGivesTheBoardAndTheNearestKernel() throws IOException {
        Path file = save(packet(45, message(1, message(3, "5.15.1-android14"), 2, "google/shiba/shiba:14/x"))
                .concat(PLAIN));

        Reconstruction trace = options.reconstruct(file);

        assertThat(TraceImport.boardOf(file).name()).isEqualTo("pixel8");
        assertThat(trace.settings().decisions()).isEqualTo(Map.of("kernel", "android-5.15"));
        assertThat(trace.limits()).anyMatch(limit -> limit.contains("vendors' changes"));
    }

    @Test
    void theCpuInfoGivesAnUnknownBoardItsCapacitiesAndFrequencies() throws IOException {
        ByteString little = message(1, message(2, 300_001, 2, 1_000_000, 3, 256));
        ByteString big = message(1, message(2, 500_001, 2, 2_000_000, 3, 1024));

        Platform board = TraceImport.boardOf(
                save(packet(67, little.concat(little).concat(big).concat(big)).concat(PLAIN)));

        assertThat(board.frequencyDomains())
                .extracting(domain -> domain.cpus() + " up to " + domain.peakKhz())
                .containsExactly("0-1 up to 1000000", "2-3 up to 2000000");
        assertThat(board.cpus())
                .extracting(cpu -> cpu.capacityDmipsMhz().orElseThrow())
                .containsExactly(512, 512, 1024, 1024);
    }

    @Test
    void timeAcrossLostEventsIsLeftOutWithAWarning() throws IOException {
        ByteString afterLoss = bundle(2, message(3, 1), switches(900_000, UI, SLEEPING, IDLE));

        ImportedTrace trace =
                read(bundle(2, UI_STARTS, UI_WAKES).concat(RENDER_CPU).concat(afterLoss));

        assertThat(actions(trace, "ui"))
                .filteredOn(Action.Run.class::isInstance)
                .containsExactly(run(1000));
        assertThat(trace.workload().warnings()).singleElement().asString().contains("events are missing");
    }

    @Test
    void aFileThatIsCutAnywhereGivesWhatIsWholeOrOneLine() throws IOException {
        for (int length = 8; length < UI_CPU.size(); length++) {
            Path file = save(PLAIN.substring(0, length));
            assertThatExceptionOfType(InputException.class)
                    .isThrownBy(() -> options.read(file))
                    .withMessageContaining("cut short");
        }
        for (int length = UI_CPU.size() + 1; length < PLAIN.size(); length++) {
            ImportedTrace trace = read(PLAIN.substring(0, length));
            assertThat(actions(trace, "ui")).containsExactly(run(4000));
            assertThat(trace.workload().warnings()).singleElement().asString().contains("cut short");
        }
    }

    @Test
    void aDamagedPacketIsLeftOutWithAWarning() throws IOException {
        ByteString uneven = bundle(1, message(4, message(1, packed(nanos(0), 1), 2, packed(0))));

        ImportedTrace trace =
                read(UI_CPU.concat(packet(50, packed(1, 2, 3))).concat(uneven).concat(RENDER_CPU));

        assertIsTheScenario(trace);
        assertThat(trace.workload().warnings())
                .singleElement()
                .asString()
                .contains("damaged packets are left out (2 of 4)");
    }

    private static void assertIsTheScenario(ImportedTrace trace) {
        assertThat(actions(trace, "ui")).isEqualTo(List.of(run(1000), new Action.SemPost("ui > render"), run(3000)));
        assertThat(actions(trace, "render")).isEqualTo(List.of(new Action.SemWait("ui > render"), run(2000)));
    }

    private ImportedTrace read(ByteString trace) throws IOException {
        return options.read(save(trace));
    }

    private Path save(ByteString trace) throws IOException {
        return Files.write(folder.resolve("trace"), trace.toByteArray());
    }
}
