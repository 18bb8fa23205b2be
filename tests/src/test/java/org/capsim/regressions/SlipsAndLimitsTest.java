package org.capsim.regressions;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.support.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that must not pass in silence, and input that must be refused at once. */
class SlipsAndLimitsTest {
    private static final String SWEEP =
            "sweep ui.json --platform rk3399 --duration 100ms --confirm 0 --minimize energy --out t.csv --vary ui.util_min=";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        for (String name : List.of("ui.json", "server.json", "frames.trace.txt")) {
            Files.copy(Path.of("examples", name), folder.resolve(name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/Container", "/sys/fs/cgroup/container"})
    void settingsOfAMisspeltCgroupNameTheOneThatHasTheTasks(String path) throws IOException {
        write("typo.json", "{'version': 1, 'cgroups': {'" + path + "': {'cpu.max': '50000 100000'}}}");
        Command run = capsim("run server.json --platform smp4 --duration 300ms --settings typo.json --expect late<5%");
        assertThat(run.err()).contains("cgroup " + path + " have no effect", "did you mean '/container'?");
        assertThat(run.out()).contains("but see the warning");
    }

    @Test
    void aFileMayDescribeGroupsThatTheWorkloadDoesNotUse() throws IOException {
        write(
                "all.json",
                "{'version': 1, 'cgroups': {'/container': {'cpu.weight': 50}, '/system': {'cpu.weight': 20}}}");
        assertThat(capsim("run server.json --platform smp4 --duration 300ms --settings all.json")
                        .succeeded()
                        .err())
                .isEmpty();
    }

    @Test
    void instancesThatShareATimerGetAWarning() throws IOException {
        write("shared.json", "{'tasks': {'w': {'instance': 4, 'run': 3000, 'timer': {'period': 16000}}}}");
        write(
                "own.json",
                "{'tasks': {'w': {'instance': 4, 'run': 3000, 'timer': {'ref': 'unique', 'period': 16000}}}}");
        assertThat(capsim("run shared.json --platform pixel6 --duration 200ms --json")
                        .json()
                        .get("warnings")
                        .toString())
                .contains("4 instances of task 'w' share one timer", "unique");
        assertThat(capsim("run own.json --platform pixel6 --duration 200ms --json")
                        .json()
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void manyCgroupsRunWithAShortRecordAndTooManyAreRefused() throws IOException {
        write("many.json", groups(1000));
        write("more.json", groups(10_001));
        assertThat(capsim("run ui.json --platform rk3399 --duration 10ms --settings many.json")
                        .succeeded()
                        .words())
                .contains("more keys")
                .hasSizeLessThan(5000);
        assertRefused("run ui.json --platform rk3399 --settings more.json", "more.json", "limit of 10000 cgroups");
    }

    @Test
    void aCgroupThatLiesTooDeepIsRefused() throws IOException {
        String path = "/a".repeat(65);
        write("deep.json", "{'tasks': {'t': {'run': 1000, 'loop': 1, 'taskgroup': '" + path + "'}}}");
        write("settings.json", "{'version': 1, 'cgroups': {'" + path + "': {'cpu.weight': 50}}}");
        assertRefused("run deep.json --platform rk3399 --duration 10ms", "deep.json", "limit of 64 levels");
        assertRefused(
                "run ui.json --platform rk3399 --settings settings.json", "settings.json:1:", "limit of 64 levels");
    }

    @Test
    void yamlPastItsLimitsIsRefusedBeforeItIsParsed() throws IOException {
        write("long.yml", "platform-info:\n  name: " + "x".repeat(4 << 20) + "\n");
        write("deep.yml", "platform-info:\n  name: " + "[".repeat(60) + "]".repeat(60) + "\n");
        assertRefused("platform long.yml", "long.yml", "limit of 3 MiB");
        assertRefused("platform deep.yml", "deep.yml", "limit of 50");
    }

    @Test
    void aSecondReplayKeepsAnEditedFileAndSaysSo() throws IOException {
        capsim("replay frames.trace.txt --out o").succeeded();
        assertThat(capsim("replay frames.trace.txt --out o").succeeded().err()).doesNotContain("kept");
        write("o/settings.json", "{'version': 1, 'hz': 1000}");
        assertThat(capsim("replay frames.trace.txt --out o").succeeded().err())
                .contains("o/settings.json had other content", "settings.json.~1~");
        assertThat(folder.resolve("o/settings.json.~1~")).content().contains("1000");
    }

    @Test
    void aRunAndAReplayInOneFolderKeepEachOthersPages() throws IOException {
        capsim("replay frames.trace.txt --out o").succeeded();
        String ofReplay = Files.readString(folder.resolve("o/replay.html"));
        capsim("run o/workload.json --platform o/board.json --settings o/settings.json --out o")
                .succeeded();
        String ofRun = Files.readString(folder.resolve("o/report.html"));
        assertThat(Files.readString(folder.resolve("o/replay.html")))
                .isEqualTo(ofReplay)
                .isNotEqualTo(ofRun);
        capsim("replay frames.trace.txt --out o").succeeded();
        assertThat(Files.readString(folder.resolve("o/report.html"))).isEqualTo(ofRun);
    }

    @Test
    void aSweepResumesFromRowsThatASpreadsheetHasQuoted() throws IOException {
        String quoted = rows().lines()
                .map(line -> line.replaceAll("(^|,)([^,\"]*)(?=,|$)", "$1\"$2\""))
                .collect(Collectors.joining("\r\n", "\ufeff", "\r\n"));
        Files.writeString(folder.resolve("t.csv"), quoted);
        assertThat(quoted).contains("\"version\",\"id\"");
        assertThat(capsim(SWEEP + "0,256,512").succeeded().err()).contains("has 2 of the 3 points already");
    }

    @Test
    void whatElseASpreadsheetChangesIsNamedAndLeftAlone() throws IOException {
        String rows = rows();
        Map<String, byte[]> saved = Map.of(
                "separated by semicolons",
                rows.replace(',', ';').getBytes(UTF_8),
                "separated by tabs",
                rows.replace(',', '\t').getBytes(UTF_8),
                "opened by the line 'Boosts'",
                ("Boosts\n" + rows).getBytes(UTF_8),
                "in UTF-16",
                ("\ufeff" + rows).getBytes(UTF_16LE),
                "the column 'Remarks'",
                rows.replace("\n", ",Remarks\n").getBytes(UTF_8));
        for (Map.Entry<String, byte[]> file : saved.entrySet()) {
            Files.write(folder.resolve("t.csv"), file.getValue());
            assertRefused(SWEEP + "0,256,512", "t.csv", file.getKey());
            assertThat(folder.resolve("t.csv")).hasBinaryContent(file.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   run x --platform pixel6   | pixel6
   run x --governor perf     | performance
   run x --kernel 6.12       | 6.12
   compare x --against gover | governor=
   run x --set next-task=c   | cfs
   sweep x --vary ui.util_mi | ui.util_min=
   run x --set cpu4.max-f    | cpu4.max-freq=
   """)
    void bashCompletesBoardsKernelsGovernorsAndKeys(String typed, String completed) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
        Files.writeString(folder.resolve("capsim.bash"), capsim("completion").out());
        String script =
                "source capsim.bash; COMP_LINE=\"capsim $1\"; COMP_POINT=${#COMP_LINE}; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); COMP_WORDBREAKS=' ='; $(complete -p capsim | grep -o '_[a-z_]*'); echo \"${COMPREPLY[@]}\"";
        Process bash = new ProcessBuilder("/bin/bash", "-c", script, "bash", typed)
                .directory(folder.toFile())
                .start();
        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)
                        .strip()
                        .split(" ", -1))
                .contains(completed);
    }

    private String rows() throws IOException {
        capsim(SWEEP + "0,256").succeeded();
        return Files.readString(folder.resolve("t.csv"));
    }

    private static String groups(int count) {
        return IntStream.range(0, count)
                .mapToObj(group -> "'/g" + group + "': {'cpu.weight': 50}")
                .collect(Collectors.joining(", ", "{'version': 1, 'cgroups': {", "}}"));
    }

    private void assertRefused(String line, String... words) {
        Command command = capsim(line);
        assertThat(command.status()).as(command.err()).isEqualTo(2);
        assertThat(command.err()).contains(words);
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace('\'', '"'));
    }

    private Command capsim(String line) {
        return Command.in(folder, line);
    }
}
