package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.capsim.api.InputException;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BoardJsonTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.capsim.formats.Platforms#bundledNames")
    void aBundledBoardSaysWhereItIsFromAndSurvivesAnExport(String name) throws IOException {
        Platform board = Platforms.find(name);

        assertThat(board.name()).isEqualTo(name);
        assertThat(board.provenance())
                .containsAnyOf("Illustrative", "Figures from Linux", "MIT)", "BSD-3-Clause)", "Apache-2.0)");
        assertThat(board.notes()).noneMatch(note -> note.contains("unknown key"));
        assertThat(read(Platforms.toJson(board))).isEqualTo(board);
    }

    @Test
    void everyBundledFileIsListed() {
        assertThat(Path.of("src/main/resources/org/capsim/formats/boards")
                        .toFile()
                        .list())
                .containsExactlyInAnyOrderElementsOf(Platforms.bundledNames().stream()
                        .map(name -> name + ".json")
                        .toList());
    }

    @Test
    void eachEntryIsAClusterWithItsOwnCacheUnlessItSaysOtherwise() throws IOException {
        Platform board = read("{'capsim-board': 1, 'cpus': [{'cpus': '0,3'}, {'cpus': [1]}, {'cpus': 2, 'cache': 0}]}");

        assertThat(board.name()).isEqualTo("mine");
        assertThat(board.cpus()).extracting(cpu -> cpu.place().cluster()).containsExactly(0, 1, 2, 0);
        assertThat(board.cpus()).extracting(cpu -> cpu.place().cache()).containsExactly(0, 1, 0, 0);
    }

    @Test
    void idleStatesGetWfiInFrontUnlessTheyStartWithAShallowState() throws IOException {
        Platform board = read("""
                {'capsim-board': 1, 'cpus': [{'cpus': '0-1', 'vendor': 'AMD'}], 'idle-states': [
                  {'cpus': '0', 'states': [{'name': 'off', 'entry-latency-us': 10, 'exit-latency-us': 20, 'min-residency-us': 90}]},
                  {'cpus': '1', 'states': [{'name': 'POLL', 'exit-latency-us': 0, 'min-residency-us': 0, 'microwatts': 900}]}]}
                """);

        assertThat(board.cpus().get(0).idleStates()).containsExactly(IdleState.WFI, new IdleState("off", 10, 20, 90));
        assertThat(board.cpus().get(1).idleStates())
                .containsExactly(new IdleState("POLL", 0, 0, 0, 0, false, OptionalLong.of(900)));
        assertThat(board.cpus().get(0).x86().vendor()).isEqualTo(X86Figures.Vendor.AMD);
        assertThat(read(Platforms.toJson(board))).isEqualTo(board);
    }

    @Test
    void theExampleIsACleanBoard() {
        Platform board = Platforms.read(Path.of("../../examples/boards/two-and-one.json"));

        assertThat(board.frequencyDomains()).hasSize(2).allMatch(domain -> domain.hasPower());
        assertThat(board.notes()).isEmpty();
    }

    @Test
    void anUntidyFileIsTheSameBoard() throws IOException {
        Platform board = Platforms.find("rk3399");
        String untidy = "// edited\n"
                + Platforms.toJson(board)
                        .replace("485", "\"485\"")
                        .replace(": 436", ": 436,")
                        .replace("arm64", "ARM64");

        assertThat(Platforms.read(Files.writeString(folder.resolve("b"), untidy.replace("\n", "\r\n"), UTF_16)))
                .isEqualTo(board);
    }

    @Test
    void anUnknownKeyIsNotedWithTheNearestOne() throws IOException {
        assertThat(read("{'capsim-board': 1, 'cpus': [{'cpus': '0', 'capacity_dmips_mhz': 5}]}")
                        .notes())
                .singleElement()
                .asString()
                .contains("mine.json:1:44", "did you mean 'capacity-dmips-mhz'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'capsim-board': 2}                                          | upgrade capsim
            {'tasks': {}}                                                | an rt-app workload, not a board
            {'cpus': []}                                                 | has no 'capsim-board'
            {'capsim-board': 1, 'cpus': []}                              | no entry describes CPU 0
            {'capsim-board': 1, 'cpus': [{'cpus': '0,2'}]}               | no entry describes CPU 1
            {'capsim-board': 1, 'cpus': [{'cpus': '0-1'}, {'cpus': 1}]}  | CPU 1 is in an earlier entry
            {'capsim-board': 1, 'cpus': [{'cpus': '0-99999'}]}           | of CPUs below 4096
            {'capsim-board': 1, 'cpus': [{'cpus': 0}], 'smt-siblings': ['0-1']} | the board has no CPU 1
            """)
    void aBadBoardIsRefusedAtItsPlace(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mine.json:1:")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'khz': []                          | at least one CPU and one frequency
            'khz': [5, 5]                      | 5 kHz twice
            'khz': [1.5]                       | a whole number
            'khz': [5, 6], 'microwatts': [1]   | 1 powers for 2 frequencies
            """)
    void aBadFrequencyDomainIsRefusedAtItsPlace(String members, String message) {
        aBadBoardIsRefusedAtItsPlace(
                "{'capsim-board': 1, 'cpus': [{'cpus': 0}], 'frequency-domains': [{'cpus': 0, " + members + "}]}",
                message);
    }

    @Test
    void aFloodOfUnknownKeysIsRefused() {
        aBadBoardIsRefusedAtItsPlace("{'capsim-board': 1" + ", 'x': 1".repeat(20_000) + "}", "limit of 20000");
    }

    @Test
    void aFileBeatsABundledBoardOfItsNameButAFolderDoesNot() throws IOException {
        Files.writeString(folder.resolve("smp4"), Platforms.toJson(Platforms.find("single")));
        Files.createDirectory(folder.resolve("rk3399"));

        assertThat(Platforms.find("smp4", folder).name()).isEqualTo("single");
        assertThat(Platforms.find("rk3399", folder).cpus()).hasSize(6);
    }

    @Test
    void aMistypedNameGetsTheNearestBoard() {
        assertThatThrownBy(() -> Platforms.find("hikey690", folder)).hasMessageContaining("did you mean 'hikey960'?");
        assertThatThrownBy(() -> Platforms.find("gone.dtb", folder)).hasMessageContaining("gone.dtb: no such file");
    }

    private Platform read(String text) throws IOException {
        return Platforms.read(Files.writeString(folder.resolve("mine.json"), text));
    }
}
