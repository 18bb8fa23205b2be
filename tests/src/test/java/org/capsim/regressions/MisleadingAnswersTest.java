package org.capsim.regressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.support.Regressions.inCase;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that once gave a misleading answer, or none. */
class MisleadingAnswersTest {
    @TempDir
    Path folder;

    @Test
    void theSummarySaysWhereRtAppWouldHaveCalibrated() {
        String run = "run w.json --platform rk3399 --governor performance";
        Command asItIs = inCase("calibration-default-silent", run);
        Command calibrated = inCase("calibration-default-silent", run + " --calibration CPU0 --json");

        assertThat(asItIs.words()).contains("run times as on CPU 4");
        assertThat(inCase("calibration-default-silent", run + " --details").words())
                .contains("refer to CPU 4, the fastest", "CPU 0, which is 2.69 times slower", "--calibration CPU0");
        assertThat(calibrated.number("/tasks/0/cpuTimeNs") / calibrated.number("/tasks/0/loops"))
                .isCloseTo(30e6, within(1e6));
        assertThat(calibrated.number("/calibrationCpu")).isZero();
        assertThat(inCase("calibration-default-silent", "run w.json --platform smp4")
                        .out())
                .doesNotContain("refer to");
    }

    @Test
    void ofTwoJobsThatDoNotBothFitTheirDeadlineOneMissesIt() {
        String run = "run w.json --platform single";
        Command summary = inCase("deadline-miss-not-late", run + " --json");
        Command judged = inCase("deadline-miss-not-late", run + " --expect missed-deadlines=0 --expect late=0");

        assertThat(summary.number("/tasks/0/jobs")).isEqualTo(200);
        assertThat(summary.number("/tasks/0/missedDeadlines")).isBetween(99.0, 100.0);
        assertThat(judged.status()).isEqualTo(1);
        assertThat(judged.out()).contains("missed-deadlines=0 FAILS", "late=0 holds");
        assertThat(inCase("deadline-miss-not-late", "run w.json --platform smp4 --expect missed-deadlines=0")
                        .status())
                .isZero();
    }

    @Test
    void aFractionalCalibrationChangesNoWork() {
        Command summary = inCase("fractional-calibration", "run w.json --platform smp4 --json");

        assertThat(summary.number("/tasks/0/cpuTimeNs")).isCloseTo(200 * 800e3, within(4e6));
        assertThat(summary.err()).isEmpty();
    }

    @Test
    void aNameThatWouldFillTheMemoryIsRefused() throws IOException {
        Files.writeString(
                folder.resolve("w.json"),
                "{'global': {'duration': 1}, 'tasks': {'" + "a".repeat(40_000)
                        + "': {'instance': 32768, 'run': 1, 'loop': 1}}}");

        Command refused = Command.in(folder, "run w.json --platform rk3399");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .isEqualTo(
                        "capsim: w.json:1:39: a task's name has 40000 characters, more than the limit of 255; shorten it\n");
    }

    @Test
    void aMisspeltSemaphoreIsNamedWithTheThreadsThatItStops() {
        Command ended = inCase("misspelt-semaphore", "run w.json --platform rk3399 --expect late<5%");

        assertThat(ended.err())
                .contains(
                        "task 'render' waits on semaphore 'frames', which no task posts; did you mean 'frame'?",
                        "2 threads never finished a loop: render-1 waits for semaphore 'frames', compositor-2 waits for semaphore 'buffer'");
        assertThat(ended.out()).contains("but see the 2 warnings");
    }

    @Test
    void fewerThreadsFinishTheSameWorkSooner() {
        Command compared =
                inCase("no-finish-time", "compare w.json --platform rk3588 --against w.instance=4,w.run=2000 --json");
        Command first = inCase("no-finish-time", "run w.json --platform rk3588 --json");

        assertThat(compared.number("/sides/0/figures/finish-time/mean")).isCloseTo(570e3, within(30e3));
        assertThat(compared.number("/sides/1/figures/finish-time/mean")).isCloseTo(450e3, within(30e3));
        assertThat(first.number("/tasks/0/finishTimeNs")).isEqualTo(first.number("/durationNs"));
        assertThat(inCase("no-finish-time", "run w.json --platform rk3588 --expect duration<1s")
                        .err())
                .contains("did you mean 'finish-time'?");
    }

