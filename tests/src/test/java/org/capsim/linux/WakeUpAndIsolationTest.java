package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.testrig.Rig.SMP4;

import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.support.Regressions;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;
import org.junit.jupiter.api.Test;

class WakeUpAndIsolationTest {
    @Test
    void unpinnedTasksNeverUseAnIsolatedCpu() {
        for (int seed = 1; seed <= 12; seed++) {
            Outcome outcome = Scenario.run(
                    SMP4.settings(Settings.DEFAULT.withIsolated(CpuSet.of(3))).seed(seed),
                    Regressions.workload("no-isolcpus"));

            outcome.task("ctl").wasNeverLate();
            assertThat(outcome.slices())
                    .filteredOn(slice -> slice.cpu() == 3)
                    .isNotEmpty()
                    .allMatch(slice -> slice.task().equals("ctl"));
        }
    }
}
