package org.capsim.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.OutputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunWritersTest {
    private static final Workload WORKLOAD =
            WorkloadsTest.task("'run': 10000, 'runtime': 500, 'timer': {'ref': 'unique', 'period': 16000}");
    private static final TaskView LAUNCHER = new Task(0, "rt-app", -1, -1, 0);
    private static final TaskView UI = new Task(1, "ui-0", 0, 0, 2);

    @TempDir
    Path folder;

    @Test
    void theTraceHasLinuxsLayout() {
        List<String> lines = trace(run -> {
            run.frequencyChanged(0, 1, 2_000_000);
            run.forked(1_000, UI, LAUNCHER);
            run.switched(2_999, 2, null, SwitchReason.PREEMPTED, UI);
            run.utilizationChanged(3_000, UI);
            run.overutilizedChanged(4_000, true);
            run.switched(5_000, 2, UI, SwitchReason.BLOCKED, null);
            run.migrated(12_345_678_000L, UI, 2, 3);
            run.waking(12_345_678_000L, UI, null, 2);
            run.woke(12_345_678_000L, UI, null, 2);
            run.idleStateChanged(12_345_679_000L, 2, -1);
            run.throttleChanged(12_345_679_000L, 2, "/a|b\n", true);
        });

        assertThat(lines)
                .containsExactly(
                        "<idle>-0 [002] d..2. 0.000000: cpu_frequency: state=2000000 cpu_id=2",
                        "<idle>-0 [002] d..2. 0.000000: cpu_frequency: state=2000000 cpu_id=3",
                        "rt-app-1000 [000] d..2. 0.000001: task_newtask: pid=1001 comm=ui-0 clone_flags=10000 oom_score_adj=0",
                        "rt-app-1000 [000] d..2. 0.000001: sched_wakeup_new: comm=ui-0 pid=1001 prio=120"
                                + " target_cpu=002",
                        "<idle>-0 [002] d..2. 0.000002: sched_switch: prev_comm=swapper/2 prev_pid=0 prev_prio=120"
                                + " prev_state=R ==> next_comm=ui-0 next_pid=1001 next_prio=120",
                        "ui-0-1001 [002] d..2. 0.000003: sched_pelt_se: pid=1001 util=680 util_est=676",
                        "<idle>-0 [000] d..2. 0.000004: sched_overutilized: overutilized=1",
                        "ui-0-1001 [002] d..2. 0.000005: sched_switch: prev_comm=ui-0 prev_pid=1001 prev_prio=120"
                                + " prev_state=S ==> next_comm=swapper/2 next_pid=0 next_prio=120",
                        "<idle>-0 [002] d.h2. 12.345678: sched_migrate_task: comm=ui-0 pid=1001 prio=120 orig_cpu=2"
                                + " dest_cpu=3",
                        "<idle>-0 [002] d.h2. 12.345678: sched_waking: comm=ui-0 pid=1001 prio=120 target_cpu=002",
                        "<idle>-0 [002] d.h2. 12.345678: sched_wakeup: comm=ui-0 pid=1001 prio=120 target_cpu=002",
                        "<idle>-0 [002] d..2. 12.345679: cpu_idle: state=4294967295 cpu_id=2",
                        "<idle>-0 [002] d..2. 12.345679: tracing_mark_write: C|0|/a_b\\n throttled on CPU 2|1");
    }

    @Test
    void theEndOfTheRunClosesTheLastSlice() {
        assertThat(trace(run -> run.switched(0, 2, null, SwitchReason.PREEMPTED, UI)))
                .hasSize(2)
                .last()
                .asString()
                .contains("prev_pid=1001 prev_prio=120 prev_state=R ==> next_comm=swapper/2");
    }

    @Test
    void aNameCannotForgeALineOrAField() {
        TaskView hostile = new Task(0, "#\n[7] pid=1</script>", 0, 0, 0);

        assertThat(trace(run -> run.woke(0, hostile, hostile, 0)))
                .hasSize(1)
                .first()
                .asString()
                .contains("comm=\\x23\\n\\x5b7] pid\\x3d1\\x3c/script> pid=1000 ");
    }

    @Test
    void aLogHasRtAppsColumnsAndTheLauncherHasNone() {
        logs(run -> {
            run.forked(0, LAUNCHER, null);
            run.forked(0, UI, LAUNCHER);
            run.loopCompleted(27_452_000, UI, new Loop(0, 459_000, 26_993_000, -1, 61_000));
        });

        assertThat(folder.toFile().list()).containsExactly("rt-app-ui-0.log");
        assertThat(folder.resolve("rt-app-ui-0.log")).hasContent("""
                        #idx     perf      run   period           start             end          rel_st      slack c_duration   c_period     wu_lat
                           0      100    26993    26993             459           27452             459         -1      10500      16000         61
                        """);
    }

    @Test
    void aNameCannotLeadALogOutOfItsFolder() {
        logs(run -> run.forked(0, new Task(0, "/../x\n-0", 0, 0, 0), null));

        assertThat(folder.toFile().list()).containsExactly("rt-app-%2F..%2Fx%0A-0.log");
    }

    @Test
    void logsLongerThanTheBufferLoseNoRow() throws IOException {
        logs(run -> {
            for (int row = 0; row < 50_000; row++) {
                run.loopCompleted(row, new Task(row % 100, "t-" + row % 100, 0, 0, 0), new Loop(0, 0, 0, 0, 0));
            }
        });

        assertThat(Files.readAllLines(folder.resolve("rt-app-t-42.log"))).hasSize(1 + 500);
    }

    private static List<String> trace(Consumer<SimulationListener> events) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        play(new FtraceWriter(out), events);
        return out.toString(UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    private void logs(Consumer<SimulationListener> events) {
        try (OutputFiles files = OutputFiles.protecting(List.of())) {
            play(new RtAppLogWriter(files, folder), events);
            files.commit();
        }
    }

    private static void play(SimulationListener listener, Consumer<SimulationListener> events) {
        listener.started(TestTopology.BIG_LITTLE, WORKLOAD);
        events.accept(listener);
        listener.finished(0);
    }

    private record Loop(int phase, long startNs, long runNs, long slackNs, long wakeUpLatencyNs) implements LoopView {}

    private record Task(int id, String name, int specIndex, int threadNumber, int cpu) implements TaskView {
        @Override
        public Policy policy() {
            return Policy.OTHER;
        }

        @Override
        public String className() {
            return "cfs";
        }

        @Override
        public int prio() {
            return 120;
        }

        @Override
        public CpuSet affinity() {
            return CpuSet.of(cpu);
        }

        @Override
        public int utilization() {
            return 680;
        }

        @Override
        public int estimatedUtilization() {
            return 676;
        }

        @Override
        public int clampMin() {
            return 0;
        }

        @Override
        public int clampMax() {
            return 1024;
        }
    }
}
