package org.capsim.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of an app's frames. */
class FramesTest {
    private static final Path TRACES =
            Path.of("tests/src/test/resources/traces/frames").toAbsolutePath();

    @TempDir
    Path folder;

    private Command capsim(String command, String trace, String options) {
        return Command.in(folder, (command + " " + TRACES.resolve(trace) + " " + options).strip());
    }

    @Test
    void aFrameThatWasTakenOverWithoutAWakeUpStaysWholeWhenAllRunsFaster() {
        Command run =
                capsim("run", "overrun.txt.gz", "--platform sm8150 --set *.uclamp.min=1024 --cpuidle none --json");
        assertThat(run.number("/spans/frame/count")).isEqualTo(40);
        assertThat(run.number("/spans/frame/medianNs")).isLessThan(4e6);
        assertThat(run.number("/frames/0/missed")).isZero();
    }

    @Test
    void callbacksThatDrawNothingAreNoFrames() {
        Command replay = capsim("replay", "empty-callbacks.txt.gz", "--platform sm8150 --json");
        assertThat(replay.number("/spans/frame/recordedCount")).isEqualTo(30);
        assertThat(replay.number("/spans/frame/recordedMedianNs")).isCloseTo(9e6, withinPercentage(1));
        assertThat(replay.json().path("frames").findValuesAsText("name")).containsExactly("example.app");
    }

    @Test
    void aProcessHasItsFiguresByNameAndById() {
        assertThat(capsim(
                                "run",
                                "empty-callbacks.txt.gz",
                                "--platform sm8150 --set *.uclamp.min=1024 --cpuidle none --expect example.app.frame.time.p99<12ms --expect 1000.frame.missed=0 --expect frame.missed-share<1%")
                        .succeeded()
                        .out())
                .contains("example.app missed 0 of 30 frames");
    }

    @Test
    void theDevicesVerdictStandsBesideTheReplays() {
        JsonNode replay = capsim("replay", "timeline.pftrace", "--json").json();
        assertThat(Stream.of("/frameTimeline/0/frames", "/frames/0/replayedCount"))
                .allMatch(key -> replay.requiredAt(key).asInt() == 20);
        assertThat(Stream.of("/frameTimeline/0/missed", "/frames/0/recordedMissed", "/frames/0/replayedMissed"))
                .allMatch(key -> replay.requiredAt(key).asInt() == 5);
    }

    @Test
    void aPercentileFollowsASmallChangeInTheWork() {
        String options = "--platform sm8150 --governor performance --cpuidle none --set *.cpus=4-6 --json";
        double before = capsim("run", "steady.txt.gz", options).number("/spans/frame/medianNs");
        assertThat(capsim("run", "steady.txt.gz", options + " --set *.run-percent=101")
                                .number("/spans/frame/medianNs")
                        / before)
                .isCloseTo(1.01, within(0.001));
    }

    @Test
    void theVerdictFallsWithTheFramesThoughTheCpuTimesAgree() {
        JsonNode replay = capsim("replay", "short-frames.txt.gz", "--platform sm8150 --json")
                .json();
        assertThat(replay.path("trust").asText()).isEqualTo("low");
        assertThat(replay.path("verdict").asText()).contains("the median frame is", "1.2 ms in the trace");
        assertThat(replay.path("replayErrors").findValuesAsText("metric"))
                .contains("frame.missed", "frame.time.p99", "energy", "wait-time", "cpu0.frequency", "placement");
    }

    @Test
    void aDifferenceIsHeldAgainstTheReplaysError() {
        String options =
                "--platform sm8150 --runs 1 --figure frame.time.median --figure energy --against example.app.run-percent=110 --against *.run-percent=300";
        JsonNode sides = capsim("compare", "short-frames.txt.gz", options + " --json")
                .json()
                .path("sides");
        assertThat(sides.requiredAt("/1/figures/frame.time.median/withinReplayError")
                        .asBoolean())
                .isTrue();
        assertThat(sides.requiredAt("/2/figures/energy/withinReplayError").asBoolean())
                .isFalse();
        assertThat(capsim("compare", "short-frames.txt.gz", options).words())
                .contains("the device may not show them: frame.time.median in B");
    }

