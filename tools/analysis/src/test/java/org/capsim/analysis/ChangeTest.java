package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
    private final Experiment base = Examples.of(periodic("ui", 2000, "'priority': -5,")
            + "'phased': {'phases': {'a': {'util_min': 100, 'run': 10}, 'b': {'sleep': 10}}}");

    @Test
    void aTaskAttributeAlsoReplacesThePhasesThatWouldOverrideIt() {
        TaskSpec phased = task("phased.util_min=512", 1);

        assertThat(phased.request().utilMin()).hasValue(512);
        assertThat(phased.phases().get(0).request().utilMin()).hasValue(512);
        assertThat(phased.phases().get(1).request()).isEqualTo(SchedRequest.NONE);
        assertThat(task("phased.util_min=512", 0))
                .isEqualTo(base.workload().tasks().get(0));
    }

    @Test
    void aStarChangesEveryTask() {
        assertThat(base.with(changes("*.uclamp.max=300")).workload().tasks())
                .allSatisfy(task -> assertThat(task.request().utilMax()).hasValue(300));
    }

    @Test
    void aNiceValueDoesNotBecomeARealTimePriority() {
        assertThat(task("ui.policy=fifo", 0).request().priority()).isEmpty();
        assertThat(task("ui.priority=50,ui.policy=fifo", 0).request().priority())
                .hasValue(50);
    }

    @ParameterizedTest
    @CsvSource({
        "'ui.dl-runtime=3000,ui.dl-period=10ms', 10000000",
        "'ui.dl-period=10ms,ui.dl-runtime=3000', 10000000",
        "'ui.dl-deadline=5ms,ui.dl-period=10ms,ui.dl-runtime=3000', 5000000",
        "'ui.dl-runtime=3000,ui.dl-deadline=3ms,ui.dl-period=10ms', 3000000"
    })
    void aReservationIsBuiltUpInAnyOrder(String times, long deadlineNs) {
        SchedRequest request = task(times + ",ui.policy=SCHED_DEADLINE", 0).request();

        assertThat(request.policy()).hasValue(Policy.DEADLINE);
        assertThat(request.reservation()).isEqualTo(new Reservation(3_000_000, deadlineNs, 10_000_000));
    }

    @Test
    void workAndPeriodCanBeChanged() {
        assertThat(task("ui.run-percent=150,ui.period=8333", 0).phases().get(0).actions())
                .containsExactly(new Action.Run(3_000_000), new Action.AwaitTimer("unique", 8_333_000, false));
    }

    @Test
    void aNewPeriodLeavesAnIrregularTimerIrregular() {
        Experiment touch =
                Examples.of("'touch': {'timer': {'ref': 'unique', 'period': 100, 'mode': 'absolute-irregular'}}");

        TaskSpec changed =
                touch.with(changes("touch.period=5ms")).workload().tasks().get(0);

        assertThat(changed.phases().get(0).actions())
                .containsExactly(new Action.AwaitTimer("unique", 5_000_000, true, true));
    }

    @Test
    void aBoardNumberAppliesToTheBoardThatIsPickedBesideIt() {
        Experiment changed = base.with(changes("cpu0-3.capacity-dmips-mhz=300,platform=rk3399"));

        assertThat(changed.board().cpus()).hasSize(6);
        assertThat(changed.board().cpus().get(3).capacityDmipsMhz()).hasValue(300);
    }

    @Test
    void commasInsideValuesSeparateNothing() {
        Settings settings = base.with(changes("classes=rt,cfs,offline=1,3,cpuset=0+2,cpu2.max-freq=1GHz,"
                        + "kernel.sched_energy_aware=0,/a.cpu.uclamp.min=25,/a.cpu.uclamp.max=50"))
                .settings();

        assertThat(settings.classes()).containsExactly("rt", "cfs");
        assertThat(settings.offline()).isEqualTo(CpuSet.of(1, 3));
        assertThat(settings.cpusets()).containsExactly(CpuSet.of(0), CpuSet.of(2));
        assertThat(settings.caps()).containsExactly(FrequencyCap.of(2, 1_000_000));
        assertThat(settings.options()).containsEntry("sched_energy_aware", "0");
        assertThat(settings.taskGroups()).endsWith(new TaskGroup("/a", 256, 512));
    }

    @Test
    void aSettingsFileIsLaidOverTheBaseline(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("s.json"), "{'version': 1, 'hz': 100}");
        Experiment changed = base.with(changes("governor=powersave")).with(Change.parse("settings=s.json", folder));

        assertThat(changed.settings())
                .isEqualTo(Settings.DEFAULT.withGovernor("powersave").withOption("hz", "100"));
    }

    @ParameterizedTest
    @CsvSource({
        "governor, is not a change",
        "govenor=powersave, did you mean 'governor'?",
        "ui.util_mn=1, did you mean 'ui.util_min'?",
        "iu.util_min=1, did you mean 'ui'?",
        "ui.util_min=2000, from 0 to 1024",
        "phased.period=100, has no timer to change",
        "cpu9.capacity-dmips-mhz=5, has CPUs 0-3"
    })
    void aChangeThatWouldDoNothingIsRefused(String text, String cure) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> base.with(changes(text)))
                .withMessageContaining(cure);
    }

    private TaskSpec task(String text, int index) {
        List<TaskSpec> tasks = base.with(changes(text)).workload().tasks();
        return tasks.get(index);
    }

    @ParameterizedTest
    @CsvSource({"Render*, Render:1 Render:22", "*:2*, Render:22", "R*r:1, Render:1", "ui*, ui*", "*i, ui"})
    void aStarInATasksNameStandsForAnyText(String pattern, String changed) {
        Experiment traced = Examples.of(Stream.of("Render:1", "Render:22", "ui", "ui*")
                .map(name -> Examples.periodic(name, 100, ""))
                .collect(Collectors.joining()));

        assertThat(traced.with(changes(pattern + ".util_min=512")).workload().tasks())
                .filteredOn(task -> task.request().utilMin().isPresent())
                .extracting(TaskSpec::name)
                .containsExactly(changed.split(" "));
        assertThatThrownBy(() -> traced.with(changes("ui*ui.util_min=512")))
                .hasMessageContaining("has no task that fits 'ui*ui'");
    }
}
