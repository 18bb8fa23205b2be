package org.capsim.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.sweep.SweepPoint;
import org.capsim.api.Settings;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.capsim.support.Command;
import org.capsim.support.ProjectFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the releases wrote. They are never written anew: a test that fails here has found a broken promise. */
@ParameterizedClass
@MethodSource("releases")
class ReleasedFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** For each file of JSON output that a release may have, the command that wrote it. */
    private static final Map<String, String> COMMANDS = Map.of(
            "summary.json", "run workload.json --platform board.json --settings settings.json --runs 2",
            "platform.json", "platform board.json",
            "boards.json", "platform",
            "comparison.json", "compare workload.json --platform board.json --against governor=performance --runs 2",
            "explanation.json", "explain workload.json --platform board.json --task ui --duration 60ms",
            "explanation-of-cpu.json", "explain workload.json --platform board.json --cpu 4 --duration 60ms",
            "explanation-of-moment.json",
                    "explain workload.json --platform board.json --task ui --at 17ms --duration 60ms",
            "sweep-result.json",
                    "sweep workload.json --platform board.json --vary ui.util_min=0,512 --expect ui.late<50% --minimize energy",
            "replay.json", "replay frames.trace.txt");

    /** These are still recognized, but new rows would not compare with theirs: a cgroup now starts with its burst saved up. */
    private static final Set<String> OUTDATED_BY_A_MENDED_RULE = Set.of("07c776a/sweep.csv");

    private final Path release;

    @TempDir
    Path folder;

    ReleasedFilesTest(String commit) {
        release = Path.of("tests/src/test/resources/released", commit);
    }

    /** Returns the short hash of each released commit, so that a release without files fails. */
    static Stream<String> releases() {
        return ProjectFiles.read(Path.of(".ci/released")).lines().map(hash -> hash.substring(0, 7));
    }

    @BeforeEach
    void copyTheFiles() throws IOException {
        try (Stream<Path> files = Files.list(release)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"board.json", "x86-board.json"})
    void aBoardLosesNothing(String file) throws IOException {
        assertThat(JSON.readTree(Platforms.toJson(Platforms.read(release.resolve(file)))))
                .isEqualTo(released(file));
    }

    @Test
    void settingsLoseNothing() throws IOException {
        SettingsFile file = SettingsFile.read(release.resolve("settings.json"), Settings.DEFAULT);

        assertThat(file.warnings()).isEmpty();
        assertThat(leaves(JSON.readTree(SettingsFile.toJson(file.settings()))))
                .containsAllEntriesOf(leaves(released("settings.json")));
    }

    @Test
    void anImportedWorkloadRuns() throws IOException {
        JsonNode summary = JSON.readTree(capsim("run imported.json --platform board.json --duration 100ms --json"));

        assertThat(summary.path("tasks"))
                .hasSameSizeAs(released("imported.json").path("tasks"));
    }

    @Test
    void aSweepPointHoldsWhatItWasMadeFrom() {
        SweepPoint point = SweepPoint.fromJson(ProjectFiles.read(release.resolve("sweep-point.json")));

        assertThat(point.board()).isEqualTo(Platforms.read(release.resolve("board.json")));
        assertThat(point.settings())
                .isEqualTo(SettingsFile.read(release.resolve("settings.json"), Settings.DEFAULT)
                        .settings());
        assertThat(point.workload().tasks().get(0).request().utilMin()).hasValue(512);
        assertThat(point.run(Plugins.builtIn()).figures()).containsOnlyKeys(point.metrics());
    }

    @ParameterizedTest
    @CsvSource({
        "sweep.csv, --platform board.json --settings settings.json --runs 2",
        "sweep.jsonl, --platform board.json",
        "sweep-of-bundled-board.csv, --platform rk3399"
    })
    void aWiderSweepKeepsEveryRowAndAddsItsOwn(String file, String options) {
        String before = ProjectFiles.read(release.resolve(file));
        String command = "sweep workload.json --vary ui.util_min=0,512,1024 --out " + file + " " + options;
        if (OUTDATED_BY_A_MENDED_RULE.contains(release.getFileName() + "/" + file)) {
            assertThat(Command.in(folder, command).err()).contains("from a capsim that gives other figures");
            assertThat(ProjectFiles.read(folder.resolve(file))).isEqualTo(before);
            return;
        }

        capsim(command);

        assertThat(ProjectFiles.read(folder.resolve(file)))
                .startsWith(before)
                .hasLineCount((int) before.lines().count() + 1);
    }

    @Test
    void aSweepOfThreadsThatWakeEachOtherGoesOnAsItBegan() throws IOException {
        String file = "sweep-of-pipeline.csv";
        assumeTrue(Files.exists(release.resolve(file)));

        Command wider = Command.in(
                        folder,
                        "sweep pipeline.json --platform rk3399 --cpuidle none --vary ui.util_min=0,512,1024 --out "
                                + file)
                .succeeded();

        assertThat(wider.err()).contains("goes on with ipi_latency_ns=0");
        assertThat(Files.readString(folder.resolve(file)))
                .startsWith(Files.readString(release.resolve(file)))
                .containsOnlyOnce("ipi_latency_ns")
                .hasLineCount(4);
    }

    @TestFactory
    Stream<DynamicTest> aProgramThatReadsTheOutputFindsEveryFieldWithItsType() {
        return COMMANDS.keySet().stream()
                .sorted()
                .filter(file -> Files.exists(release.resolve(file)))
                .map(file -> dynamicTest(file, () -> {
                    JsonNode today = JSON.readTree(capsim(COMMANDS.get(file) + " --json"));

                    assertThat(today.path("schemaVersion"))
                            .isEqualTo(released(file).path("schemaVersion"));
                    assertThat(fields(today)).containsAll(fields(released(file)));
                }));
    }

    private String capsim(String line) {
        return Command.in(folder, line).succeeded().out();
    }

    private JsonNode released(String file) throws IOException {
        return JSON.readerFor(JsonNode.class)
                .with(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .readTree(ProjectFiles.read(release.resolve(file)));
    }

    /** Returns the path and the type of each field, whatever its place in a list. */
    private static Set<String> fields(JsonNode document) {
        return leaves(document).entrySet().stream()
                .map(leaf -> leaf.getKey().replaceAll("\\[\\d+]", "[]") + ": "
                        + leaf.getValue().getNodeType())
                .collect(Collectors.toSet());
    }

    private static Map<String, JsonNode> leaves(JsonNode document) {
        Map<String, JsonNode> leaves = new TreeMap<>();
        collect(document, "", leaves);
        return leaves;
    }

    private static void collect(JsonNode node, String path, Map<String, JsonNode> leaves) {
        if (node.isValueNode()) {
            leaves.put(path, node);
        }
        node.forEachEntry((key, member) -> collect(member, path + "." + key, leaves));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(node.get(i), path + "[" + i + "]", leaves);
        }
    }
}
