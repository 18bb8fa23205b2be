package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the JSON report of the bundled boards to what Linux 6.12 showed when it booted their device trees. */
class RecordedTopologiesTest {
    private static final Path RECORDS = Path.of("src/test/resources/linux-topologies");
    private static final List<String> UNRECORDED_FLAGS = List.of("SD_PREFER_SIBLING");

    static List<String> records() {
        return Arrays.stream(RECORDS.toFile().list()).sorted().toList();
    }

    @ParameterizedTest
    @MethodSource("records")
    void theReportAgreesWithLinux(String record) {
        JsonValue linux = Json.read(RECORDS.resolve(record));
        Platform board = Platforms.find(record.replaceFirst("[+.].*", ""));
        Settings settings = settings(words(linux.find("options")));

        JsonValue report = Json.parse(
                BoardReport.of(board, Simulation.on(board).settings(settings).boot())
                        .json(),
                "report");

        // A record leaves out the offline CPUs, which are the last ones.
        int online = report.get("online").elements().size();
        assertThat(words(report.find("capacity")).subList(0, online)).isEqualTo(words(linux.find("capacity")));
        assertThat(domains(report).subList(0, online)).isEqualTo(domains(linux));
        assertThat(report.get("eas").asBoolean()).isEqualTo(linux.get("eas").asBoolean());
        assertThat(policies(report)).startsWith(policies(linux).toArray(String[]::new));
    }

    private static Settings settings(List<String> options) {
        Settings settings = Settings.DEFAULT;
        for (int i = 0; i < options.size(); i += 2) {
            String value = options.get(i + 1);
            settings = switch (options.get(i)) {
                case "--cpuset" -> settings.withCpuset(CpuSet.parse(value));
                case "--offline" -> settings.withOffline(CpuSet.parse(value));
                default -> settings.withGovernor(value);
            };
        }
        return settings;
    }

    private static List<List<String>> domains(JsonValue topology) {
        return topology.get("domains").elements().stream()
                .map(levels -> levels.elements().stream()
                        .map(domain -> domain.get("level").asString()
                                + words(domain.find("cpus"))
                                + words(domain.find("flags")).stream()
                                        .filter(flag -> !UNRECORDED_FLAGS.contains(flag))
                                        .sorted()
                                        .toList())
                        .toList())
                .toList();
    }

    private static List<String> policies(JsonValue topology) {
        return topology.get("policies").elements().stream()
                .map(policy ->
                        words(policy.find("cpus")) + " " + words(policy.find("khz")) + words(policy.find("microwatts")))
                .toList();
    }

    private static List<String> words(Optional<JsonValue> list) {
        return list.stream()
                .flatMap(value -> value.elements().stream())
                .map(JsonValue::asString)
                .toList();
    }
}
