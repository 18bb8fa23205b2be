package org.capsim.causes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each command opens with its answer and fits a screen, and one flag gives the rest. */
class AnswersTest {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final String UI = " examples/ui.json --platform rk3399";
    private static final String TRACE = " tests/src/test/resources/traces/frames/overrun.txt.gz --platform sm8150";

    private static Command capsim(String line) {
        return Command.in(ROOT, line).succeeded();
    }

    static Stream<Arguments> commands() {
        return Stream.of(
                Arguments.of("run" + UI, "ui was late in \\d+ of \\d+ loops, by up to .* The run took"),
                Arguments.of(
                        "explain" + UI + " --task ui",
                        "ui was late in .* small CPU. With ui.util_min=\\d+ no loop is late, for \\d+% more energy."),
                Arguments.of("explain" + UI + " --task audio", "No loop of audio was late"),
                Arguments.of("explain" + UI + " --task sync --at 1s", "sync-4 \\(cfs\\) "),
                Arguments.of(
                        "explain" + UI + " --cpu 4", "The workload ran on CPUs 4-5 .* bound by the utilization of ui."),
                Arguments.of(
                        "compare" + UI + " --against governor=performance",
                        "With governor=performance \\(B\\), there are \\d+% fewer late loops .*, for 2.\\d times the energy."),
                Arguments.of(
                        "compare" + UI + " --against hz=100 --against hz=1000 --against UTIL_EST=0 --against offline=5",
                        "With hz=100 \\(B\\), .* With offline=5 \\(E\\), "),
                Arguments.of(
                        "compare" + TRACE + " --against example.app.run-percent=300",
                        "With example.app.run-percent=300 \\(B\\), .*missed frames in example.app .* energy. Trust in this trace's replay is"),
                Arguments.of("explain" + TRACE + " --process example.app", "example.app missed \\d+ of 40 frames"),
                Arguments.of("replay" + TRACE, "Trust in this trace's replay is"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void theAnswerComesFirstAndTheRestOnRequest(String line, String answer) {
        Command brief = capsim(line);
        Command full = capsim(line + " --details");

        assertThat(brief.words()).containsPattern("^" + answer);
        assertThat(full.words()).containsPattern("^" + answer);
        assertThat(brief.out().lines()).hasSizeLessThanOrEqualTo(35).hasSizeLessThan((int)
                full.out().lines().count());
    }

    @Test
    void whatTheRemedyClaimsIsWhatARunWithItsKeyGives() {
        JsonNode remedy = capsim("explain" + UI + " --task ui --json").json().get("remedy");

        Command run =
                capsim("run" + UI + " --json --set " + remedy.get("change").asText());

        assertThat(run.number("/tasks/0/lateLoops"))
                .isEqualTo(remedy.at("/lateness/late").asDouble())
                .isZero();
        assertThat(run.number("/energyMj")).isEqualTo(remedy.get("energyMj").asDouble());
    }

    @Test
    void theStartAndWhatFollowsItAddUpToTheWholeRun() {
        Command whole = capsim("run" + UI + " --json");
        Command start = capsim("run" + UI + " --json --duration 700ms");
        Command rest = capsim("run" + UI + " --json --from 700ms");

        for (String figure : List.of(
                "/energyMj",
                "/overutilizedNs",
                "/tasks/0/cpuTimeNs",
                "/tasks/0/lateLoops",
                "/tasks/0/energyMj",
                "/tasks/4/waitTimeNs",
                "/tasks/4/migrations",
                "/clusters/1/busyNs",
                "/clusters/0/idleStates/2/timeNs")) {
            assertThat(start.number(figure) + rest.number(figure))
                    .as(figure)
                    .isCloseTo(whole.number(figure), within(1e-4));
        }
        assertThat(rest.number("/clusters/1/load"))
                .isCloseTo(rest.number("/clusters/1/busyNs") / 2 / 1.3e9, within(1e-4));
        assertThat(Command.in(ROOT, "run" + UI + " --from 2s").err()).contains("leaves nothing to measure");
    }

    @Test
    void threadsOfATraceThatShareANameAreListed(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("t.txt"),
                Files.readString(ROOT.resolve("examples/frames.trace.txt"))
                        .replace("ui-0", "worker")
                        .replace("render-1", "worker"));
        String explain = "explain t.txt --platform rk3399 --task ";

        for (String name : List.of("worker", "work*")) {
            assertThat(Command.in(folder, explain + name).err()).contains("name one of 'worker:1004', 'worker:1005'");
        }
        for (String name : List.of("1005", "*:1005")) {
            assertThat(Command.in(folder, explain + name).succeeded().out()).contains("worker:1005 in t.txt");
        }
    }
}
