package org.capsim.sched.cfs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.onCpus;

import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class WakeUpAndIsolationTest {
    /** The server last ran on CPU 0, beside a task of little weight. Its client runs on CPU 1. */
    private static Outcome call(Consumer<TaskBuilder> post) {
        return Scenario.on(SMP4.settings(Settings.DEFAULT.withOffline(CpuSet.of(2, 3))))
                .task("hog", busy().andThen(onCpus(0)).andThen(task -> task.priority(19)))
                .task(
                        "server",
                        task -> task.loops(1)
                                .phase("start", phase -> phase.cpus(0).run(ms(1)))
                                .phase("serve", phase -> phase.semWait("call").run(ms(1))))
                .task(
                        "client",
                        onCpus(1).andThen(task -> task.loops(1).run(ms(200))).andThen(post))
                .runFor(ms(300))
                .after(ms(150));
    }

    @Test
    void aSynchronousWakeUpPullsTheWokenTaskToTheWakersCpu() {
        call(task -> task.syncPost("call").sleep(ms(50))).task("server").ranOnlyOn(1);
        call(task -> task.semPost("call").sleep(ms(50))).task("server").ranOnlyOn(0);
    }

    @Test
    void nothingBalancesIsolatedCpus() {
        Outcome outcome = Scenario.on(SMP4.option("isolcpus", "2-3"))
                .task(
                        "hog",
                        task -> task.instances(2)
                                .loops(1)
                                .phase("pinned", phase -> phase.cpus(2).run(ms(10)))
                                .phase("free", phase -> phase.cpus(2, 3).run(ms(1000))))
                .runFor(ms(500));

        outcome.after(ms(5)).task("hog").ranOnlyOn(2);
    }

    @Test
    void isolatingEveryCpuIsRefused() {
        assertThatThrownBy(SMP4.option("isolcpus", "0-3")::boot).hasMessageContaining("leave at least one out");
    }
}
