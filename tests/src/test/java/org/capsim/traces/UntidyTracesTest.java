package org.capsim.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces as recorders and devices really leave them. */
class UntidyTracesTest {
    private static final Path TRACES =
            Path.of("tests/src/test/resources/traces").toAbsolutePath();

    @TempDir
    Path folder;

    private Command capsim(String command, String trace, String options) {
        return Command.in(folder, (command + " " + TRACES.resolve(trace) + " " + options).strip());
    }

    private static double recordedMs(Command replay) {
        return replay.number("/threads/0/recordedCpuTimeNs") / 1e6;
    }

    @Test
    void aBugReportGivesTheTraceThatItHolds() {
        assertThat(capsim("import", "bugreport.zip", "--platform rk3399").json().path("tasks"))
                .isEqualTo(capsim("import", "frequency-events.pftrace", "--platform rk3399")
                        .json()
                        .path("tasks"));
        assertThat(capsim("run", "bugreport.zip", "--platform rk3399")
                        .succeeded()
                        .out())
                .contains("app");
    }

    @Test
    void whatRanBeforePacketsWereLostDoesNotRunThroughTheGap() {
        Command replay = capsim("replay", "gap.pftrace", "--platform rk3399 --json");
        assertThat(recordedMs(replay)).isCloseTo(200, within(3.0));
        assertThat(replay.err()).contains("events are missing up to 2.002 s");
    }

    @Test
    void aGuestsEventsAreKeptApartFromTheHosts() {
        Command replay = capsim("replay", "two.pftrace", "--json");
        assertThat(recordedMs(replay)).isEqualTo(500);
        assertThat(replay.json().path("threads")).hasSize(1);
        assertThat(replay.err()).contains("several machines");
    }

    @Test
    void theTermsOfPerfsEventsChangeNothing() {
        assertThat(capsim("import", "perf-terms.txt", "--platform smp4").json().path("tasks"))
                .isEqualTo(capsim("import", "perf-plain.txt", "--platform smp4")
                        .json()
                        .path("tasks"));
    }

    @Test
    void packetsThatInflateWithoutEndAreRefused() {
        Command replay = capsim("replay", "deflate.pftrace.gz", "");
        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.err()).contains("deflate.pftrace.gz: unpacks to more than the limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"both", "both-control", "polled", "events"})
    void polledFrequenciesGiveTheSameWorkAsReportedOnes(String source) {
        assertThat(capsim("import", "frequency-" + source + ".pftrace", "--platform rk3399 -o w.json")
                        .succeeded()
                        .out())
                .contains("961.333");
    }

    @Test
    void polledFrequenciesGiveADerivedBoardItsClocks() {
        assertThat(capsim("platform", "frequency-polled.pftrace", "--json")
                        .json()
                        .path("policies")
                        .findValues("khz")
                        .toString())
                .contains("[408000,1800000]");
    }

    @Test
    void aRingBufferCountsFromWhereEveryCpuHasEvents() {
        Command replay = capsim("replay", "ring.pftrace", "--platform rk3399 --details");
        assertThat(replay.words()).contains("CPUs 4-5 40% 40%", "up to 1.996 s, so the window starts there");
        assertThat(replay.err()).doesNotContain("missing");
    }

    @Test
    void roundFrequenciesIdentifyNoBoard() {
        JsonNode board = capsim("platform", "desktop.txt.gz", "--json").json();
        assertThat(board.path("board").asText()).isEqualTo("desktop");
        assertThat(board.path("capacity").toString()).isEqualTo("[1024,1024,1024,1024]");
    }

    /** A thread keeps CPU 6 at its top, which draws 1370.7 mW, and the meter counts 800 mJ in half a second of that. */
    @Test
    void aPowerRailStandsBesideTheModelsEnergyInTheSameTime() {
        Command replay = capsim("replay", "rails.pftrace", "--platform pixel6 --as-recorded --json");
        assertThat(replay.number("/meters/0/measuredMj")).isEqualTo(800);
        assertThat(replay.number("/meters/0/recordedMj")).isCloseTo(685.35, within(0.01));
        assertThat(replay.number("/meters/0/replayedMj")).isCloseTo(685.35, within(0.01));
        assertThat(capsim("replay", "rails.pftrace", "--platform pixel6 --as-recorded")
                        .words())
                .contains("CPUs 6-7 800 mJ 685 mJ -14% 685 mJ -14%");
    }
}
