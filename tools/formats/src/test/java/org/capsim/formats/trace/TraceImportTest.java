package org.capsim.formats.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.formats.trace.FtraceText.IDLE;
import static org.capsim.formats.trace.Imported.moment;
import static org.capsim.formats.trace.Imported.run;
import static org.capsim.formats.trace.Imported.sleep;
import static org.capsim.formats.trace.Imported.timer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.TestTopology;
import org.capsim.formats.trace.FtraceText.Comm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceImportTest {
    private static final Comm UI = new Comm("ui", 10);
    private static final Comm RENDER = new Comm("render", 11);
    private static final int LITTLE = 0;
    private static final int BIG = 2;

    private final FtraceText trace = new FtraceText();
    private final TraceImport options = TraceImport.recordedOn(TestTopology.BIG_LITTLE);

    @TempDir
    Path folder;

    @Test
    void runTimeBecomesWorkByCapacityAndFrequency() {
        trace.frequency(LITTLE, 0, 500_000).job(UI, LITTLE, 0, 8000).frequency(LITTLE, 4000, 1_000_000);

        assertThat(actions("ui")).containsExactly(run(4000 / 4 + 4000 / 2));
        assertThat(imported().threads().get(0).cpuTime()).isEqualTo(Duration.ofMillis(8));
    }

    @Test
    void aFrequencyThatShowsLateOrOnASiblingStillCounts() {
        trace.job(UI, 3, 0, 8000)
                .event(UI, 0, "...1.", 9000, "print: 0xffs: cpu_frequency_devlib: state=500000 cpu_id=2");

        assertThat(actions("ui")).containsExactly(run(2000));
        assertThat(imported().assumptions()).anyMatch(line -> line.startsWith("CPU 3: until the trace first gives"));
    }

    @Test
    void withoutFrequenciesTheTopOneIsAssumedAndSaid() {
        trace.job(UI, BIG, 0, 8000);

        assertThat(actions("ui")).containsExactly(run(8000));
        assertThat(imported().report()).contains("CPU 2: the trace gives no frequency");
    }

    @Test
    void aBusySmtSiblingMeansLessWork() {
        trace.job(UI, 0, 0, 8000).job(RENDER, 1, 2000, 4000);

        assertThat(TraceImport.recordedOn(TestTopology.SMT)
                        .read(trace.saveIn(folder))
                        .threads())
                .extracting(ImportedTrace.Recorded::work)
                .containsExactly(Duration.ofMillis(6), Duration.ofMillis(2));
    }

    @Test
    void whatTheReplayWillSpendItselfIsTakenOffTheWork() {
        trace.job(UI, LITTLE, 0, 4000).wakes(UI, LITTLE, 1000, RENDER).runs(RENDER, BIG, 1200, 2000, "S");
        options.lessOverheads(Duration.ofNanos(6000), Duration.ofNanos(4000));

        assertThat(actions("ui")).startsWith(run((1000 - 6 - 4 - 4) / 2)).endsWith(run(3000 / 2));
        assertThat(actions("render")).endsWith(run(2000 - 6 - 4 - 4));
    }

    @Test
    void preemptionDoesNotEndAJob() {
        trace.interruptWakes(UI, BIG, 0).runs(UI, BIG, 0, 1000, "R+").runs(UI, LITTLE, 5000, 2000, "S");

        assertThat(actions("ui")).containsExactly(run(2000));
    }

    @Test
    void aTimerDrivenThreadBecomesOnePeriodicPhaseDespiteJitter() {
        for (int i = 0; i <= 20; i++) {
            trace.job(UI, BIG, i * 16_000L + i % 2 * 60L, 4000 + i % 2 * 20);
        }

        assertThat(task("ui").phases())
                .containsExactly(Phase.of("p1", 20, run(4010), timer(16_000)), Phase.of("p2", 1, run(4000)));
        assertThat(imported().threads().get(0).period()).contains(Duration.ofMillis(16));
    }

    @Test
    void jobsThatRanIntoEachOtherAreSplitAgain() {
        Stream.of(0, 1, 2, 3, 7, 8, 9).forEach(i -> trace.job(UI, BIG, i * 10_000L, 6000));
        trace.job(UI, LITTLE, 40_000, 24_000);

        assertThat(actions("ui"))
                .filteredOn(Action.Run.class::isInstance)
                .hasSize(9)
                .containsOnly(run(6000));
    }

    @Test
    void aSleepOfSteadyLengthIsNoTimer() {
        long at = 0;
        for (long work : new long[] {1000, 4000, 2000, 7000, 3000, 5000}) {
            trace.job(UI, BIG, at, work);
            at += work + 10_000;
        }

        assertThat(actions("ui"))
                .filteredOn(Action.Sleep.class::isInstance)
                .hasSize(5)
                .containsOnly(sleep(10_000));
    }

    @Test
    void aWaitForADeviceKeepsItsLengthAndAnInputEventItsMoment() {
        trace.interruptWakes(UI, BIG, 0).runs(UI, BIG, 0, 1000, "D").job(UI, BIG, 1500, 1000);
        trace.job(UI, BIG, 9000, 1000);

        assertThat(actions("ui")).containsExactly(run(1000), sleep(500), run(1000), moment(9000), run(1000));
    }

    @Test
    void aWakeUpBecomesADependencyAtItsPointInTheWakersWork() {
        trace.job(UI, BIG, 0, 4000).wakes(UI, BIG, 1000, RENDER).runs(RENDER, 3, 1200, 2000, "S");

        assertThat(actions("ui")).containsExactly(run(1000), new Action.SemPost("ui > render"), run(3000));
        assertThat(actions("render")).containsExactly(new Action.SemWait("ui > render"), run(2000));
    }

    @Test
    void anInterruptIsNotBlamedOnTheThreadThatItHit() {
        trace.job(UI, BIG, 0, 4000).wake(UI, BIG, "d.h2.", 1000, "sched_wakeup", RENDER);
        trace.runs(RENDER, 3, 1200, 2000, "S");

        assertThat(actions("render")).containsExactly(run(2000));
        assertThat(task("render").delayNs()).isEqualTo(1_000_000);
    }

    @Test
    void schedWakingNamesTheWakerEvenIfTheSleeperHasNotLeftItsCpu() {
        trace.job(UI, BIG, 0, 4000).job(RENDER, 3, 0, 1005);
        trace.wake(UI, BIG, "d..2.", 1000, "sched_waking", RENDER).job(RENDER, 3, 1010, 500);

        assertThat(actions("render")).containsExactly(run(1005), new Action.SemWait("ui > render"), run(500));
    }

    @Test
    void aMigrationNamesTheWakerOnlyIfTheWakeUpFollows() {
        trace.job(UI, BIG, 0, 9000).job(RENDER, 3, 0, 500);
        trace.wake(UI, BIG, "d..2.", 1000, "sched_migrate_task", RENDER).job(RENDER, 3, 1010, 500);
        trace.wake(UI, BIG, "d..2.", 2000, "sched_migrate_task", RENDER).job(RENDER, 3, 7000, 500);

        assertThat(actions("render"))
                .containsExactly(run(500), new Action.SemWait("ui > render"), run(500), moment(7000), run(500));
    }

    @Test
    void aThreadThatRegularlySleepsAsAnotherWakesIsItsWaker() {
        for (long start = 0; start < 50_000; start += 10_000) {
            trace.job(UI, BIG, start, 3000).job(RENDER, 3, start + 3005, 2000);
        }

        assertThat(task("render").phases().get(0).actions()).startsWith(new Action.SemWait("ui > render"));
        assertThat(imported().threads())
                .extracting(ImportedTrace.Recorded::dependentWakeUps)
                .containsExactly(0, 5);
    }

    @Test
    void withoutFlagsAWakeUpOnTheBeatIsTheTimers() {
        for (long start = 0; start < 50_000; start += 10_000) {
            trace.job(UI, BIG, start, 3000);
        }
        trace.job(RENDER, 3, 49_000, 2000).wake(RENDER, 3, "", 50_000, "sched_wakeup", UI);
        trace.runs(UI, BIG, 50_000, 3000, "S");

        assertThat(task("ui").phases().get(0)).isEqualTo(Phase.of("p1", 5, run(3000), timer(10_000)));
        assertThat(actions("render")).containsExactly(run(2000));
    }

    @Test
    void aNewThreadIsForkedAndGoesByItsLastName() {
        Comm child = new Comm("ui", RENDER.pid());
        trace.job(UI, BIG, 0, 4000).wake(UI, BIG, "d..2.", 1000, "sched_wakeup_new", child);
        trace.switches(3, 1100, IDLE, "R", child).switches(3, 3100, RENDER, "X", IDLE);

        assertThat(actions("ui")).containsExactly(run(1000), new Action.Fork("render"), run(3000));
        assertThat(task("render").instances()).isZero();
    }

    @Test
    void withoutForkEventsANewPidWithARunningThreadsNameIsItsChild() {
        trace.job(UI, BIG, 0, 40_000)
                .runs(new Comm("ui", 50), 3, 30_000, 1000, "S")
                .runs(new Comm("ui", 9), 3, 35_000, 1000, "S");

        assertThat(actions("ui:10")).containsExactly(run(30_000), new Action.Fork("ui:50"), run(10_000));
        assertThat(task("ui:9").instances()).isOne();
    }

    @Test
    void aChainLastsFromItsFirstJobToTheEndOfItsLast() {
        trace.job(UI, BIG, 0, 4000).wakes(UI, BIG, 2000, RENDER).runs(RENDER, 3, 2000, 6000, "S");
        options.timingSpans();

        assertThat(actions("ui")).startsWith(new Action.SpanBegin("chain:ui > render"));
        assertThat(actions("render")).endsWith(run(6000), new Action.SpanEnd("chain:ui > render"));
    }

    @Test
    void asRecordedAJobWaitsForItsWakerAndThenForItsMoment() {
        trace.job(UI, BIG, 0, 4000).wakes(UI, BIG, 1000, RENDER).runs(RENDER, 3, 1200, 2000, "S");
        options.asRecorded();

        assertThat(actions("render")).containsExactly(new Action.SemWait("ui > render"), moment(1200), run(2000));
    }

    @Test
    void tasksComeBusiestFirstOrInTheOrderOfTheirCreation() {
        trace.job(UI, BIG, 0, 1000).job(RENDER, 3, 0, 2000);

        assertThat(imported().workload().tasks()).extracting(TaskSpec::name).containsExactly("render", "ui");
        assertThat(imported().inOrderOfCreation().workload().tasks())
                .extracting(TaskSpec::name)
                .containsExactly("ui", "render");
        assertThat(imported().inOrderOfCreation().report()).isEqualTo(imported().report());
    }

    @Test
    void threadsOfOneNameAreToldApartByPid() {
        trace.job(UI, BIG, 0, 4000).job(new Comm("ui", 99), 3, 0, 2000);

        assertThat(imported().workload().tasks()).extracting(TaskSpec::name).containsExactly("ui:10", "ui:99");
    }

    @Test
    void policyAndPriorityComeFromTheKernelsPriority() {
        trace.job(UI.atPrio(110), BIG, 0, 4000).job(UI.atPrio(49), BIG, 5000, 1000);
        for (long start = 0; start < 50_000; start += 10_000) {
            trace.job(RENDER.atPrio(-1), 3, start, 1001);
        }

        assertThat(task("ui").request())
                .isEqualTo(SchedRequest.NONE.withPolicy(Policy.OTHER).withPriority(-10));
        assertThat(task("ui").phases().get(1).request())
                .isEqualTo(SchedRequest.NONE.withPolicy(Policy.FIFO).withPriority(50));
        assertThat(task("render").request().reservation())
                .isEqualTo(new Reservation(1_102_000, 10_000_000, 10_000_000));
    }

    @Test
    void aWakerThatIsLeftOutBecomesAMomentInTime() {
        trace.job(RENDER, 3, 0, 500).job(UI, BIG, 0, 4000).wakes(UI, BIG, 1000, RENDER);
        trace.runs(RENDER, 3, 1200, 2000, "S");
        options.tasks("r*d*r");

        assertThat(imported().workload().tasks()).hasSize(1);
        assertThat(actions("render")).containsExactly(run(500), moment(1000), run(2000));
    }

    @Test
    void aSleeperThatIsLeftOutLeavesNoPost() {
        trace.job(UI, BIG, 0, 4000).wakes(UI, BIG, 1000, RENDER).runs(RENDER, 3, 1200, 2000, "S");
        options.excluding("11");

        assertThat(actions("ui")).containsExactly(run(4000));
    }

    @Test
    void aProcessIdSelectsItsThreads() throws IOException {
        String text = trace.job(UI, BIG, 0, 4000).job(RENDER, 3, 0, 1000).text();
        Path file = Files.writeString(folder.resolve("t"), text.replace("render-11 ", "render-11 (  7)"));

        assertThat(options.tasks("7").read(file).workload().tasks())
                .extracting(TaskSpec::name)
                .containsExactly("render");
    }

    @Test
    void aWindowCutsTheJobsAtItsEdges() {
        trace.job(UI, BIG, 0, 4000).job(UI, BIG, 10_000, 4000).job(UI, BIG, 20_000, 4000);
        options.from(Duration.ofMillis(3)).to(Duration.ofMillis(12));

        assertThat(actions("ui")).containsExactly(run(1000), moment(7000), run(2000));
    }

    @Test
    void aLongQuietStartIsLeftOutUnlessAWindowIsGiven() {
        trace.job(RENDER, BIG, 0, 10).job(UI, BIG, 500_000, 100_000);

        assertThat(imported().length()).isEqualTo(Duration.ofMillis(100));
        assertThat(imported().report()).contains("the first 0.500 s hold under 0.1% of the work");
        options.from(Duration.ZERO);
        assertThat(imported().length()).isEqualTo(Duration.ofMillis(600));
    }

    @Test
    void aThreadThatRanBeforeItsCpusFirstSwitchRanFromTheStart() {
        trace.job(RENDER, 3, 0, 1000).switches(BIG, 7000, UI, "S", IDLE);

        assertThat(actions("ui")).containsExactly(run(7000));
    }

    @Test
    void timeAcrossLostEventsIsNotCounted() {
        trace.job(UI, BIG, 0, 1000).switches(BIG, 2000, IDLE, "R", UI).switches(BIG, 900_000, RENDER, "S", IDLE);

        assertThat(imported().threads()).singleElement().returns(Duration.ofMillis(1), ImportedTrace.Recorded::cpuTime);
        assertThat(imported().report()).contains("lost events");
    }

    @Test
    void pinningKeepsEachJobOnItsKindOfCpu() {
        trace.job(UI, LITTLE, 0, 2000).job(UI, BIG, 5000, 1000);
        options.pinned();

        assertThat(task("ui").phases())
                .extracting(phase -> phase.request().cpus().orElseThrow())
                .containsExactly(CpuSet.of(0, 1), CpuSet.of(2, 3));
    }

    @Test
    void aSelectionOfNothingSaysWhatToChange() {
        Path file = trace.job(RENDER, BIG, 0, 1000).saveIn(folder);

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> TraceImport.recordedOn(TestTopology.BIG_LITTLE)
                        .tasks("rendr")
                        .read(file))
                .withMessageEndingWith("no thread matches 'rendr'; did you mean 'render'?");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> options.from(Duration.ofSeconds(100)).read(file))
                .withMessageContaining("the trace ends after 0.001 s");
    }

    private ImportedTrace imported() {
        return options.read(trace.saveIn(folder));
    }

    private TaskSpec task(String name) {
        return Imported.task(imported(), name);
    }

    private List<Action> actions(String name) {
        return Imported.actions(imported(), name);
    }
}
