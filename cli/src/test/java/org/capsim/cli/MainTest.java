package org.capsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.capsim.cli.Shell.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class MainTest {
    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void theVersionIsTheBuilds() {
        assertThat(shell.capsim("--version").out()).matches("capsim \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @ParameterizedTest
    @FieldSource("org.capsim.cli.Commands#NAMES")
    void eachCommandIsListedAndHasHelpWithAnExample(String command) {
        Ended help = shell.capsim(command + " --help");

        assertThat(help.status()).isZero();
        assertThat(help.out()).containsPattern("Examples?:\n +.*capsim " + command);
        assertThat(shell.capsim("help " + command)).isEqualTo(help);
        assertThat(shell.capsim("--help").out()).contains("\n  " + command + " ");
    }

    @Test
    void withoutACommandTheUsageIsAnError() {
        Ended ended = shell.capsim("");

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).startsWith("Usage: capsim COMMAND");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rnu                                                | did you mean 'run'?
            run w.json                                         | --platform
            run w.json --platfrom rk3399                       | did you mean --platform?
            run w.json w.json --platform rk3399                | one argument too many
            run gone.json --platform rk3399                    | capsim: gone.json: no such file
            run w.json --platform rk3939                       | did you mean 'rk3399'?
            run w.json --platform rk3399 --duration soon       | --duration: 'soon' is not a time
            run w.json --platform rk3399 --duration 0          | above zero
            run w.json --platform rk3399 --runs 0              | give 1 to 10000
            run w.json --platform rk3399 --seed x              | --seed: 'x' is not a whole number
            run w.json --platform rk3399 --offline 5-2         | --offline: '5-2' is not a CPU list
            run w.json --platform rk3399 --sysctl eas          | write one like sched_energy_aware=0
            run w.json --platform rk3399 --max-freq 4=fast     | --max-freq: 'fast' is not a frequency
            run w.json --platform rk3399 --ftrace              | name one with --out DIR
            run w.json --platform rk3399 --expect ui.late      | is not a condition
            explain w.json --platform rk3399 --cpu x           | --cpu: 'x' is not a whole number
            explain w.json --platform rk3399 --task iu         | did you mean 'ui'?
            compare w.json --platform rk3399 --against hz      | is not a change
            sweep w.json --platform rk3399 --vary hz=100 --out rows.xls | .csv or .jsonl
            sweep w.json --platform rk3399 --vary hz=100 --out w.json --format csv | is an input
            """)
    void badInputGetsOneLineWithTheCure(String line, String cure) {
        Ended ended = shell.capsim(line);

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).startsWith("capsim: ").contains(cure).hasLineCount(1);
    }

    @Test
    void aPluginThatCannotBeLoadedIsAFault() {
        shell.write("empty.jar", "not a jar");

        Ended ended = shell.capsim("run w.json --platform rk3399 --plugin empty.jar");

        assertThat(ended.status()).isEqualTo(3);
        assertThat(ended.err()).contains("empty.jar").hasLineCount(1);
    }

    @Test
    void aClosedPipeIsNoFaultAndHidesNoFailedExpectation() {
        assertThat(withBrokenOutput("Broken pipe", "run w.json --platform rk3399"))
                .isEqualTo(new Ended(0, "", ""));
        assertThat(withBrokenOutput("Broken pipe", "run w.json --platform rk3399 --expect loops<1"))
                .isEqualTo(new Ended(1, "", ""));
        assertThat(withBrokenOutput("Broken pipe", "sweep w.json --platform rk3399 --vary ui.run=1..99 --format csv"))
                .isEqualTo(new Ended(0, "", ""));
    }

    @Test
    void aFullDiskUnderStandardOutputIsReported() {
        Ended ended = withBrokenOutput("No space left on device", "run w.json --platform rk3399");

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.err()).contains("standard output cannot be written (No space left on device)");
    }

    private Ended withBrokenOutput(String reason, String line) {
        OutputStream broken = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(reason);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                write(0);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        return new Ended(Main.run(shell.folder(), broken, err, line.split(" ", -1)), "", err.toString(UTF_8));
    }
}
