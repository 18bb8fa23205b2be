package org.capsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlatformCommandTest {
    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void anExportedBoardGivesTheSameReport() {
        Ended bundled = shell.capsim("platform x86-hybrid-smt --json --export mine.json");

        assertThat(bundled.status()).isZero();
        assertThat(shell.capsim("platform mine.json --json")).isEqualTo(bundled);
    }

    @Test
    void anExportNeverOverwritesItsBoard() {
        String board = "{\"capsim-board\": 1, \"cpus\": [{\"cpus\": 0}]}";
        shell.write("mine.json", board);

        assertThat(shell.capsim("platform mine.json --export mine.json").status())
                .isEqualTo(2);
        assertThat(shell.folder().resolve("mine.json")).hasContent(board);
    }

    @Test
    void eachPartitionHasItsOwnVerdictOnEas() {
        assertThat(shell.capsim("platform rk3399 --cpuset 0-1 --cpuset 2-5").out())
                .contains("root domain 0-1: off, as its CPUs all have the same capacity", "root domain 2-5: on");
    }

    @Test
    void aMisspeltKeyIsShownWithTheMistakeThatItCauses() {
        shell.write("mine.json", """
                {"capsim-board": 1,
                 "cpus": [{"cpus": 0, "capacity-dmips-mhz": 500}, {"cpus": 1, "capacity-dmips-mz": 900}]}
                """);

        assertThat(shell.capsim("platform mine.json").out())
                .contains("unknown key 'capacity-dmips-mz'", "capacity-dmips-mhz is missing on CPU 1");
    }
}
