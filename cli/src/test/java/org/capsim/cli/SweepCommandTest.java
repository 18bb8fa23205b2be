package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
    private static final String SWEEP = "sweep w.json --platform rk3399 --vary ui.util_min=0..1024:512";

    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void rowsStreamAloneOnStandardOutput() {
        Ended ended = shell.capsim(SWEEP + " --format jsonl --minimize energy");

        assertThat(ended.out().lines()).hasSize(3).allMatch(line -> line.matches("\\{.*}"));
        assertThat(ended.err()).startsWith("Best, with the lowest energy: ui.util_min=0 ");
    }

    @Test
    void aSecondCallResumesAndSaysSo() {
        Ended first = shell.capsim(SWEEP + " --out out/rows.csv --plot out/plot.svg");
        Ended second = shell.capsim(SWEEP + " --out out/rows.csv");

        assertThat(second.out()).isEqualTo(first.out());
        assertThat(second.err()).isEqualTo("capsim: out/rows.csv has 3 of the 3 points already\n");
        assertThat(shell.folder().resolve("out/rows.csv")).content().hasLineCount(4);
        assertThat(shell.folder().resolve("out/plot.svg")).content().contains("ui.util_min=512");
    }

    @Test
    void theExitStatusSaysWhetherAnyPointMeetsTheExpectations() {
        assertThat(shell.capsim(SWEEP + " --expect ui.on-big>90%").status()).isZero();
        assertThat(shell.capsim(SWEEP + " --expect energy<1uJ").status()).isEqualTo(1);
    }

    @Test
    void progressIsDrawnOnlyAtATerminal() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        Main.run(new Console(OutputStream.nullOutputStream(), err, shell.folder(), true), SWEEP.split(" ", -1));

        assertThat(err.toString(UTF_8)).contains("] 0/3 points").endsWith("\r\033[K");
        assertThat(shell.capsim(SWEEP).err()).isEmpty();
    }

    @Test
    void aFolderOfTracesIsSweptAndOneThatIsAddedRunsAlone() throws IOException {
        Path traces = Files.createDirectory(shell.folder().resolve("traces"));
        String sweep = "sweep traces --platform rk3399 --vary *.util_min=0,1024 --minimize energy --out rows.csv";
        shell.capsim("run w.json --platform rk3399 --out made --ftrace --runs 2");
        Files.copy(shell.folder().resolve("made/run-1/trace.txt"), traces.resolve("one.txt"));
        shell.write("traces/notes.json", "{}");
        shell.capsim(sweep);
        Files.copy(shell.folder().resolve("made/run-2/trace.txt"), traces.resolve("two.txt"));

        Ended ended = shell.capsim(sweep);

        assertThat(ended.err()).contains("rows.csv has 2 of the 4 points already", "and not notes.json");
        assertThat(ended.out())
                .startsWith("Best, ")
                .contains("2 workloads on rk3399: 2 settings")
                .contains("lowest energy on average: *.util_min=0 ");
        assertThat(Files.readAllLines(shell.folder().resolve("rows.csv")))
                .extracting(line -> line.split(",", -1)[3])
                .containsExactly("workload", "one.txt", "one.txt", "two.txt", "two.txt");
    }

    @Test
    void workloadsOfOneNameAreToldApartByTheirFolders() throws IOException {
        for (String folder : List.of("a", "b")) {
            Files.copy(
                    shell.folder().resolve("w.json"),
                    Files.createDirectory(shell.folder().resolve(folder)).resolve("w.json"));
        }

        assertThat(shell.capsim("sweep a b/w.json --platform rk3399 --vary hz=100 --format csv")
                        .out())
                .contains(",a/w.json,", ",b/w.json,");
    }

    @Test
    void theExitStatusSaysThatTheGoalsFigureIsUnknown() {
        assertThat(shell.capsim("sweep w.json --platform smp4 --vary hz=100 --minimize energy")
                        .status())
                .isEqualTo(1);
    }

    @Test
    @Timeout(120)
    void anInterruptedSweepSaysHowToResume() throws IOException, InterruptedException {
        Path rows = shell.folder().resolve("rows.csv");
        Path said = shell.folder().resolve("said");
        Process sweep = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "sweep",
                        "w.json",
                        "--platform",
                        "rk3399",
                        "--vary",
                        "ui.run=1..50000",
                        "--jobs",
                        "1",
                        "--out",
                        "rows.csv")
                .directory(shell.folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(said.toFile())
                .start();
        try {
            while (sweep.isAlive() && rows.toFile().length() < 1000) {
                Thread.sleep(20);
            }
        } finally {
            sweep.destroy();
        }
        sweep.waitFor();

        assertThat(said)
                .content()
                .matches(
                        "capsim: interrupted after \\d+ of 50000 points; they are in rows.csv, and the same command resumes the sweep\n");
    }
}
