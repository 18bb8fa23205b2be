package org.capsim.regressions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.RecordedThread;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Simulation;
import org.capsim.support.Command;
import org.capsim.support.Regressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys on a trace, whose threads belong to processes and whose limits on frequency are inferred. */
class WhatIfsOnTracesTest {
    private static final String PROCESSES = "no-process-in-what-if";
    private static final String BOOSTED = "cap-with-boost";
    private static final String COMPARE = "compare trace.txt --platform sm8150 --runs 1 --figure energy --against ";

    @TempDir
    Path folder;

    @Test
    void aProcessMeansAllItsThreadsAndAnIdOneThread() {
        assertThat(changedBy("other.app.util_min=512"))
                .hasSizeGreaterThan(1)
                .isEqualTo(changedBy("other.*.util_min=512"))
                .containsAll(changedBy("2000.util_min=512"))
                .allMatch(thread -> thread.process().name().equals("other.app"));
        assertThat(changedBy("1001.uclamp.min=512"))
                .extracting(RecordedThread::tid)
                .containsExactly(1001);
    }

    @Test
    void aMisspeltProcessIsSuggested() {
        assertThat(Regressions.inCase(PROCESSES, COMPARE + "other.ap.cpus=4-6").err())
                .contains("did you mean 'other.app'?");
    }

    @Test
    void aChangeOfAnEmptyCgroupSaysSo() {
        Command compare = Regressions.inCase(PROCESSES, COMPARE + "/background.cpuset.cpus=0-3")
                .succeeded();
        assertThat(compare.words())
                .contains(
                        "B runs exactly as A does: the settings of cgroup /background have no effect, as no task is there");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-freq 4=1056000", "--set cpu5.max-freq=1056MHz"})
    void theUsersCapBeatsAFloorFromTheTrace(String cap) {
        JsonNode summary = Regressions.inCase(BOOSTED, "run trace.txt --platform sm8150 --json " + cap)
                .json();
        assertThat(summary.at("/settings/floors")).isNotEmpty();
        assertThat(summary.at("/clusters/1/frequencies"))
                .filteredOn(use -> use.get("timeNs").longValue() > 0)
                .extracting(use -> use.get("khz").intValue())
                .isNotEmpty()
                .allMatch(khz -> khz <= 1_056_000);
        Regressions.inCase(BOOSTED, COMPARE + "cpu4.max-freq=1056000").succeeded();
    }

    @Test
    void theUsersOwnCapAndFloorMustStillAgree() {
        assertThat(Regressions.inCase(
                                BOOSTED, "run trace.txt --platform sm8150 --max-freq 4=1056000 --min-freq 4=1804800")
                        .err())
                .contains("is above the max-freq");
    }

    @Test
    void theSameChipUnderAnotherNameKeepsWhatWasInferred() throws IOException {
        Path twin = Files.writeString(
                folder.resolve("same-chip.json"),
                Platforms.toJson(Platforms.find("sm8150")).replace("\"sm8150\"", "\"twin\""));
        assertThat(Platforms.find(twin.toString())).isNotEqualTo(Platforms.find("sm8150"));
        JsonNode json = Regressions.inCase(BOOSTED, COMPARE + "platform=" + twin + " --json")
                .json();
        assertThat(json.findValuesAsText("finding")).contains("same").doesNotContain("untested");
    }

    @Test
    void anotherChipSaysThatItLosesTheLimits() {
        assertThat(Regressions.inCase(BOOSTED, COMPARE + "platform=sm8350")
                        .succeeded()
                        .words())
                .contains("in B, on sm8350 the trace runs without the caps and floors");
    }

    private static List<RecordedThread> changedBy(String change) {
        Platform board = Platforms.find("sm8150");
        Workload workload = TraceImport.recordedOn(Simulation.on(board).boot())
                .reconstruct(Regressions.file(PROCESSES, "trace.txt"))
                .imported()
                .workload();
        return Experiment.of(workload, board).with(Change.parse(change, Path.of(""))).workload().tasks().stream()
                .filter(task -> task.request().utilMin().orElse(0) == 512)
                .map(task -> task.recorded().orElseThrow())
                .toList();
    }
}
