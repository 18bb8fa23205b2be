package org.capsim.formats.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
    private static final String EVERYTHING = """
            {
              "version": 1,
              "arch": "riscv",
              "classes": ["rt", "cfs"],
              "plugin": "lib/mine.jar",
              "governor": "performance",
              "use": { "next-task": "mine" },
              "sysctl": { "kernel.sched_energy_aware": 0 },
              "set": { "irq_load_percent": "5" },
              "hz": 1000,
              "cpuset": ["0-1", "2-5"],
              "offline": [4, 5],
              "max-freq": { "0": 816000 },
              "caps": [{ "at": "1.5s", "cpu": 2, "khz": "1.2GHz", "source": "Firmware" }],
              "cgroups": { "/top-app": { "cpu.uclamp.min": 20, "cpu.uclamp.max": "max" } }
            }
            """;
    private static final Settings EXPECTED = Settings.DEFAULT
            .withArchitecture("riscv")
            .withClasses(List.of("rt", "cfs"))
            .withGovernor("performance")
            .withDecision("next-task", "mine")
            .withOption("sched_energy_aware", "0")
            .withOption("irq_load_percent", "5")
            .withOption("hz", "1000")
            .withCpusets(List.of(CpuSet.range(0, 1), CpuSet.range(2, 5)))
            .withOffline(CpuSet.of(4, 5))
            .withCap(FrequencyCap.of(0, 816_000))
            .withCap(new FrequencyCap(Duration.ofMillis(1500), 2, 1_200_000, FrequencyCap.Source.FIRMWARE))
            .withTaskGroup(new TaskGroup("/top-app", 205, 1024));

    @TempDir
    Path folder;

    @Test
    void aFileHoldsEverySettingAndFindsPluginsBesideItself() throws IOException {
        Path path = Files.writeString(folder.resolve("all.json"), EVERYTHING.replace("\n", "\r\n"), UTF_16);

        SettingsFile file = SettingsFile.read(path, Settings.DEFAULT);

        assertThat(file.settings()).isEqualTo(EXPECTED);
        assertThat(file.plugins()).containsExactly(folder.resolve("lib/mine.jar"));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void whatAFileDoesNotMentionStays() throws IOException {
        Path path = Files.writeString(folder.resolve("hz.json"), "{\"version\": 1, \"hz\": 100.0}");

        assertThat(SettingsFile.read(path, EXPECTED).settings()).isEqualTo(EXPECTED.withOption("hz", "100"));
    }

    @Test
    void writtenSettingsReadBackTheSameForEveryClamp() {
        Settings settings = EXPECTED;
        for (int clamp = 0; clamp <= 1024; clamp++) {
            settings = settings.withTaskGroup(new TaskGroup("/g" + clamp, clamp, 1024 - clamp));
        }

        assertThat(SettingsFile.parse(SettingsFile.toJson(settings), "s").settings())
                .isEqualTo(settings);
    }

    @Test
    void anUnknownKeyWarnsWithTheNearestKnownOne() {
        assertThat(SettingsFile.parse("{\"version\": 1, \"govenor\": \"powersave\"}", "s.json")
                        .warnings())
                .containsExactly("s.json:1:16: unknown key 'govenor' is ignored; did you mean 'governor'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'version': 2                                                  | upgrade capsim
            'version': 1, 'offline': '5-2'                                | is not a CPU list
            'version': 1, 'cpuset': [0, 1]                                | a CPU list in quotes for each partition
            'version': 1, 'max-freq': {'big': 5}                          | is not a CPU list
            'version': 1, 'caps': [{'at': 500, 'cpu': 0, 'khz': 1}]       | a time with its unit
            'version': 1, 'caps': [{'cpu': 0}]                            | has no 'khz'
            'version': 1, 'caps': [{'cpu': 0, 'khz': 1, 'source': 'bios'}] | cpufreq, thermal, hardware or firmware
            'version': 1, 'cgroups': {'/a': {'cpu.uclamp.min': 512}}      | a percentage from 0 to 100
            'version': 1, 'cgroups': {'a': {}}                            | start it with /
            """)
    void badInputNamesThePlaceAndTheCure(String members, String cure) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> SettingsFile.parse("{" + members + "}", "s.json"))
                .withMessageStartingWith("s.json:1:")
                .withMessageContaining(cure);
    }

    @ParameterizedTest
    @CsvSource({"2, PT2S", "16.6ms, PT0.0166S", "250 us, PT0.00025S", "10h, PT10H", "1MIN, PT1M", ".5s, PT0.5S"})
    void timesTakeAUnit(String text, Duration time) {
        assertThat(SettingText.duration(text)).isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource({"''", "-1s", "2 days", "'1,5s'", "1e3s", "99999999999999h"})
    void otherTextIsNoTime(String text) {
        assertThatExceptionOfType(InputException.class).isThrownBy(() -> SettingText.duration(text));
    }
}
