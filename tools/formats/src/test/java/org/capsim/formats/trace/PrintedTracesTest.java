package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.formats.trace.Imported.actions;
import static org.capsim.formats.trace.Imported.run;
import static org.capsim.formats.trace.Imported.sleep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.ImportedTrace.Recorded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files in {@code printed} and {@code unusable} are one made-up recording as trace-cmd 3.1.6 and perf 6.1 print it,
 * under the options in each name. Those in {@code tricky} are easily misread, and each has a twin that is not.
 */
class PrintedTracesTest {
    private static final Path FOLDER = Path.of("src/test/resources/traces");

    private final TraceImport options = TraceImport.recordedOn(TestTopology.BIG_LITTLE);

    static List<Path> printed() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve("printed"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("printed")
    void whateverTheToolsPrintGivesTheSameWorkload(Path file) {
        ImportedTrace trace = options.read(file);

        assertThat(TraceImport.isTrace(file)).isTrue();
        assertThat(actions(trace, "Jit pool-1:71"))
                .containsExactly(
                        run(500),
                        new Action.SemPost("Jit pool-1:71 > a:2 [b]"),
                        run(750),
                        new Action.Fork("Jit pool-1:90"),
                        run(250));
        assertThat(actions(trace, "a:2 [b]"))
                .containsExactly(new Action.SemWait("Jit pool-1:71 > a:2 [b]"), run(500), sleep(2000), run(200));
    }

    @ParameterizedTest
    @CsvSource({
        "perf--deltatime.txt, print the time of each event",
        "perf-F-cpu.txt, a line needs a CPU",
        "perf-F-event.txt, the name and the fields"
    })
    void aLayoutThatLacksSomethingIsRefusedWithTheCure(String name, String cure) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> options.read(FOLDER.resolve("unusable").resolve(name)))
                .withMessageContaining(cure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "raw-hex-state",
                "perfetto-constant-flags",
                "task-newtask",
                "perf-pid-tid",
                "ftrace-fields-option",
                "late-cpu-start",
                "pi-boost"
            })
    void aTrickyTraceReadsAsItsTwin(String name) {
        assertThat(tricky(name).threads()).isEqualTo(tricky(name + ".ok").threads());
    }

    @Test
    void aPreemptionInHexadecimalIsNoSleep() {
        assertThat(tricky("raw-hex-state").threads().get(0))
                .returns(5, Recorded::wakeUps)
                .returns(Optional.of(Duration.ofMillis(20)), Recorded::period);
    }

    @Test
    void flagsThatNeverChangeMakeNoDependencies() {
        assertThat(tricky("perfetto-constant-flags").threads()).allMatch(thread -> thread.dependentWakeUps() == 0);
    }

    @Test
    void perfsProcessColumnSelectsThreads() {
        options.tasks("90");

        assertThat(tricky("perf-pid-tid").threads()).hasSize(2);
    }

    @Test
    void aCpuWhoseEventsStartLateGetsAWarning() {
        assertThat(tricky("late-cpu-start").workload().warnings())
                .singleElement()
                .asString()
                .contains("CPU 1 start up to 1.000 s late");
    }

    @Test
    void aBoostIsNoPolicy() {
        assertThat(tricky("pi-boost").workload().tasks().get(0).request().policy())
                .contains(Policy.OTHER);
    }

    private ImportedTrace tricky(String name) {
        return options.read(FOLDER.resolve("tricky").resolve(name + ".txt"));
    }
}