    @ParameterizedTest
    @CsvSource({
        "compare, --runs 1 --against governor=performance, comparison.html, comparison.json",
        "run, --runs 1, report.html, summary.json",
        "replay, --seed 1, report.html, replay.json"
    })
    void everyFileOpensWithTheVerdict(String command, String options, String page, String json) throws IOException {
        capsim(command, "short-frames.txt.gz", "--platform sm8150 --out o " + options)
                .succeeded();
        String html = Files.readString(folder.resolve("o").resolve(page));
        assertThat(html.substring(html.indexOf("<h1>"), html.indexOf("<h2>"))).contains("replay is low");
        assertThat(Files.readAllLines(folder.resolve("o").resolve(json)).get(2)).contains("\"trust\"", "low");
    }

    @Test
    void theSavedWorkloadHasTheSameFrames() {
        Command replay = capsim("replay", "overrun.txt.gz", "--platform sm8150 --json --out r");
        Command run =
                Command.in(folder, "run r/workload.json --platform r/board.json --settings r/settings.json --json");
        assertThat(run.number("/frames/0/missed")).isPositive().isEqualTo(replay.number("/frames/0/replayedMissed"));
        assertThat(run.number("/frames/0/p99Ns")).isEqualTo(replay.number("/frames/0/replayedP99Ns"));
    }

    @Test
    void aFramesCriticalPathLeadsThroughBothThreadsAndAddsUpToItsLength() {
        JsonNode frame = capsim("explain", "overrun.txt.gz", "--platform sm8150 --frame 2 --json")
                .json();
        List<JsonNode> legs = StreamSupport.stream(frame.path("criticalPath").spliterator(), false)
                .toList();
        assertThat(legs).extracting(leg -> leg.path("task").asText()).containsExactly("example.app", "RenderThread");
        assertThat(legs.stream()
                        .mapToLong(leg -> leg.at("/time/lengthNs").asLong())
                        .sum())
                .isEqualTo(frame.at("/breakdowns/0/worst/lengthNs").asLong());
    }

    @Test
    void aProcessIsExplainedByItsMissedFrames() {
        assertThat(capsim(
                                "explain",
                                "empty-callbacks.txt.gz",
                                "--platform sm8150 --no-inference --set *.cpus=0-3 --process example.app")
                        .succeeded()
                        .words())
                .contains("example.app missed 30 of 30 frames", "on a small CPU", "Its critical path");
    }

    @Test
    void aFigureOfAProcessOrAPatternIsThatOfAllItsThreads() {
        JsonNode tasks = capsim("run", "empty-callbacks.txt.gz", "--platform sm8150 --json")
                .json()
                .path("tasks");
        double idleMs = tasks.valueStream()
                .filter(task -> task.path("name").asText().startsWith("idle.app"))
                .mapToDouble(task -> task.path("cpuTimeNs").asDouble() / 1e6)
                .sum();
        String within = "--platform sm8150 --expect idle.app*.cpu-time>" + (idleMs - 0.1)
                + "ms --expect idle.app*.cpu-time<" + (idleMs + 0.1) + "ms --expect example.app.latency.max<1s";

        assertThat(capsim("run", "empty-callbacks.txt.gz", within).status()).isZero();
        assertThat(capsim("run", "empty-callbacks.txt.gz", "--platform sm8150 --expect idle.app*.cpu-time<1us")
                        .status())
                .isOne();
    }

    @Test
    void aPatternNamesAProcessIfOnlyOneFits() {
        assertThat(capsim("explain", "empty-callbacks.txt.gz", "--platform sm8150 --process exam*")
                        .succeeded()
                        .out())
                .startsWith("example.app missed");
        assertThat(capsim("explain", "empty-callbacks.txt.gz", "--platform sm8150 --process *.app*")
                        .err())
                .contains("processes that fit '*.app*'; name one of 'example.app'");
    }

    @Test
    void aProcessThatDrawsNothingIsRefusedWithThoseThatDo() {
        Command refusal = capsim("explain", "empty-callbacks.txt.gz", "--platform sm8150 --process idle.app0");
        assertThat(refusal.status()).isEqualTo(2);
        assertThat(refusal.err()).contains("no process 'idle.app0' draws a frame", "'example.app'");
    }

    @Test
    void aThreadThatIsOlderThanTheRunStartsWithItsOwnUtilization() throws IOException {
        assertThat(utilizationWith("\"initial_util\": 0,")).isLessThan(100);
        assertThat(utilizationWith("")).isBetween(150.0, 600.0);
        assertThat(utilizationWith("\"initial_util\": 800,")).isGreaterThan(600);
    }

    private double utilizationWith(String member) throws IOException {
        Files.writeString(
                folder.resolve("w.json"), "{\"tasks\": {\"a\": {" + member + " \"loop\": 1, \"run\": 4000}}}");
        return Command.in(folder, "run w.json --platform smp4 --json").number("/tasks/0/utilization");
    }
}
