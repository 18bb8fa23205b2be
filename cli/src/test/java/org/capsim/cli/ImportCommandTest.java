package org.capsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records a known workload, imports the trace, and holds the replay against the original. */
class ImportCommandTest {
    private static final Workload FRAMES = WorkloadBuilder.named("frames")
            .duration(Duration.ofSeconds(1))
            .task("ui", task -> task.run(Duration.ofMillis(6)).semPost("frame").every(Duration.ofMillis(16)))
            .task("render", task -> task.semWait("frame").run(Duration.ofMillis(2)))
            .build();

    @TempDir
    Path folder;

    @BeforeEach
    void recordATrace() {
        Workloads.write(FRAMES, folder.resolve("frames.json"));
        assertThat(statusOf("run frames.json --platform rk3399 --out . --ftrace"))
                .isZero();
    }

    @Test
    void theReplayOnAnotherBoardCostsWhatTheOriginalDoesThere() {
        Simulation other = Simulation.on(Platforms.find("hikey960"));

        assertThat(other.run(imported()).energyMj().orElseThrow())
                .isCloseTo(other.run(FRAMES).energyMj().orElseThrow(), withinPercentage(10));
    }

    @Test
    void aSlowerBoardMakesAPeriodicTaskLate() {
        Workload workload = imported();
        Simulation board = Simulation.on(Platforms.find("rk3399"));

        Result fast = board.governor("performance").run(workload);
        Result slow = board.governor("powersave").run(workload);

        assertThat(fast.task("ui-0").lateLoops()).isLessThan(3);
        assertThat(slow.task("ui-0").lateLoops()).isGreaterThan(55);
    }

    @Test
    void withoutAFileTheWorkloadGoesToStandardOutputAndTheReportAside() {
        Shell.Ended ended = new Shell(folder).capsim("import trace.txt --platform rk3399 --task ui-0");

        assertThat(ended.status()).isZero();

        assertThat(Workloads.parse(ended.out(), "out").tasks()).hasSize(1);
        assertThat(ended.err()).startsWith("Imported 1 thread over");
    }

    @Test
    void theLibraryImportsAsWell() {
        Path trace = folder.resolve("trace.txt");

        Topology traced = Simulation.on(Platforms.find("rk3399")).boot();
        Workload workload =
                TraceImport.recordedOn(traced).tasks("ui*").read(trace).workload();

        assertThat(workload.tasks()).extracting(TaskSpec::name).containsExactly("ui-0");
    }

    @Test
    void theTraceIsNotOverwritten() throws IOException {
        String trace = Files.readString(folder.resolve("trace.txt"));

        assertThat(statusOf("import trace.txt --platform rk3399 -o trace.txt")).isEqualTo(2);

        assertThat(folder.resolve("trace.txt")).hasContent(trace);
    }

    private Workload imported() {
        assertThat(statusOf("import trace.txt --platform rk3399 -o imported.json"))
                .isZero();
        return Workloads.read(folder.resolve("imported.json"));
    }

    private int statusOf(String line) {
        return new Shell(folder).capsim(line).status();
    }
}
