package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadsTest {
    private static final Path EVERYTHING = Path.of("src/test/resources/fuzz/RtAppFuzzer/everything.json");

    @Test
    void everyEventIsReadInFileOrderWithRepeatedKeysKept() {
        List<Phase> phases = Workloads.read(EVERYTHING).tasks().get(1).phases();

        assertThat(phases.get(0).actions())
                .containsExactly(
                        new Action.Run(10_000),
                        new Action.Sleep(20_000),
                        new Action.Run(30_000),
                        new Action.AwaitTimer("unique", 40_000, true),
                        new Action.Memory(50),
                        new Action.Io(60),
                        new Action.PointerChase(70));
        assertThat(phases.get(1).actions())
                .containsExactly(
                        new Action.Lock("m"),
                        new Action.Wait("c", "m"),
                        new Action.Sync("c", "m"),
                        new Action.Unlock("m"),
                        new Action.Signal("c"),
                        new Action.Broadcast("c"),
                        new Action.Barrier("b"),
                        new Action.Resume("plain"),
                        new Action.SemPost("s"),
                        new Action.SemWait("s"),
                        new Action.Fork("plain"));
    }

    @Test
    void globalSettingsAreRead() {
        Workload workload = Workloads.read(EVERYTHING);

        assertThat(workload.duration()).contains(Duration.ofSeconds(2));
        assertThat(workload.calibrationCpu()).hasValue(1);
        assertThat(workload.priorityInheritance()).isTrue();
        assertThat(workload.logging()).isEqualTo(new Workload.Logging("all", true, 100));
    }

    @Test
    void theDefaultPolicyGoesToTasksAndNotToPhases() {
        List<TaskSpec> tasks = Workloads.read(EVERYTHING).tasks();

        assertThat(tasks.get(0).request().policy()).contains(Policy.BATCH);
        assertThat(tasks.get(1).request())
                .isEqualTo(SchedRequest.NONE
                        .withPolicy(Policy.DEADLINE)
                        .withReservation(new Reservation(1_000_000, 4_000_000, 8_000_000))
                        .withCpus(CpuSet.of(0, 1)));
        assertThat(tasks.get(1).phases().get(0).request()).isEqualTo(SchedRequest.NONE);
        assertThat(tasks.get(1).phases().get(1).request())
                .isEqualTo(SchedRequest.NONE
                        .withPolicy(Policy.OTHER)
                        .withUtilMin(100)
                        .withUtilMax(900)
                        .withTaskGroup("/a"));
    }

    @Test
    void aKeyIsAnEventIfItStartsWithOne() {
        assertThat(actions("'running': 1, 'runtime2': 2, 'broadcast': 'c', 'memrun_a': {'type': 'read', 'size': 8,"
                        + " 'count': 3}, 'timer_a': {}"))
                .containsExactly(
                        new Action.Run(1000),
                        new Action.Spin(2000),
                        new Action.Broadcast("c"),
                        new Action.Memory(3),
                        new Action.AwaitTimer("unknown", 0, false));
    }

    @Test
    void suspendUsesItsStringOrElseTheTasksName() {
        assertThat(actions("'suspend': 'other', 'suspend' /* bare */, 'suspend': '', 'resume': 'suspend', 'suspend'"))
                .containsExactly(
                        new Action.Suspend("other"),
                        new Action.Suspend("t"),
                        new Action.Suspend("t"),
                        new Action.Resume("suspend"),
                        new Action.Suspend("t"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'run': 1                                        |  1 | -1
                    'run': 1, 'loop': 5                             |  1 |  5
                    'run': 1, 'loop': 0                             |  1 | -1
                    'run': 1, 'loop': null                          |  1 | -1
                    'phases': {'p': {'run': 1}}                     | -1 |  1
                    'phases': {'p': {'run': 1}}, 'loop': 0          |  0 |  1
                    'phases': {'p': {'run': 1, 'loop': 0}}          | -1 | -1
                    'phases': {'p': {'run': 1, 'loop': -7}}         | -1 | -1
                    """)
    void loopsCountAsInRtApp(String members, long ofTask, long ofPhase) {
        TaskSpec task = task(members).tasks().get(0);

        assertThat(task.loops()).isEqualTo(ofTask);
        assertThat(task.phases().get(0).loops()).isEqualTo(ofPhase);
    }

    @Test
    void repeatedPhaseNamesAreAllKept() {
        assertThat(task("'phases': {'p': {'run': 1}, 'p': {'run': 2}}")
                        .tasks()
                        .get(0)
                        .phases())
                .containsExactly(Phase.of("p", 1, new Action.Run(1000)), Phase.of("p", 1, new Action.Run(2000)));
    }

    @Test
    void theOlderRuntimeKeyIsBothAnEventAndTheBudget() {
        TaskSpec task = task("'policy': 'SCHED_DEADLINE', 'runtime': 2, 'period': 10")
                .tasks()
                .get(0);

        assertThat(task.request().reservation()).isEqualTo(new Reservation(2000, 10_000, 10_000));
        assertThat(task.phases().get(0).actions()).containsExactly(new Action.Spin(2000));
    }

    @Test
    void aCalibrationFigureNamesNoCpu() {
        Workload workload = Workloads.parse("{'global': {'calibration': 128}, 'tasks': {'t': {'run': 1}}}", "w");

        assertThat(workload.calibrationCpu()).isEmpty();
        assertThat(workload.logging().nanosPerIteration()).isEqualTo(128);
    }

    @Test
    void aPolicyThatAPluginMayAddPassesThrough() {
        assertThat(task("'policy': 'sched_lottery', 'priority': 500, 'run': 1")
                        .tasks()
                        .get(0)
                        .request())
                .isEqualTo(SchedRequest.NONE
                        .withPolicy(new Policy("SCHED_LOTTERY"))
                        .withPriority(500));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'run': 1, 'priorty': 1                          | unknown key 'priorty' is ignored; did you mean 'priority'?
                    'run': 1, 'util-min': 1                         | did you mean 'util_min'?
                    'timer': {'peroid': 1}                          | did you mean 'period'?
                    'runtme': 1                                     | 'runtme' is read as 'run'; did you mean 'runtime'?
                    'run': 1, 'loop': 1, 'loop': 2                  | 'loop' is given again
                    'run': 1, 'nodes_membind': [0]                  | NUMA memory is not modelled
                    'run': 1, 'dl-reclaim': true                    | counts only beside the 'policy' SCHED_DEADLINE
                    'run': 1, 'period': 100                         | to wake periodically, use a 'timer'
                    'run': 1, 'phases': {'p': {'run': 1}}           | 'run' is not run, as the task has 'phases'
                    'phases': {'p': {'run': 1, 'dl-runtime': 9}}    | a phase's 'dl-runtime' is ignored
                    'timer': {'mode': 'abs'}                        | the timer mode 'abs' is read as 'relative'
                    'timer': {'ref': 'Unique'}                      | all threads share the timer 'Unique'
                    'run': 1}}} trailing {{{                        | text follows the closing brace
                    """)
    void whatIsIgnoredGetsAWarningWithItsPlace(String members, String warning) {
        assertThat(task(members).warnings())
                .singleElement()
                .asString()
                .matches("w\\.json:1:\\d+: .*")
                .contains(warning);
    }

    @Test
    void aSlipThatEveryPhaseRepeatsIsToldOnce() {
        assertThat(task("'phases': {" + "'p': {'run': 1, 'lop': 2},".repeat(100) + "}")
                        .warnings())
                .hasSize(1);
    }

    @Test
    void aWrittenWorkloadReadsBackTheSame(@TempDir Path folder) {
        Workload original = Workloads.read(EVERYTHING);

        Workloads.write(original, folder.resolve("copy.json"));

        assertThat(Workloads.read(folder.resolve("copy.json")))
                .usingRecursiveComparison()
                .ignoringFields("name", "warnings")
                .isEqualTo(original);
    }

    @Test
    void writtenEventsHaveDistinctKeysForTheSakeOfRtApp() {
        assertThat(Workloads.toJson(task("'run': 1, 'sleep': 2, 'run': 3.5")))
                .contains("\"run\": 1, \"sleep\": 2, \"run1\": 3.5");
    }

    @Test
    void anEventThatStartsWithSleepIoWaitsForADevice() {
        assertThat(actions("'sleep_io': 1, 'sleep_io2': 2, 'sleep_a': 3"))
                .containsExactly(new Action.IoSleep(1000), new Action.IoSleep(2000), new Action.Sleep(3000));
    }

    @Test
    void aPostIsSynchronousIfGlobalNamesItsSemaphore() {
        Workload workload = Workloads.parse(
                "{'tasks': {'t': {'sem_post': 'pipe', 'sem_post': 'other', 'sem_wait': 'pipe'}},"
                        + " 'global': {'sync_wakeups': ['pipe', 'othre']}}",
                "w");

        assertThat(workload.tasks().get(0).phases().get(0).actions())
                .containsExactly(new Action.SyncPost("pipe"), new Action.SemPost("other"), new Action.SemWait("pipe"));
        assertThat(workload.warnings()).singleElement().asString().contains("'othre'; did you mean 'other'?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'dl-reclaim': true|true", "'grub': true|true", "'dl-reclaim': false|false"})
    void aDeadlineTaskMayReclaim(String flag, boolean reclaims) {
        Workload workload = task("'policy': 'SCHED_DEADLINE', 'dl-runtime': 5, 'run': 1, " + flag);

        assertThat(workload.tasks().get(0).request().reservation())
                .isEqualTo(new Reservation(5000, 5000, 5000, reclaims));
        assertThat(workload.warnings()).isEmpty();
    }

    @Test
    void pipesIoWaitsAndReclaimingSurviveWriting() {
        Duration time = Duration.ofMillis(1);
        Workload workload = WorkloadBuilder.named("w")
                .task(
                        "t",
                        task -> task.reclaim()
                                .deadline(time, time)
                                .ioSleep(time)
                                .ioSleep(time)
                                .syncPost("a\"b")
                                .semPost("c"))
                .build();

        assertThat(workload.tasks().get(0).request().reservation().reclaims()).isTrue();
        assertThat(Workloads.parse(Workloads.toJson(workload), "w")).isEqualTo(workload);
    }

    @Test
    void aSemaphoreThatIsPostedInBothWaysCannotBeWritten() {
        Workload workload = WorkloadBuilder.named("w")
                .task("t", task -> task.syncPost("s").semPost("s"))
                .build();

        assertThatThrownBy(() -> Workloads.toJson(workload)).hasMessageContaining("use two semaphores");
    }

    @Test
    void hostileNamesSurviveWriting() {
        Workload workload = WorkloadBuilder.named("w")
                .task("a\n\"b\\</script>", task -> task.lock("x\ny"))
                .build();

        assertThat(Workloads.parse(Workloads.toJson(workload), "w")).isEqualTo(workload);
    }

    @Test
    void theBuilderHasTheDefaultsOfAFile() {
        Workload built = WorkloadBuilder.named("w")
                .duration(Duration.ofSeconds(2))
                .calibrationCpu(1)
                .priorityInheritance()
                .task(
                        "ui",
                        task -> task.instances(2)
                                .delay(Duration.ofMillis(1))
                                .utilMin(512)
                                .run(Duration.ofMillis(4))
                                .resume("io")
                                .every(Duration.ofMillis(16)))
                .task(
                        "io",
                        task -> task.deadline(Duration.ofMillis(1), Duration.ofMillis(5))
                                .phase("a", phase -> phase.loops(3).cpus(1).suspend("io"))
                                .phase(
                                        "b",
                                        phase -> phase.policy(Policy.RR)
                                                .priority(7)
                                                .spin(Duration.ofMillis(2))))
                .build();

        assertThat(built).isEqualTo(Workloads.parse("""
                        {"global": {"duration": 2, "calibration": "CPU1", "pi_enabled": true}, "tasks": {
                          "ui": {"instance": 2, "delay": 1000, "util_min": 512, "run": 4000, "resume": "io",
                                 "timer": {"ref": "unique", "period": 16000}},
                          "io": {"policy": "SCHED_DEADLINE", "dl-runtime": 1000, "dl-period": 5000, "phases": {
                                 "a": {"loop": 3, "cpus": [1], "suspend"},
                                 "b": {"policy": "SCHED_RR", "priority": 7, "runtime": 2000}}}}}""", "w"));
    }

    @Test
    void theManualsFileAndItsBuilderAgree() {
        String file = """
                {
                  "global": {"duration": 2},
                  "tasks": {
                    "ui":     {"run": 3000, "resume": "render", "timer": {"ref": "unique", "period": 16667}},
                    "render": {"util_min": 512, "suspend": "render", "run": 6000}
                  }
                }
                """;

        Workload workload = WorkloadBuilder.named("frames")
                .duration(Duration.ofSeconds(2))
                .task(
                        "ui",
                        task -> task.run(Duration.ofMillis(3)).resume("render").every(Duration.ofNanos(16_667_000)))
                .task("render", task -> task.utilMin(512).suspend("render").run(Duration.ofMillis(6)))
                .build();

        assertThat(workload).isEqualTo(Workloads.parse(file, "frames"));
    }

    @Test
    void aTaskGroupsQuotaAndEndlessWorkSurviveBeingWritten() {
        Workload workload = Workloads.parse(
                "{'tasks': {'t': {'run': -1, 'taskgroup': {'path': '/slow/', 'cpu.max': '25000 100000'}}, 'u': {'run': 1, 'taskgroup': {'path': '/free', 'cpu.max': 'max 100000'}}}}",
                "w");

        for (Workload read : List.of(workload, Workloads.parse(Workloads.toJson(workload), "w"))) {
            assertThat(read.quotas()).isEqualTo(Map.of("/slow", new CpuQuota(25_000, 100_000, 0)));
            assertThat(read.tasks().get(0).phases().get(0).actions()).containsExactly(Action.Run.ENDLESS);
            assertThat(read.warnings()).isEmpty();
        }
    }

    static Workload task(String members) {
        return Workloads.parse("{'tasks': {'t': {" + members + "}}}", "w.json");
    }

    private static List<Action> actions(String members) {
        return task(members).tasks().get(0).phases().get(0).actions();
    }
}
