package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.on;

import java.time.Duration;
import org.capsim.api.InputException;
import org.capsim.api.workload.Workload;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.TaskResult;
import org.capsim.testkit.Boards;
import org.capsim.testkit.Scenario;
import org.capsim.testkit.Slice;
import org.junit.jupiter.api.Test;

/** What rt-app's events mean. */
class ProgramTest {
    private static Result run(Simulation simulation, String tasks, String global) {
        return simulation.run(Workloads.parse("{'global': {" + global + "}, 'tasks': {" + tasks + "}}", "w.json"));
    }

    private static Result run(String tasks) {
        return run(SMP4, tasks, "");
    }

    @Test
    void runIsWorkOnTheFastestCpuUnlessCalibrationNamesOne() {
        Simulation half = on("doc-half");
        String task = "'t': {'loop': 1, 'cpus': [1], 'run': 100000}";

        assertThat(run(half, task, "").task("t").cpuTime()).isBetween(ms(200), ms(201));
        assertThat(run(half, task, "'calibration': 'CPU1'").task("t").cpuTime()).isBetween(ms(100), ms(101));
    }

    @Test
    void runtimeIsWallTimeWhateverTheCpuAndTheCompetition() {
        Result result = run(on("doc-half"), "'t': {'instance': 2, 'loop': 1, 'cpus': [1], 'runtime': 100000}", "");

        assertThat(result.duration()).isBetween(ms(100), ms(110));
    }

    @Test
    void memoryAndIoTakeTimeAtTheirRates() {
        String task = "'t': {'loop': 1, 'mem': 40000000, 'iorun': 20000000}";

        assertThat(run(task).task("t").cpuTime()).isBetween(ms(30), ms(30.2));
        assertThat(run(SMP4.option("mem_bytes_per_us", "1000"), task, "")
                        .task("t")
                        .cpuTime())
                .isBetween(ms(60), ms(60.2));
    }

    @Test
    void anAbsoluteTimerCatchesUpAndARelativeOneForgets() {
        String task =
                "'t': {'loop': 1, 'phases': {'stall': {'run': 50000}, 'tick': {'loop': 10, 'run': 1000, 'timer': {'ref': 'x', 'period': 10000, 'mode': 'MODE'}}}}";

        assertThat(run(task.replace("MODE", "absolute")).duration()).isBetween(ms(100), ms(101));
        assertThat(run(task.replace("MODE", "relative")).duration()).isBetween(ms(141), ms(142));
    }

    @Test
    void threadsThatShareATimerEachMoveItOn() {
        String task = "'t': {'instance': 3, 'loop': 10, 'run': 100, 'timer': {'ref': 'REF', 'period': 10000}}";

        assertThat(run(task.replace("REF", "shared")).duration()).isBetween(ms(300), ms(301));
        assertThat(run(task.replace("REF", "unique")).duration()).isBetween(ms(100), ms(101));
    }

    @Test
    void aBarrierWaitsForTheSlowest() {
        Result result = run(
                "'fast': {'loop': 10, 'run': 1000, 'barrier': 'b'}, 'slow': {'loop': 10, 'run': 9000, 'barrier': 'b'}");

        assertThat(result.duration()).isBetween(ms(90), ms(91));
        assertThat(result.task("fast").loops()).isEqualTo(10);
    }

    @Test
    void aMutexSerializesItsHolders() {
        assertThat(run("'t': {'instance': 4, 'loop': 5, 'lock': 'm', 'run': 5000, 'unlock': 'm'}")
                        .duration())
                .isBetween(ms(100), ms(102));
    }

