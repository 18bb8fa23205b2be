package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;

import java.util.List;
import org.capsim.api.Settings;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.plugin.ExtensionPoint;
import org.junit.jupiter.api.Test;

/**
 * The tests that every implementation of a decision must pass, such as a placement, an idle governor or a kernel. For an
 * idle governor, a board without idle states is given three.
 */
public abstract class DecisionContract extends ExtensionContract {
    private static final List<IdleState> IDLE_STATES =
            List.of(IdleState.WFI, new IdleState("light", 10, 20, 200), new IdleState("deep", 100, 200, 2000));

    /** Tests the implementation of a decision that is offered under a name. */
    protected DecisionContract(ExtensionPoint<?> decision, String name) {
        super(decision, name);
    }

    @Override
    final Settings picking(Settings settings, String picked) {
        return settings.withDecision(point.name(), picked);
    }

    @Override
    final Platform equip(Platform board) {
        if (!point.equals(ExtensionPoint.CPUIDLE)
                || board.cpus().stream().anyMatch(cpu -> !cpu.idleStates().isEmpty())) {
            return board;
        }
        return board.withCpus(board.cpus().stream()
                .map(cpu -> cpu.withIdleStates(IDLE_STATES))
                .toList());
    }

    @Test
    final void tasksStayWithinTheirAffinity() {
        Outcome outcome = Scenario.on(simulation(Boards.BIG_LITTLE))
                .task("light", task -> task.instances(2).cpus(2, 3).run(ms(0.5)).every(ms(10)))
                .task("heavy", task -> task.instances(3).cpus(0, 1).run(ms(20)).sleep(ms(1)))
                .runFor(ms(500))
                .after(ms(100));

        outcome.task("light").ranOnlyOn(2, 3);
        outcome.task("heavy").ranOnlyOn(0, 1);
    }
}
