package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.formats.trace.FtraceText.IDLE;
import static org.capsim.formats.trace.Imported.task;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.formats.Platforms;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each rule has a trace that shows its sign, and one that merely happens to look like it. */
class InferenceTest {
    private static final Comm APP = new Comm("app", 10);
    private static final Comm OTHER = new Comm("other", 11);
    private static final int LITTLE = 0;
    private static final int BIG = 2;
    private static final CpuSet LITTLE_CPUS = CpuSet.of(0, 1);

    /** The big CPUs are in use, and nearly always idle. */
    private FtraceText trace = new FtraceText().job(OTHER, 3, 0, 1000);

    private Topology board = board(1, false);

    @TempDir
    Path folder;

    @Test
    void aThreadThatStaysOnACpuThatIsTooSmallIsConfined() {
        trace.job(APP, LITTLE, 0, 200_000);

        assertThat(task(infer().imported(), "app").request().cpus()).contains(LITTLE_CPUS);
    }

    @Test
    void aSmallThreadThatStaysOnASmallCpuIsFree() {
        periodic(APP, LITTLE, 0, 100, 2000);

        assertThat(cpusOfPhases("app")).containsOnly(Optional.empty());
        assertThat(task(infer().imported(), "app").request().cpus()).isEmpty();
    }

    @Test
    void aThreadIsFreeIfTheBiggerCpusHadNoRoomForIt() {
        trace.job(APP, LITTLE, 0, 200_000)
                .job(new Comm("a", 20), 2, 0, 200_000)
                .job(new Comm("b", 21), 3, 2000, 198_000);

        assertThat(task(infer().imported(), "app").request().cpus()).isEmpty();
    }

    @Test
    void aThreadThatGetsABigCpuLaterIsConfinedOnlyUntilThen() {
        trace.job(APP, LITTLE, 0, 400_000).job(APP, BIG, 450_000, 10_000);

        assertThat(cpusOfPhases("app")).startsWith(Optional.of(LITTLE_CPUS)).endsWith(Optional.empty());
    }

    @Test
    void aThreadThatIsMovedUpWithSomeDelayIsFree() {
        trace.job(APP, LITTLE, 0, 120_000).job(APP, BIG, 130_000, 10_000);

        assertThat(cpusOfPhases("app")).containsOnly(Optional.empty());
    }

    @Test
    void aProcessInTheBackgroundGroupIsConfinedWhileItIsThere() {
        periodic(APP, LITTLE, 0, 60, 1000);
        trace.event(
                OTHER,
                3,
                "...1.",
                295_000,
                "cgroup_attach_task: dst_root=3 dst_id=4 dst_level=1 dst_path=/background pid=10 comm=app");

        assertThat(task(infer().imported(), "app").phases())
                .flatMap(phase -> phase.request().taskGroup().stream().toList())
                .containsExactly("/", "/background");
        assertThat(settings().taskGroup("/background").cpus()).isEqualTo(LITTLE_CPUS);
    }

    @Test
    void anotherGroupIsNotConfinedToWhereItHappenedToRun() {
        periodic(APP, LITTLE, 0, 60, 1000);
        trace.event(
                OTHER,
                3,
                "...1.",
                295_000,
                "cgroup_attach_task: dst_root=3 dst_id=4 dst_level=1 dst_path=/top-app pid=10 comm=app");

        assertThat(settings().taskGroups()).containsExactly(TaskGroup.of("/top-app"));
    }

    @Test
    void theKernelsThreadOfOneCpuIsBoundToIt() {
        trace.job(new Comm("kworker/1:0", 30), 1, 0, 1000).job(new Comm("kworker/u8:0", 31), 1, 2000, 1000);

        assertThat(task(infer().imported(), "kworker/1:0").request().cpus()).contains(CpuSet.of(1));
        assertThat(task(infer().imported(), "kworker/u8:0").request().cpus()).isEmpty();
    }

