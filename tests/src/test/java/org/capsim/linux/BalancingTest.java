package org.capsim.linux;

import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.SMP4;
import static org.capsim.testrig.Rig.fifo;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class BalancingTest {
    @Test
    void aLoneTaskLeavesACpuThatRealTimeWorkHasSqueezed() {
        Outcome outcome = Scenario.on(SMP4)
                .task("rt", fifo(50).andThen(onCpus(0)).andThen(periodic(5, 10)))
                .task(
                        "hog",
                        task -> task.loops(1)
                                .phase("pinned", phase -> phase.loops(1).cpus(0).run(ms(100)))
                                .phase("free", phase -> phase.loops(1000).run(ms(10))))
                .runFor(ms(1000));

        outcome.after(ms(400)).task("hog").ranOnlyOn(1, 2, 3);
    }
}
