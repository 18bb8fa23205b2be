package org.capsim.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.support.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One vocabulary of keys, whatever the command and whoever declares the key. */
class KeysTest {
    private static final String UI = "ui.json --platform rk3399 --duration 500ms ";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        for (String name : List.of("ui.json", "frames.trace.txt")) {
            Files.copy(Path.of("examples", name), folder.resolve(name));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ui.util_min=512",
                "governor=performance",
                "cpu4.max-freq=816000",
                "next-task=cfs",
                "cpu0-3.capacity-dmips-mhz=300",
                "cpu4.thermal-cap=600MHz@100ms",
                "platform=rk3588"
            })
    void aKeyChangesARunAsItChangesAComparisonAndASweep(String change) throws IOException {
        String[] pair = change.split("=", 2);
        Files.writeString(
                folder.resolve("s.json"), "{\"version\": 1, \"set\": {\"" + pair[0] + "\": \"" + pair[1] + "\"}}");
        double energy = energy("--set " + change);
        assertThat(energy).isNotEqualTo(energy("--seed 1")).isEqualTo(energy("--settings s.json"));
        for (String variant : List.of(change, "settings=s.json")) {
            assertThat(capsim("compare " + UI + "--runs 1 --figure energy --json --against " + variant)
                            .json()
                            .findValues("mean")
                            .get(1)
                            .doubleValue())
                    .isCloseTo(energy, within(1e-5));
            assertThat(capsim("sweep " + UI + "--json --vary " + variant).number("/judged/0/figures/energy/mean"))
                    .isCloseTo(energy, within(1e-5));
        }
    }

    @Test
    void aSweepsWinnerCanBePastedOrWrittenAsAFile() {
        JsonNode sweep = capsim(
                        "sweep " + UI
                                + "--kernel 6.1 --vary ui.util_min=256,512 --vary cpu4.max-freq=816000,1200000 --minimize energy --confirm 0 --json --export-settings out/best.json")
                .json();
        double least = sweep.get("judged").findValues("energy").stream()
                .mapToDouble(figure -> figure.get("mean").doubleValue())
                .min()
                .orElseThrow();
        Command pasted = Command.in(
                folder,
                Stream.concat(
                                Stream.of(("run " + UI + "--kernel 6.1 --json --set").split(" ", -1)),
                                Stream.of(sweep.get("best").asText()))
                        .toList());
        assertThat(pasted.number("/energyMj"))
                .isCloseTo(least, within(1e-5))
                .isEqualTo(energy("--settings out/best.json"));
    }

    @Test
    void theRecordOfARunCanBePastedToo() {
        String words = capsim(
                        "run " + UI
                                + "--set ui.taskgroup=/app,/app.cpu.uclamp.min=30 --set cpu4.min-freq=1GHz@0.1s --offline 3 --classes rt,cfs")
                .succeeded()
                .words();
        String keys = words.replaceFirst(".*Run by capsim \\S+ with (.*) and the built-in plugins.*", "$1");
        assertThat(keys).contains("ui.taskgroup=/app");
        assertThat(Command.in(
                                folder,
                                List.of("run", "ui.json", "--platform", "rk3399", "--duration", "500ms", "--set", keys))
                        .words())
                .isEqualTo(words);
    }

    @Test
    void everyCommandTakesEveryKey() {
        assertThat(capsim("explain " + UI + "--task ui --details --set ui.util_min=512")
                        .succeeded()
                        .words())
                .contains("ui.util_min=512");
        assertThat(capsim("replay frames.trace.txt --json --set ui-0.cpus=4-5")
                        .json()
                        .get("edits")
                        .toString())
                .contains("ui-0.cpus=4-5");
        assertThat(capsim("import frames.trace.txt --set ui-0.util_min=300")
                        .json()
                        .at("/tasks/ui-0/util_min")
                        .intValue())
                .isEqualTo(300);
        assertThat(capsim("platform rk3399 --set cpu0-3.capacity-dmips-mhz=300").out())
                .isEqualTo(capsim("platform rk3399 --board cpu0-3.capacity-dmips-mhz=300")
                        .out())
                .isNotEqualTo(capsim("platform rk3399").out());
        assertThat(capsim("platform rk3399 --set ui.util_min=1").succeeded().err())
                .contains("ui.util_min has no effect");
    }

    @Test
    void aValueKnowsWhereItCameFrom() throws IOException {
        Files.writeString(folder.resolve("s.json"), "{\"version\": 1, \"hz\": 300,\n\"set\": {\"iu.util_min\": 1}}");
        assertThat(capsim("keys --kernel 6.1 --settings s.json --max-freq 4=816000")
                        .out())
                .contains(
                        "hz=300, from s.json:1:16",
                        "cpu4.max-freq=816000, from --max-freq",
                        "next-task=cfs, from kernel 6.1",
                        "sched_energy_aware=1, by default",
                        "In Linux: /proc/sys/kernel/sched_energy_aware");
        assertThat(capsim("run " + UI + "--settings s.json").err()).contains("s.json:2:9: ", "did you mean 'ui'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
   govenor=performance            | did you mean 'governor'?
   ui.util_mn=1                   | did you mean 'ui.util_min'?
   cpu4.up_treshold=50            | did you mean 'cpu4.up_threshold'?
   /app.cpu.wieght=50             | did you mean '/app.cpu.weight'?
   max-freq=816000                | write it as cpuN.max-freq
   /app.cpu.uclamp.colocate=1     | only in Android's and vendors' kernels
   """)
    void anUnknownKeyGetsTheOneThatWasMeant(String change, String cure) {
        assertThat(capsim("run " + UI + "--set " + change).err()).contains(cure);
        assertThat(capsim("compare " + UI + "--against " + change).err()).contains(cure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
   ui.taskgroup=/a/b  | /a/b.cpu.uclamp.min=50           | raise /a.cpu.uclamp.min too
   ui.taskgroup=/a,/a.cpu.uclamp.max=20,ui.util_min=300 | ui.util_min=600 | /a.cpu.uclamp.max is lower
   hz=250             | governor=schedutil               | A has governor=schedutil already
   governor=powersave | cpu4.max-freq=1800000            | never rises above 408000 kHz
   hz=250             | rules=-dl-placement/dl-fallback  | never fired
   hz=250             | sched_rr_timeslice_ms=10         | B runs exactly as A does
   """)
    void aChangeThatHasNoEffectSaysWhy(String baseline, String variant, String reason) {
        Command compare = capsim("compare " + UI + "--runs 1 --set " + baseline + " --against " + variant)
                .succeeded();
        assertThat(compare.words() + compare.err()).contains("B runs exactly as A does", reason);
    }

    @Test
    void aPluginsOptionsOfATaskACgroupAndAClockWorkEverywhere() throws IOException {
        String option = Option.class.getName();
        String members =
                "public java.util.List<%1$s<?>> options() { return java.util.List.of(%1$s.flag(\"boost\", false, \"A.\").per(%1$s.Scope.TASK), %1$s.flag(\"cpu.uclamp.sched_boost_no_override\", false, \"B.\").per(%1$s.Scope.CGROUP), %1$s.flag(\"hispeed\", false, \"C.\").per(%1$s.Scope.CLOCK)); }"
                        .formatted(option);
        new PluginJar(folder, "\"vendor\"", CapsimPlugin.API_LEVEL, "", members).writeTo(folder.resolve("vendor.jar"));
        Files.writeString(folder.resolve("s.json"), """
    {"version": 1, "plugin": "vendor.jar", "set": {"u*.boost": 1}, "policies": {"4": {"hispeed": 1}},
     "cgroups": {"/app": {"cpu.uclamp.sched_boost_no_override": 1, "boost": 1}}}
    """);
        Command ofFile = capsim("run " + UI + "--json --settings s.json");
        JsonNode set = ofFile.json().at("/settings/set");
        assertThat(set.fieldNames())
                .toIterable()
                .containsExactly("/app.boost", "/app.cpu.uclamp.sched_boost_no_override", "cpu4.hispeed", "ui.boost");
        assertThat(ofFile.err()).doesNotContain("not modelled", "is ignored");
        String keys = "u*.boost=1,cpu4.hispeed=1,/app.cpu.uclamp.sched_boost_no_override=1,/app.boost=1";
        assertThat(capsim("run " + UI + "--json --plugin vendor.jar --set " + keys)
                        .json()
                        .at("/settings/set"))
                .isEqualTo(set);
        for (String variant : List.of("plugin=vendor.jar," + keys, "settings=s.json")) {
            assertThat(capsim("compare " + UI + "--json --runs 1 --against " + variant)
                            .json()
                            .findValues("set"))
                    .containsExactly(set);
        }
        assertThat(capsim("sweep " + UI + "--plugin vendor.jar --format jsonl --vary ui.boost=0,1")
                        .succeeded()
                        .out())
                .contains("ui.boost\\\":\\\"0", "ui.boost\\\":\\\"1");
    }

    private double energy(String flags) {
        return capsim("run " + UI + "--json " + flags).number("/energyMj");
    }

    private Command capsim(String line) {
        return Command.in(folder, line);
    }
}
