package org.capsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunPicturesTest {
    private static final String RUN = "run w.json --platform rk3399";

    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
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
}