    @Test
    void aClockThatStaysLowUnderFullLoadIsCapped() {
        trace.frequency(BIG, 0, 1_000_000).job(APP, BIG, 0, 200_000);

        assertThat(settings().caps()).containsExactly(FrequencyCap.of(BIG, 1_000_000));
    }

    @Test
    void aClockThatStaysLowUnderLightLoadIsNot() {
        trace.frequency(BIG, 0, 500_000);
        periodic(APP, BIG, 0, 100, 2000);

        assertThat(settings().caps()).isEmpty();
    }

    @Test
    void aClockThatStaysHighUnderLightLoadHasAFloorForAsLong() {
        trace.frequency(BIG, 0, 500_000).frequency(BIG, 200_000, 1_500_000).frequency(BIG, 700_000, 500_000);
        periodic(APP, BIG, 0, 100, 500);

        assertThat(settings().floors())
                .containsExactly(
                        new FrequencyFloor(Duration.ofMillis(200), BIG, 1_500_000),
                        new FrequencyFloor(Duration.ofMillis(700), BIG, 500_000));
    }

    @Test
    void aClockAboveInefficientFrequenciesHasAFloorOnlyIfItsKernelWouldUseThem() {
        board = board(1, true);
        trace.frequency(LITTLE, 0, 1_000_000);
        periodic(APP, LITTLE, 0, 100, 100);
        assertThat(settings().floors()).isEmpty();

        trace.job(new Comm("core_ctl/0", 50), 3, 2000, 100);
        assertThat(settings().floors()).containsExactly(FrequencyFloor.of(LITTLE, 1_000_000));
    }

    @Test
    void aClockThatBurstsOfWorkHoldUpHasNone() {
        trace.frequency(BIG, 0, 1_000_000);
        IntStream.range(0, 50).forEach(burst -> trace.job(APP, BIG, burst * 200_000L, 60_000));

        assertThat(settings().floors()).isEmpty();
    }

    @Test
    void aClockThatIsLeftHighWhileItsCpusIdleHasNone() {
        trace.frequency(BIG, 0, 2_000_000);
        periodic(APP, LITTLE, 0, 100, 500);

        assertThat(settings().floors()).isEmpty();
    }

    @Test
    void idleStatesAreOffIfNoCpuEverTookADeepOne() {
        trace.job(APP, BIG, 900_000, 1000).event(IDLE, BIG, "d..2.", 2000, "cpu_idle: state=0 cpu_id=2");
        assertThat(settings().decisions()).containsEntry("cpuidle", "none");

        trace.event(IDLE, LITTLE, "d..2.", 3000, "cpu_idle: state=1 cpu_id=0");
        assertThat(settings().decisions()).doesNotContainKey("cpuidle");
    }

    @Test
    void limitsThatTheTraceReportsChangeWhenTheyDid() {
        trace.job(APP, BIG, 0, 20_000)
                .event(IDLE, 0, "d..2.", 5000, "cpu_frequency_limits: min=500000 max=1500000 cpu_id=2");

        assertThat(settings().caps())
                .singleElement()
                .returns(1_500_000, FrequencyCap::khz)
                .returns(5L, cap -> cap.from().toMillis());
    }

    @Test
    void theLowestFloorThatTheTraceReportsHoldsFromItsStart() {
        trace.frequency(BIG, 0, 1_000_000)
                .job(APP, BIG, 0, 20_000)
                .event(IDLE, 0, "d..2.", 5000, "cpu_frequency_limits: min=1500000 max=2000000 cpu_id=2")
                .event(IDLE, 0, "d..2.", 9000, "cpu_frequency_limits: min=1000000 max=2000000 cpu_id=2");

        assertThat(settings().floors())
                .extracting(floor -> floor.from().toMillis() + " ms: " + floor.khz())
                .containsExactly("0 ms: 1000000", "5 ms: 1500000", "9 ms: 1000000");
    }

