package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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
}