    @Test
    void aSemaphoreRemembersPostsAndAResumeIsLost() {
        String tasks = "'early': {'loop': 1, 'POST': 'x', 'run': 10}, 'late': {'loop': 1, 'sleep': 5000, 'WAIT': 'x'}";

        assertThat(run(tasks.replace("POST", "sem_post").replace("WAIT", "sem_wait"))
                        .task("late")
                        .loops())
                .isOne();
        assertThatThrownBy(() -> run(tasks.replace("POST", "resume").replace("WAIT", "suspend")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("w.json: deadlock", "late-1 waits for a signal or resume of 'x'");
    }

    @Test
    void threadsThatWaitInVainAreOnlyAWarningIfThereIsADuration() {
        Result result = run(SMP4, "'t': {'suspend': 'never'}", "'duration': 1");

        assertThat(result.duration()).isEqualTo(ms(1000));
        assertThat(result.warnings()).last().asString().contains("t-0 waits for");
    }

    @Test
    void aLockCycleSaysWhoHoldsWhat() {
        String cycle = "'a': {'lock': 'x', 'run': 1000, 'lock1': 'y'}, 'b': {'lock': 'y', 'run': 1000, 'lock1': 'x'}";

        assertThatThrownBy(() -> run(SMP4, cycle, "'duration': 1"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "a-0 waits for mutex 'y' (held by b-1)", "b-1 waits for mutex 'x' (held by a-0)");
        assertThat(run(SMP4, cycle + ", 'c': {'run': 1000}", "'duration': 1").warnings())
                .singleElement()
                .asString()
                .contains("held by b-1");
    }

    @Test
    void forkedThreadsAreNumberedAfterTheOthers() {
        Result result = run(
                "'parent': {'loop': 2, 'run': 1000, 'fork': 'child'}, 'child': {'instance': 0, 'loop': 1, 'run': 1000}");

        assertThat(result.threads())
                .extracting(TaskResult::name)
                .containsExactly("parent-0", "child-1-0000", "child-2-0001");
    }

    @Test
    void affinityGoesBackInAPhaseThatNamesNoCpus() {
        Workload workload = Workloads.parse(
                "{'tasks': {'t': {'loop': 1, 'cpus': [1], 'phases': {'away': {'cpus': [2], 'run': 5000}, 'back': {'run': 5000}}}}}",
                "w.json");

        assertThat(Scenario.run(SMP4, workload).slices())
                .filteredOn(slice -> slice.nanos() > 1_000_000)
                .extracting(Slice::cpu)
                .containsExactly(2, 1);
    }

    @Test
    void impossibleWorkloadsAreRefusedWithTheirCure() {
        assertThatThrownBy(() -> run("'t': {'run': 1000}")).hasMessageContainingAll("task 't'", "--duration");
        assertThatThrownBy(() -> run("'t': {'loop': 1, 'cpus': [4], 'run': 1}"))
                .hasMessageContainingAll("CPUs 4", "only CPUs 0-3");
        assertThatThrownBy(() -> run(SMP4, "'t': {'lock': 'm', 'unlock': 'm'}", "'duration': 1"))
                .hasMessageContaining("takes no time");
        assertThatThrownBy(() -> run(SMP4.classes("cfs"), "'t': {'loop': 1, 'policy': 'SCHED_FIFO', 'run': 1}", ""))
                .hasMessageContainingAll("SCHED_FIFO", "--classes");
    }

    /** Linux's recordings have this order. The woken thread starts at the low clock, which the rate limit then holds. */
    @Test
    void aBoostedClockDropsBetweenAWakerThatSleepsAndTheThreadThatItWoke() {
        String chain =
                "'first': {'cpus': [2], 'util_min': 1024, 'run': 6000, 'sem_post': 'go', 'timer': {'ref': 'unique', 'period': 50000}},"
                        + "'second': {'cpus': [3], 'util_min': 1024, 'sem_wait': 'go', 'run': 1000}";
        Simulation board = Simulation.on(Boards.BIG_LITTLE).option("rate_limit_us", "2000");

        Duration atOnce = run(board.option("ipi_latency_ns", "0"), chain, "'duration': 1")
                .task("second")
                .cpuTime();
        Duration delayed = run(board, chain, "'duration': 1").task("second").cpuTime();

        assertThat(atOnce).isBetween(Duration.ofMillis(20), Duration.ofMillis(22));
        assertThat(delayed).isGreaterThan(Duration.ofMillis(30));
    }

    @Test
    void threadsThatOnlyWakeEachOtherAreCaughtWhenThatCostsNothing() {
        Simulation free =
                SMP4.option("switch_cost_ns", "0").option("loop_cost_ns", "0").option("ipi_latency_ns", "0");
        String pingPong = "'ping': {'sem_post': 'a', 'sem_wait': 'b'}, 'pong': {'sem_wait': 'a', 'sem_post': 'b'}";

        assertThatThrownBy(() -> run(free, pingPong, "'duration': 1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time stands still");
    }
}
