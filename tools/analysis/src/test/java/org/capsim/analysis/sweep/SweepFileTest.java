package org.capsim.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.sweep.SweepTest.HEAVY;
import static org.capsim.analysis.sweep.SweepTest.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepFileTest {
    private final Sweep sweep =
            sweep(HEAVY.withRuns(2), Goal.NONE.minimizing("energy"), "governor=turbo,performance", "ui.cpus=0|2,3");
    private final List<SweepRow> ran = new ArrayList<>();
    private Path path;

    @BeforeEach
    void nameTheFile(@TempDir Path folder) {
        path = folder.resolve("new/rows");
    }

    @ParameterizedTest
    @EnumSource
    void aSweepCutOffInMidLineResumesToTheSameBytesAndConclusion(RowFormat format) throws IOException {
        String conclusion = run(sweep, format).text();
        String whole = Files.readString(path);
        Files.writeString(path, whole.substring(0, whole.length() - 20));

        SweepResult resumed = run(sweep, format);

        assertThat(ran).extracting(SweepRow::label).containsExactly("governor=performance, ui.cpus=2,3");
        assertThat(path).hasContent(whole);
        assertThat(resumed.text()).isEqualTo(conclusion);
    }

    @Test
    void eachRowIsOnDiskBeforeTheNextIsReported() {
        List<Long> sizes = new ArrayList<>();
        try (SweepFile file = SweepFile.open(path, RowFormat.CSV, sweep, List.of())) {
            file.run(2, row -> sizes.add(path.toFile().length()));
        }

        assertThat(sizes).hasSize(4).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aWiderSweepRunsOnlyTheNewPoints() {
        run(sweep(HEAVY, Goal.NONE, "ui.run=100,300"), RowFormat.CSV);

        SweepResult wider = run(sweep(HEAVY, Goal.NONE, "ui.run=100..300:100"), RowFormat.CSV);

        assertThat(ran).extracting(SweepRow::label).containsExactly("ui.run=200");
        assertThat(wider.rows()).extracting(SweepRow::label).containsExactly("ui.run=100", "ui.run=200", "ui.run=300");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ui.period=9000", "cpu2.power-percent=90", "hz=100"})
    void rowsFromOtherInputsAreNotMixedIn(String change) throws IOException {
        run(sweep(HEAVY, Goal.NONE, "ui.run=100"), RowFormat.CSV);

        assertLeftAlone(sweep(HEAVY.with(changes(change)), Goal.NONE, "ui.run=100"), "from a sweep with other inputs");
    }

    @Test
    void rowsThatTheModelNoLongerGivesAreNotMixedIn() throws IOException {
        Sweep one = sweep(HEAVY, Goal.NONE, "ui.run=80..100");
        run(one, RowFormat.CSV);
        Files.writeString(path, Files.readString(path).replace(",100,", ",100,1"));

        assertLeftAlone(one, "gives other figures");
    }

    @ParameterizedTest
    @ValueSource(strings = {"my,own\n1,2\n", "notes without a line break"})
    void anotherFileIsLeftAlone(String content) throws IOException {
        Files.createDirectories(path.getParent());
        Files.writeString(path, content);

        assertLeftAlone(sweep, "not what a sweep writes");
    }

    @Test
    void twoSweepsCannotShareAFile() {
        try (SweepFile first = SweepFile.open(path, RowFormat.CSV, sweep, List.of())) {
            assertThat(first.resumed()).isZero();
            assertThatExceptionOfType(InputException.class)
                    .isThrownBy(() -> run(sweep, RowFormat.CSV))
                    .withMessageContaining("another sweep is writing it");
        }
    }

    private void assertLeftAlone(Sweep other, String message) throws IOException {
        String before = Files.readString(path);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> run(other, RowFormat.CSV))
                .withMessageContaining(message);
        assertThat(Files.readString(path)).isEqualTo(before);
    }

    private SweepResult run(Sweep which, RowFormat format) {
        ran.clear();
        try (SweepFile file = SweepFile.open(path, format, which, List.of())) {
            return file.run(2, ran::add);
        }
    }
}
