package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.notes;
import static org.capsim.boards.BoardCommands.numbers;
import static org.capsim.boards.BoardCommands.platform;
import static org.capsim.boards.BoardCommands.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trees and captures that are easy to misread. Each .dtb is compiled from the .dts beside it. */
class WhatLinuxDerivesTest {
    @Test
    void anArtificialEnergyModelGivesCostsAndNoEnergy() {
        JsonNode report = platform("intel-artificial-em.tar.gz");
        JsonNode run = json("run light.json --platform intel-artificial-em.tar.gz");

        assertThat(numbers(report.at("/policies/0/khz"))).startsWith(400_000).endsWith(4_800_000);
        assertThat(numbers(report.at("/policies/2/khz"))).endsWith(3_600_000);
        assertThat(numbers(report.at("/policies/0/cost"))).startsWith(6).endsWith(9);
        assertThat(numbers(report.at("/policies/2/cost"))).startsWith(4).endsWith(7);
        assertThat(run.path("eas").asBoolean()).isTrue();
        assertThat(run.path("energyMj").isNull()).isTrue();
        assertThat(run.at("/tasks/0/shareByCapacity/614").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void x86CapacitiesCountWithoutAListOfECores() {
        JsonNode report = platform("intel-no-cpu-atom.tar.gz");

        assertThat(numbers(report.path("capacity"))).containsExactly(1024, 1024, 614, 614);
        assertThat(report.path("speed")).isEqualTo(report.path("capacity"));
    }

    @Test
    void aHighestPerfOf255IsNoFigure() {
        JsonNode report = platform("highest-perf-255.tar.gz");

        assertThat(numbers(report.path("speed"))).containsExactly(1024, 1024, 576, 576);
        assertThat(notes(report)).anyMatch(note -> note.contains("255") && note.contains("estimated"));
    }

    @Test
    void littleCpusStayLittleWhileTheBigOnesAreOffline() {
        JsonNode report = platform("big-cluster-offline.tar.gz");

        assertThat(numbers(report.path("capacity"))).containsExactly(256, 256, 1024, 1024);
        assertThat(notes(report)).anyMatch(note -> note.startsWith("CPUs 2-3 are present but were offline"));
    }

    @Test
    void policiesOfOnePerformanceDomainShareAClock() {
        JsonNode report = platform("scmi-per-cpu-policies.tar.gz");

        assertThat(report.path("policies").findValues("cpus"))
                .map(BoardCommands::numbers)
                .containsExactly(List.of(0, 1), List.of(2, 3));
        assertThat(notes(report)).anyMatch(note -> note.contains("several cpufreq policies"));
    }

    @Test
    void aFileWithTwoTreesNamesThemAndLetsTheUserChoose() {
        assertThat(notes(platform("two-trees.dtb"))).anyMatch(note -> note.contains("#1 'first-soc', #2 'second-soc'"));
        assertThat(platform("two-trees.dtb#2").path("provenance").asText()).contains("second-soc");
        assertThat(platform("two-trees.dtb#second")).isEqualTo(platform("two-trees.dtb#2"));
        assertThat(refusal("platform two-trees.dtb#soc")).contains("2 trees match 'soc'");
    }

    @Test
    void anImageIsNotOverwrittenByTheExportOfOneOfItsTrees(@TempDir Path folder) throws IOException {
        Path image = Files.copy(BoardCommands.FOLDER.resolve("two-trees.dtb"), folder.resolve("dtb.img"));

        assertThat(refusal("platform " + image + "#2 --export " + image)).contains("is an input");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import trace.txt --platform dtb.img#2 -o dtb.img",
                "sweep trace.txt --recorded-on dtb.img#2 --vary hz=100 --format csv --out dtb.img"
            })
    void anImageIsNotOverwrittenByWorkOnATraceOfOneOfItsTrees(String line, @TempDir Path folder) throws IOException {
        Path original = BoardCommands.FOLDER.resolve("two-trees.dtb");
        Path image = Files.copy(original, folder.resolve("dtb.img"));
        Files.copy(BoardCommands.FOLDER.resolve("light.json"), folder.resolve("w.json"));
        Command.in(folder, "run w.json --platform dtb.img#2 --out . --ftrace").succeeded();

        assertThat(Command.in(folder, line).err()).contains("is an input");
        assertThat(image).hasSameBinaryContentAs(original);
    }

    @Test
    void theAdvisedRevisionBringsTheFrequenciesAndEas() {
        String flag = "--board opp-supported-hw=0x1+0x1";
        JsonNode report = platform("supported-hw-every-chip.dtb " + flag);

        assertThat(notes(platform("supported-hw-every-chip.dtb"))).anyMatch(note -> note.endsWith(flag));
        assertThat(numbers(report.path("capacity"))).containsExactly(256, 1024);
        assertThat(report.path("eas").asBoolean()).isTrue();
        assertThat(notes(report)).noneMatch(note -> note.contains("opp-supported-hw"));
        assertThat(refusal("platform supported-hw-every-chip.dtb --board opp-supported-hw=0x100+0x1"))
                .contains("no operating point of CPU 0 supports");
    }

    @Test
    void aPointAboveItsRegulatorsRangeIsDropped() {
        JsonNode report = platform("regulator-limit.dtb");

        assertThat(numbers(report.path("capacity"))).containsExactly(512, 1024);
        assertThat(notes(report)).anyMatch(note -> note.contains("Linux drops 2000000 kHz"));
    }

    @Test
    void theBootCpuIsCpuZero() {
        assertThat(numbers(platform("boot-cpu-1.dtb").path("capacity"))).containsExactly(1024, 256);
    }

    @Test
    void aCpuOutsideTheMapHasNextToNoCapacityButItsFullSpeed() {
        JsonNode report = platform("cpu-outside-map.dtb");

        assertThat(numbers(report.path("capacity"))).containsExactly(256, 1024, 1);
        assertThat(numbers(report.path("speed"))).containsExactly(256, 1024, 1024);
        assertThat(notes(report)).anyMatch(note -> note.contains("a capacity of 0 to /cpus/cpu@2"));
    }

    @Test
    void aFolderLikeProcDeviceTreeIsATree() {
        assertThat(platform("proc-device-tree").path("provenance").asText()).startsWith("The device tree of");
    }

    @Test
    void aLittleClusterThatIsNeverTheCheaperIsPointedOut() {
        assertThat(notes(platform("rk3588")))
                .anyMatch(note -> note.contains("never costs less on CPUs 0-3") && note.contains("4716 against 4442"));
        assertThat(notes(platform("rk3399"))).isEmpty();
    }

    @Test
    void differentCoresOfEqualCapacityArePointedOut() {
        assertThat(notes(platform("rk3399 --board capacity-dmips-mhz=1024,top-khz=1416000")))
                .anyMatch(note -> note.contains("different types (arm,cortex-a53, arm,cortex-a72)"));
    }
}
