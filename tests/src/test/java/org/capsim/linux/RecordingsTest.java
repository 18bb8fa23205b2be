package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file holds a workload and the range of each figure in ten runs of Linux 6.12; see docs/accuracy.md. */
class RecordingsTest {
    private static final int RUNS = 5;
    private static final Margin PLACEMENT = new Margin(0, 0.07);
    private static final Map<String, Margin> MARGINS = Map.of(
            "cpu_ms", new Margin(0.03, 5),
            "loops", new Margin(0.03, 2),
            "run_us", new Margin(0.05, 30),
            "util", new Margin(0.05, 15),
            "wake_latency_us", new Margin(0.25, 100),
            "late_share", new Margin(0, 0.03),
            "energy_mj", new Margin(0.04, 0),
            "frequency_share", new Margin(0, 0.03),
            "overutilized_share", new Margin(0, 0.1),
            "migrations", new Margin(0.35, 10));

    private record Margin(double relative, double absolute) {
        double around(double value) {
            return Math.max(value * relative, absolute);
        }
    }

    static List<Path> recordings() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("tests/src/test/resources/recordings"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void theMedianOfFiveRunsLiesInLinuxsRange(Path file) throws IOException {
        JsonNode recording = new ObjectMapper().readTree(file.toFile());
        Simulation simulation = Simulation.on(
                        Platforms.find(recording.get("board").asText()))
                .settings(settings(recording.get("options")));
        Workload workload = Workloads.parse(recording.get("workload").toString(), file.toString());
        List<RunFigures> runs = new ArrayList<>();
        for (int seed = 1; seed <= RUNS; seed++) {
            runs.add(new RunFigures());
            simulation.seed(seed).listener(runs.get(seed - 1)).run(workload);
        }

        assertThat(recording.get("linux")).isNotEmpty();
        SoftAssertions.assertSoftly(softly -> recording
                .get("linux")
                .properties()
                .forEach(figure -> {
                    String name = figure.getKey();
                    Margin margin = MARGINS.getOrDefault(name.substring(name.indexOf('/') + 1), PLACEMENT);
                    double low = figure.getValue().get(0).asDouble();
                    double high = figure.getValue().get(1).asDouble();
                    double median = runs.stream()
                            .mapToDouble(run -> run.get(name))
                            .sorted()
                            .toArray()[RUNS / 2];
                    softly.assertThat(median).as(name).isBetween(low - margin.around(low), high + margin.around(high));
                }));
    }

    private static Settings settings(JsonNode options) {
        Settings settings = Settings.DEFAULT.withDecision("cpuidle", "none");
        for (int i = 0; i < options.size(); i += 2) {
            String value = options.get(i + 1).asText();
            int equals = value.indexOf('=');
            settings = switch (options.get(i).asText()) {
                case "--cpuset" -> settings.withCpuset(CpuSet.parse(value));
                case "--max-freq" ->
                    settings.withCap(FrequencyCap.of(
                            Integer.parseInt(value.substring(0, equals)),
                            Integer.parseInt(value.substring(equals + 1))));
                default -> throw new IllegalArgumentException(options.toString());
            };
        }
        return settings;
    }
}
