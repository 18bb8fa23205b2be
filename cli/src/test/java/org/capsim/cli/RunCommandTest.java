package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    private static final String RUN = "run w.json --platform rk3399";

    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void eachOfSeveralRunsHasAFolderWithWhatItsSeedGivesAlone() throws IOException {
        assertThat(shell.capsim(RUN + " --seed 7 --runs 2 --out out --ftrace --logs")
                        .status())
                .isZero();

        assertThat(filesUnder("out"))
                .contains("summary.json", "run-1/trace.txt", "run-2/trace.txt", "run-2/rt-app-ui-0.log");
        assertThat(shell.folder().resolve("out/summary.json")).content().contains("\"spread\"");
        assertThat(shell.folder().resolve("out/run-2/summary.json"))
                .hasContent(shell.capsim(RUN + " --seed 8 --json").out());
    }

    @Test
    void expectationsSetTheExitStatus() {
        Ended met = shell.capsim(RUN + " --expect ui.late<1%");
        Ended missed = shell.capsim(RUN + " --expect ui.loops>100 --expect ui.late<1%");

        assertThat(met.status()).isZero();
        assertThat(met.out()).startsWith("ui.late<1% holds: ui.late is 0%\n");
        assertThat(missed.status()).isEqualTo(1);
        assertThat(missed.out()).contains("ui.loops>100 FAILS: ui.loops is ");
    }

    @Test
    void verdictsStayOutOfTheJson() {
        Ended ended = shell.capsim(RUN + " --json --expect ui.loops>100");

        assertThat(ended.out()).isEqualTo(shell.capsim(RUN + " --json").out());
        assertThat(ended.err()).contains("FAILS");
    }

    @Test
    void aSettingsFileDoesWhatTheFlagsDoAndFlagsOverrideIt() {
        shell.write("s.json", """
                {"version": 1, "governor": "performance", "offline": "0", "max-freq": {"1": 600000, "4": 816000},
                 "hz": 1000, "cpuset": ["1-3", "4-5"], "classes": "rt,cfs"}
                """);
        String flags = " --offline 0 --max-freq 1=600000 --max-freq 4=816MHz --set hz=1000 --classes rt,cfs";

        assertThat(shell.capsim(RUN + " --settings s.json --json"))
                .isEqualTo(shell.capsim(RUN + flags + " --governor performance --cpuset 1-3 --cpuset 4-5 --json"))
                .isNotEqualTo(shell.capsim(RUN + " --json"));
        assertThat(shell.capsim(RUN + " --governor powersave --cpuset 1-5 --settings s.json --json"))
                .isEqualTo(shell.capsim(RUN + flags + " --governor powersave --cpuset 1-5 --json"))
                .extracting(Ended::status)
                .isEqualTo(0);
    }

    @Test
    void aWarningIsGivenOnceHoweverManyRunsThereAre() {
        shell.write("w.json", "{\"global\": {\"duration\": 1, \"durtion\": 2}, \"tasks\": {\"a\": {\"sleep\": 9000}}}");

        assertThat(shell.capsim(RUN + " --runs 3").err())
                .startsWith("capsim: warning: w.json:1:")
                .hasLineCount(1);
    }

    @Test
    void hostileNamesStayInsideTheOutputFolder() throws IOException {
        shell.write("w.json", """
                {"global": {"duration": 1},
                 "tasks": {"../x": {"sleep": 90000}, "a\\nb": {"sleep": 90000}, "</script>": {"sleep": 90000}}}
                """);

        assertThat(shell.capsim(RUN + " --out out --logs --ftrace").status()).isZero();

        assertThat(filesUnder("")).allMatch(name -> name.matches("w.json|out/[-\\w.%]+"));
        assertThat(filesUnder("out")).filteredOn(name -> name.endsWith(".log")).hasSize(3);
    }

    @Test
    void aRunThatFailsLeavesEarlierResultsIntact() throws IOException {
        shell.capsim(RUN + " --out out");
        List<String> files = filesUnder("out");
        String summary = Files.readString(shell.folder().resolve("out/summary.json"));

        assertThat(shell.capsim(RUN + " --out out --ftrace --governor turbo").status())
                .isEqualTo(2);

        assertThat(filesUnder("out")).isEqualTo(files);
        assertThat(shell.folder().resolve("out/summary.json")).hasContent(summary);
    }

    @Test
    void noOutputOverwritesASettingsFile() {
        shell.write("summary.json", "{\"version\": 1}");

        assertThat(shell.capsim(RUN + " --settings summary.json --out .").err()).contains("is an input");
        assertThat(shell.folder().resolve("summary.json")).hasContent("{\"version\": 1}");
    }

    @Test
    void aRunAtATerminalGivesTheSameResultAsAnywhereElse() {
        String run = "run w.json --platform rk3399 --json --runs 2";
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Main.run(new Console(out, OutputStream.nullOutputStream(), shell.folder(), true), run.split(" ", -1));

        assertThat(out.toString(UTF_8)).isEqualTo(shell.capsim(run).out());
    }

    @Test
    void eachRunHasItsOwnReportAndTrace() {
        shell.capsim(RUN + " --seed 7 --runs 2 --out both --perfetto");
        shell.capsim(RUN + " --seed 8 --out one --perfetto");

        for (String file : new String[] {"report.html", "trace.pftrace"}) {
            assertThat(shell.folder().resolve("both/run-2").resolve(file))
                    .isNotEmptyFile()
                    .hasSameBinaryContentAs(shell.folder().resolve("one").resolve(file));
        }
    }

    @Test
    void theTimelineFollowsTheSummaryAndStaysOutOfTheJson() {
        Ended text = shell.capsim(RUN + " --timeline");
        Ended json = shell.capsim(RUN + " --timeline --json");

        assertThat(json.out()).isEqualTo(shell.capsim(RUN + " --json").out());
        assertThat(json.err()).contains("Timeline");
        assertThat(text.out()).isEqualTo(shell.capsim(RUN).out() + json.err());
    }

    @Test
    void aPerfettoTraceNeedsAFolder() {
        assertThat(shell.capsim(RUN + " --perfetto"))
                .isEqualTo(new Ended(2, "", "capsim: --perfetto writes into a folder; name one with --out DIR\n"));
    }

    private List<String> filesUnder(String name) throws IOException {
        Path top = shell.folder().resolve(name);
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> top.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
