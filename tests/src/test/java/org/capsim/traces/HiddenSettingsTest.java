package org.capsim.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run under settings leaves a trace, and a replay of that trace is told nothing of them. */
class HiddenSettingsTest {
    private static final String APP = """
        {"global": {"duration": 1},
         "tasks": {
           "ui": {"run": 900, "sem_post": "frame", "timer": {"ref": "unique", "period": 16667}},
           "draw": {"sem_wait": "frame", "run": 3500},
           "poll": {"run": 300, "timer": {"ref": "unique", "period": 7000}},
           "pool": {"instance": 2, "run": 2600, "timer": {"ref": "unique", "period": 12000}}}}
        """;

    @TempDir
    Path folder;

    private void record(String settings) throws IOException {
        Files.writeString(folder.resolve("app.json"), APP);
        Command.in(folder, ("run app.json --platform rk3588 --seed 7 --ftrace --out t " + settings).strip())
                .succeeded();
    }

    private List<String> inferred(String options) {
        List<String> found = new ArrayList<>();
        Command.in(folder, "replay t/trace.txt --platform rk3588 --json" + options)
                .json()
                .path("assumptions")
                .forEach(line -> found.add(line.asText()));
        return found.stream()
                .filter(line -> line.contains("as replays") || line.contains("floor"))
                .toList();
    }

    private double energy(String run) {
        return Command.in(folder, "run " + run + " --platform rk3588 --json --runs 1 --max-freq 4=1416000")
                .number("/energyMj");
    }

    @Test
    void aTraceThatHidesNothingGetsNothing() throws IOException {
        record("");
        assertThat(inferred("")).isEmpty();
    }

    @Test
    void threadsThatNeverLeaveCpusWhichTheModelWouldLeaveAreConfinedToThem() throws IOException {
        record("--set pool.cpus=0-1");
        assertThat(inferred("")).singleElement().asString().contains("'pool-3'", "'pool-4'", "have only CPUs 0-");
        assertThat(inferred(" --no-inference")).isEmpty();
    }

    @Test
    void aClockThatRisesWithOneThreadGivesThatThreadAClampWhichPredictsAWhatIf() throws IOException {
        record("--set draw.util_min=800");
        assertThat(inferred(""))
                .singleElement()
                .asString()
                .containsPattern("'draw-1' has a uclamp.min of (7[5-9]|8[0-4])\\d");
        assertThat(energy("t/trace.txt")).isCloseTo(energy("app.json --set draw.util_min=800"), withinPercentage(5));
    }

    @Test
    void aBoostedClockDropsInTheReplayWhereTheWakerSleptFirst() throws IOException {
        String boosted =
                " --platform rk3588 --cpuidle none --set ui*.util_min=1024 --set draw*.util_min=1024 --set ui*.cpus=4 --set draw*.cpus=5 --set rate_limit_us=500";
        Files.writeString(folder.resolve("app.json"), APP);
        double recorded = Command.in(folder, "run app.json --ftrace --out t --json" + boosted)
                .number("/tasks/1/cpuTimeNs");

        double atOnce = Command.in(folder, "run app.json --json --set ipi_latency_ns=0" + boosted)
                .number("/tasks/1/cpuTimeNs");
        Command replay = Command.in(folder, "replay t/trace.txt --json --no-inference" + boosted);

        assertThat(atOnce).isLessThan(0.9 * recorded);
        assertThat(replay.json().path("threads"))
                .filteredOn(thread -> thread.path("name").asText().startsWith("draw"))
                .singleElement()
                .satisfies(draw ->
                        assertThat(draw.path("replayedCpuTimeNs").asDouble()).isCloseTo(recorded, withinPercentage(4)));
    }

    @Test
    void theUsersOwnClampWins() throws IOException {
        record("--set draw.util_min=800");
        assertThat(energy("t/trace.txt --set draw-1.util_min=0")).isCloseTo(energy("app.json"), withinPercentage(5));
    }

    @Test
    void anInferredClampGivesWayToTheUsersOtherOne() throws IOException {
        record("--set draw.util_min=800");
        assertThat(energy("t/trace.txt --set draw-1.util_max=300"))
                .isEqualTo(energy("t/trace.txt --set draw-1.util_min=300,draw-1.util_max=300"));
    }
}
