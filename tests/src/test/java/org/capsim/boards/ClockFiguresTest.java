package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a board file says of a clock beyond its frequencies: the clocks that it follows, and its idle power. */
class ClockFiguresTest {
    private static final String BOARD = """
        {"capsim-board": 1,
         "cpus": [{"cpus": "0-1", "capacity-dmips-mhz": 512}, {"cpus": "2", "capacity-dmips-mhz": 1024}],
         "frequency-domains": [
           {"cpus": "0-1", "khz": [300000, 600000, 900000], "microwatts": [10000, 30000, 60000],
            "wfi-microwatts": [1000, 2000, 3000], "shared-microwatts": [5000, 6000, 7000],
            "follows": [{"cpu": 2, "khz": [2000000], "floor-khz": [850000]}]},
           {"cpus": "2", "khz": [1000000, 2000000], "microwatts": [400000, 1500000]}],
         "idle-states": [{"cpus": "0-1", "states": [{"name": "WFI", "exit-latency-us": 1, "min-residency-us": 1}]}]}
        """;

    /** A light thread on CPU 0 throughout, and a heavy one on CPU 2 for the first half. */
    private static final String WORKLOAD = """
        {"global": {"duration": 2},
         "tasks": {"light": {"cpus": [0], "run": 100, "timer": {"ref": "a", "period": 10000}},
                   "heavy": {"cpus": [2], "loop": 1, "runtime": 1000000}}}
        """;

    @TempDir
    Path folder;

    private String on(String board) throws IOException {
        return Files.writeString(folder.resolve("w.json"), WORKLOAD) + " --platform "
                + Files.writeString(folder.resolve("b.json"), board);
    }

    private static double secondsAt(JsonNode run, int point) {
        return run.at("/clusters/0/frequencies/" + point + "/timeNs").asDouble() / 1e9;
    }

    @Test
    void aClockIsHeldUpForAsLongAsItsLeaderIsHigh() throws IOException {
        JsonNode run = json("run " + on(BOARD));
        assertThat(secondsAt(run, 2))
                .isCloseTo(run.at("/clusters/1/frequencies/1/timeNs").asDouble() / 1e9, within(0.05))
                .isGreaterThan(0.9);
        assertThat(secondsAt(json("run " + on(BOARD.replace("850000", "300000"))), 2))
                .isLessThan(0.1);
    }

    @Test
    void theFloorHoldsUnderAnyGovernorButNotAgainstACap() throws IOException {
        assertThat(secondsAt(
                        json("run " + on(BOARD) + " --set cpu0.governor=powersave --set cpu2.governor=performance"), 2))
                .isEqualTo(2);
        assertThat(secondsAt(json("run " + on(BOARD) + " --max-freq 0=600000"), 2))
                .isZero();
    }

    @Test
    void theLeaderIsTheCauseOnlyWhileItHoldsTheClockUp() throws IOException {
        assertThat(run("explain " + on(BOARD) + " --cpu 0 --at 900ms").out()).contains("the clock of CPU 2");
        assertThat(run("explain " + on(BOARD) + " --cpu 0 --at 1900ms").out()).doesNotContain("the clock of CPU 2");
    }

    @Test
    void idleCpusDrawTheirWfiPowerAndWhileAllAreIdleTheSharedPowerToo() throws IOException {
        JsonNode little = json("run " + on(BOARD) + " --governor performance").at("/clusters/0");
        double busy = little.path("busyNs").asDouble() / 1e9;
        assertThat(little.path("idleEnergyMj").asDouble()).isCloseTo((4 - busy) * 3 + (2 - busy) * 7, within(0.01));
    }

    @Test
    void aClockCannotFollowItself() throws IOException {
        assertThat(run("run " + on(BOARD.replace("\"cpu\": 2", "\"cpu\": 1"))).err())
                .contains("b.json", "cannot follow itself");
    }
}
