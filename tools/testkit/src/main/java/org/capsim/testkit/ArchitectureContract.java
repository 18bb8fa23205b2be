package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.topology.CpuTopology;
import org.junit.jupiter.api.Test;

/** The tests that every architecture must pass. */
public abstract class ArchitectureContract extends ExtensionContract {

    /** Tests the architecture that is offered under a name. */
    protected ArchitectureContract(String name) {
        super(ExtensionPoint.ARCHITECTURE, name);
    }

    /** Whether the architecture claims frequency invariance. */
    protected boolean followsFrequency() {
        return true;
    }

    @Override
    final Settings picking(Settings settings, String picked) {
        return settings.withArchitecture(picked);
    }

    @Test
    final void equalCpusAllHaveFullCapacity() {
        assertEquals(List.of(1024, 1024, 1024, 1024), capacities(Boards.SYMMETRIC));
    }

    @Test
    final void theFastestCpusHaveFullCapacityAndTheirLikeTheSame() {
        List<Integer> capacities = capacities(Boards.BIG_LITTLE);

        assertEquals(List.of(capacities.get(0), capacities.get(0), Capacity.SCALE, Capacity.SCALE), capacities);
    }

    @Test
    final void utilizationDoesNotDependOnTheFrequency() {
        assumeTrue(followsFrequency(), "the architecture claims no frequency invariance");

        double atFullSpeed = utilizationAt(1_000_000);
        double atHalfSpeed = utilizationAt(500_000);

        assertTrue(
                Math.abs(atHalfSpeed - atFullSpeed) < 0.1 * atFullSpeed,
                "the same work shows a utilization of " + Math.round(atFullSpeed) + " at full speed but "
                        + Math.round(atHalfSpeed) + " at half speed; frequencyCapacity() must follow the clock");
    }

    private List<Integer> capacities(Platform board) {
        return simulation(board).boot().cpus().stream()
                .map(CpuTopology::capacity)
                .toList();
    }

    private double utilizationAt(int khz) {
        Settings settings = settings().withGovernor("performance").withCap(FrequencyCap.of(0, khz));
        return Scenario.on(simulation(Boards.SINGLE, settings))
                .task("quarter", task -> task.run(ms(2.5)).every(ms(10)))
                .runFor(ms(3000))
                .result()
                .task("quarter")
                .utilization()
                .orElseThrow();
    }
}
