package org.capsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records a known workload as a trace, and then knows nothing but the trace. */
class ReplayCommandTest {
    private static final String TRACE = "t/trace.pftrace";
    private static final String FRAMES = """
            {"global": {"duration": 1}, "tasks": {
              "ui": {"run": 2000, "sem_post": "frame", "timer": {"ref": "unique", "period": 16000}},
              "<i>render": {"sem_wait": "frame", "run": 7000}}}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void recordATrace() {
        new Shell(folder).write("frames.json", FRAMES);
        record("");
    }

    @ParameterizedTest
    @ValueSource(strings = {TRACE, "t/trace.txt"})
    void aTraceAloneGivesItsBoardItsCpuTimesAndHighTrust(String trace) throws IOException {
        JsonNode original =
                new ObjectMapper().readTree(folder.resolve("t/summary.json").toFile());

        JsonNode replay = json("replay " + trace + " --json");

        assertThat(replay.get("board").asText()).isEqualTo("rk3399");
        assertThat(replay.get("trust").asText()).isEqualTo("high");
        JsonNode render = replay.at("/threads/0");
        assertThat(render.get("name").asText()).endsWith("render-1");
        assertThat(render.get("pid").asInt()).isPositive();
        long cpuTime = original.at("/tasks/1/cpuTimeNs").asLong();
        assertThat(render.get("recordedCpuTimeNs").asLong()).isCloseTo(cpuTime, withinPercentage(1));
        assertThat(render.get("replayedCpuTimeNs").asLong()).isCloseTo(cpuTime, withinPercentage(15));
    }

    @Test
    void aReplayThatMissesSaysSoAndWhy() {
        assertThat(out("replay " + TRACE + " --governor performance --details"))
                .contains("replay is low", "CPUs 4-5 is 1800 MHz");
    }

    @Test
    void asRecordedEachThreadGetsItsTimeWhateverPlacedIt() throws IOException {
        record(" --governor userspace --set scaling_setspeed=1008000 --offline 4-5");

        JsonNode threads = json("replay " + TRACE + " --platform rk3399 --as-recorded --json")
                .get("threads");

        for (JsonNode thread : List.of(threads.get(0), threads.get(1))) {
            assertThat(thread.get("replayedCpuTimeNs").asLong())
                    .isCloseTo(thread.get("recordedCpuTimeNs").asLong(), withinPercentage(1));
        }
    }

    @Test
    void aFloorIsInferredAndGivesWayToTheUsersAndToAnotherBoard() throws IOException {
        record(" --min-freq 0=1200000 --min-freq 4=1608000");
        String run = "run " + TRACE + " --json";
        String bigClock = "/clusters/1/meanBusyKhz";

        assertThat(json(run).at(bigClock).asLong()).isGreaterThanOrEqualTo(1_608_000);
        assertThat(json(run + " --min-freq 5=408000").at(bigClock).asLong()).isLessThan(1_608_000);
        assertThat(json(run + " --no-inference").at(bigClock).asLong()).isLessThan(1_608_000);
        assertThat(json(run + " --recorded-on rk3399 --platform hikey960")
                        .at(bigClock)
                        .asLong())
                .isLessThan(1_608_000);
    }

    @Test
    void threadsArePooledByProcess() {
        assertThat(out("replay " + TRACE + " --by-process"))
                .containsPattern("(?m)^rt-app ")
                .doesNotContainPattern("(?m)^ui-0 ");
    }

    @Test
    void theSavedFilesRepeatTheReplayWithoutTheTrace() throws IOException {
        JsonNode replay = json("replay " + TRACE + " --json --out r");

        JsonNode run = json("run r/workload.json --platform r/board.json --settings r/settings.json --json");

        assertThat(run.at("/tasks/0/cpuTimeNs").asLong())
                .isCloseTo(replay.at("/threads/0/replayedCpuTimeNs").asLong(), withinPercentage(0.1));
    }

    @Test
    void theReportShowsBothTimelinesAndKeepsNamesAsText() throws IOException {
        out("replay " + TRACE + " --out r");

        assertThat(Files.readString(folder.resolve("r/report.html")))
                .contains("\"recorded\":{", "The trace and its replay", "&lt;i&gt;render")
                .doesNotContain("<i>render");
    }

    @Test
    void aWhatIfIsFreeToDifferAndTimesTheChains() throws IOException {
        JsonNode usual = json("run " + TRACE + " --json");
        JsonNode fast = json("run " + TRACE + " --json --governor performance");

        assertThat(fast.at("/spans/chain/medianNs").asLong())
                .isPositive()
                .isLessThan(usual.at("/spans/chain/medianNs").asLong());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compare %s --against platform=hikey960 --runs 1",
                "sweep %s --vary governor=performance,powersave --runs 1"
            })
    void aComparisonOrASweepRepeatsTheVerdict(String command) {
        assertThat(out(command.formatted(TRACE))).containsOnlyOnce("Trust in this trace's replay is high");
    }

    @Test
    void explainAndPlatformTakeATrace() {
        assertThat(out("explain " + TRACE + " --task ui-0")).contains("on rk3399");
        assertThat(out("platform " + TRACE)).contains("rk3399").contains("going by the trace's frequencies");
    }

    @Test
    void aTracesOptionsAreRefusedForAWorkload() {
        Shell.Ended ended = new Shell(folder).capsim("run w.json --platform rk3399 --to 1s");

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.err()).contains("are for a trace");
    }

    private void record(String settings) {
        out("run frames.json --platform rk3399 --out t --ftrace --perfetto" + settings);
    }

    private JsonNode json(String command) throws IOException {
        return new ObjectMapper().readTree(out(command));
    }

    private String out(String command) {
        Shell.Ended ended = new Shell(folder).capsim(command);
        assertThat(ended.status()).as(ended.err()).isZero();
        return ended.out();
    }
}