    @Test
    void systemServerHasTheCpusOfTheForegroundIfItNeverRanOnTheBiggest() {
        board = TestTopology.THREE_CLUSTERS;
        Comm server = new Comm("system_server", 40);
        trace = new FtraceText().job(OTHER, BIG, 0, 1000);
        periodic(server, 1, 0, 60, 1000);
        assertThat(task(infer().imported(), "system_server").request().cpus()).contains(LITTLE_CPUS);

        trace.job(server, BIG, 900_000, 100);
        assertThat(task(infer().imported(), "system_server").request().cpus()).isEmpty();
    }

    @Test
    void timeInInterruptsBecomesALoadAndComesOffTheWork() {
        trace.job(APP, BIG, 0, 100_000)
                .event(APP, BIG, "d.h1.", 10_000, "irq_handler_entry: irq=3 name=timer")
                .event(APP, BIG, "d.h1.", 30_000, "irq_handler_exit: irq=3 ret=handled");

        assertThat(settings().options()).containsEntry("irq_load_percent", "10");
        assertThat(Imported.actions(infer().imported(), "app")).containsExactly(Imported.run(90_000));
    }

    @Test
    void realTimeThreadsThatLeaveTheClockLowAreNotBoosted() {
        trace.frequency(BIG, 0, 1_000_000).frequency(BIG, 1, 500_000).frequency(BIG, 900_000, 2_000_000);
        periodic(APP.atPrio(49), BIG, 10_000, 40, 100);

        assertThat(settings().options()).containsEntry("sched_util_clamp_min_rt_default", "0");
    }

    @Test
    void frequenciesThatWouldBeSkippedShowThatNoneAre() {
        board = board(1, true);
        trace.frequency(LITTLE, 0, 250_000).job(APP, LITTLE, 0, 1000);
        assertThat(settings().options()).doesNotContainKey("skip_inefficient_frequencies");

        trace.frequency(LITTLE, 500, 500_000);
        assertThat(settings().options()).containsEntry("skip_inefficient_frequencies", "0");
    }

    @Test
    void smallThreadsOnTheDearestCpusShowThatTheKernelBelievedOtherCosts() {
        periodic(APP, LITTLE, 0, 100, 1000);
        assertThat(settings().options()).doesNotContainKey("energy_costs");

        board = board(1000, false);
        assertThat(settings().options()).containsEntry("energy_costs", "by-speed");
    }

    private void periodic(Comm thread, int cpu, long start, int jobs, long length) {
        IntStream.range(0, jobs).forEach(job -> trace.job(thread, cpu, start + job * 10_000L, length));
    }

    private List<Optional<CpuSet>> cpusOfPhases(String name) {
        return task(infer().imported(), name).phases().stream()
                .map(phase -> phase.request().cpus())
                .toList();
    }

    private Settings settings() {
        return infer().settings();
    }

    private Reconstruction infer() {
        return TraceImport.recordedOn(board).inferring().reconstruct(trace.saveIn(folder));
    }

    /** Gives each of the usual two clusters four frequencies and deep idle states. Work on a big CPU costs 100. */
    private static Topology board(long costOfLittle, boolean littleSkips) {
        Topology base = TestTopology.BIG_LITTLE;
        List<CpuTopology> cpus = base.cpus().stream()
                .map(cpu -> new CpuTopology(
                        cpu.capacity(),
                        cpu.speed(),
                        cpu.sharedSpeed(),
                        cpu.siblings(),
                        List.of(),
                        Platforms.bundled("juno-r0").cpus().get(0).idleStates()))
                .toList();
        List<FrequencyPolicy> policies = List.of(
                policy(LITTLE_CPUS, 250_000, costOfLittle, littleSkips), policy(CpuSet.of(2, 3), 500_000, 100, false));
        return new Topology(
                base.board(), base.architecture(), cpus, base.online(), policies, List.of(), false, List.of());
    }

    private static FrequencyPolicy policy(CpuSet cpus, int stepKhz, long cost, boolean skips) {
        return new FrequencyPolicy(
                cpus,
                IntStream.rangeClosed(1, 4)
                        .mapToObj(step ->
                                new FrequencyPolicy.State(step * stepKhz, 256 * step, 1, cost, skips && step < 4))
                        .toList());
    }
}
