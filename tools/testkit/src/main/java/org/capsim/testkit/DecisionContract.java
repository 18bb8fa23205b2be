package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;

import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.junit.jupiter.api.Test;

/** The tests that every replacement of one of the fair class's decisions must pass. */
public abstract class DecisionContract extends ExtensionContract {
    private final String decision;
    private final String name;

    /** Tests the implementation of a decision that is offered under a name. */
    protected DecisionContract(ExtensionPoint<?> decision, String name) {
        this.decision = decision.name();
        this.name = name;
    }

    @Override
    final Settings picking(Settings settings) {
        return settings.withDecision(decision, name);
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