    @Test
    void negativeWorkNeverEnds() {
        Command summary = inCase("run-minus-one", "run w.json --platform smp4 --json");

        assertThat(summary.number("/tasks/0/cpuTimeNs")).isCloseTo(2e9, within(1e7));
        assertThat(summary.number("/tasks/0/loops")).isZero();
        assertThat(summary.err()).isEmpty();
    }

    @Test
    void aQuotaInATaskGroupHolds() {
        Command summary = inCase("taskgroup-object", "run w.json --platform smp4 --json");

        assertThat(summary.number("/tasks/0/cpuTimeNs")).isCloseTo(0.5e9, within(0.03e9));
        assertThat(summary.err()).isEmpty();
    }

    @Test
    void rangesThatTouchDoNotHideADifference() {
        String compare =
                "compare w.json --platform before.json --governor performance --against platform=after.json --figure emu.late --figure emu.on-big --json";
        JsonNode sides = inCase("within-spread-hides-effect", compare + " --runs 20")
                .json()
                .path("sides");
        JsonNode before = sides.at("/0/figures");
        JsonNode after = sides.at("/1/figures/emu.late");

        assertThat(before.at("/emu.late/min").doubleValue())
                .isLessThanOrEqualTo(after.path("max").doubleValue());
        assertThat(after.path("finding").asText()).isEqualTo("different");
        assertThat(after.path("withinSpread").asBoolean()).isFalse();
        // A run is late exactly if it is spent on the CPUs that are really slow.
        assertThat(before.at("/emu.on-big/mean").doubleValue()
                        + before.at("/emu.late/mean").doubleValue())
                .isCloseTo(100, within(2.0));
    }

    @Test
    void aConditionIsNotJudgedWhileSomethingAskedForIsLeftOut() throws IOException {
        Files.writeString(folder.resolve("w.json"), "{'tasks': {'t': {'loop': 3, 'run': 100, 'nodes_membind': [1]}}}");
        String run = "run w.json --platform smp4 --expect loops=3";

        assertThat(Command.in(folder, run).status()).isEqualTo(1);
        assertThat(Command.in(folder, run).out()).contains("CANNOT BE JUDGED", "nodes_membind");
        assertThat(Command.in(folder, run + " --allow-unmodelled").status()).isZero();
    }

    @Test
    void aPathMayHoldWhatSeparatesChanges() throws IOException {
        Files.writeString(folder.resolve("w.json"), "{'tasks': {'t': {'loop': 3, 'run': 100}}}");
        Files.writeString(
                Files.createDirectory(folder.resolve("a=1,b=2")).resolve("s.json"), "{'version': 1, 'hz': 100}");

        JsonNode variant = Command.in(
                        folder,
                        "compare w.json --platform smp4 --against settings=a=1,b=2/s.json,governor=powersave --json")
                .json()
                .at("/sides/1/settings");

        assertThat(variant.at("/set/hz").asInt()).isEqualTo(100);
        assertThat(variant.path("governor").asText()).isEqualTo("powersave");
    }

    @Test
    void theRecordedSettingsGiveTheSameResultAgain() throws IOException {
        Files.copy(Path.of("examples/ui.json"), folder.resolve("w.json"));
        String run = "run w.json --platform rk3399 --duration 300ms --json";
        JsonNode first = Command.in(
                        folder,
                        run + " --kernel 6.1 --set hz=100 --offline 1 --max-freq 4=1200000 --use next-task=eevdf")
                .json();
        Files.writeString(folder.resolve("again.json"), first.path("settings").toString());

        assertThat(first.path("kernel").asText()).isEqualTo("6.1");
        assertThat(Command.in(folder, "--version").out())
                .isEqualTo("capsim " + first.path("capsimVersion").asText() + "\n");
        assertThat(Command.in(folder, run + " --settings again.json").json()).isEqualTo(first);
    }

    @Test
    void theReportLeadsWithWorkThatWasNotDone() {
        inCase("misspelt-semaphore", "run w.json --platform rk3399 --out " + folder.resolve("stuck"));
        inCase("deadline-miss-not-late", "run w.json --platform single --out " + folder.resolve("missed"));

        assertThat(folder.resolve("stuck/report.html")).content().contains("render, compositor never finished a loop.");
        assertThat(folder.resolve("missed/report.html"))
                .content()
                .containsPattern("job missed the deadline of (99|100) of 200 jobs");
    }
}
