package org.capsim.testkit;

import static org.capsim.testkit.Scenario.ms;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.SortedSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.junit.jupiter.api.Test;

/** The tests that every governor must pass. */
public abstract class GovernorContract extends ExtensionContract {

    /** Tests the governor that is offered under a name. */
    protected GovernorContract(String name) {
        super(ExtensionPoint.GOVERNOR, name);
    }

    @Override
    final Settings picking(Settings settings, String picked) {
        return settings.withGovernor(picked);
    }

    @Test
    final void aCapThatComesDuringTheRunIsObeyed() {
        FrequencyCap cap = new FrequencyCap(ms(300), 2, 500_000, FrequencyCap.Source.CPUFREQ);

        SortedSet<Integer> frequencies = Scenario.on(
                        simulation(Boards.BIG_LITTLE, settings().withCap(cap)))
                .task("hog", task -> task.cpus(2).run(ms(100)))
                .runFor(ms(600))
                .after(ms(320))
                .frequenciesOf(2);

        assertTrue(frequencies.last() <= cap.khz(), "limitsChanged() must bring " + frequencies + " under the cap");
    }

    @Test
    final void aGovernorThatLetsEasRunFollowsUtilization() {
        assumeTrue(simulation(Boards.BIG_LITTLE).boot().energyAware(), "the governor does not follow utilization");

        Outcome outcome = Scenario.on(simulation(Boards.BIG_LITTLE))
                .task("light", task -> task.cpus(0).run(ms(0.2)).every(ms(10)))
                .task("hog", task -> task.cpus(2).run(ms(100)))
                .runFor(ms(1000))
                .after(ms(800));

        assertTrue(
                outcome.frequenciesOf(0).last() < outcome.frequenciesOf(2).first(),
                "followsUtilization() is true, but a nearly idle CPU runs at " + outcome.frequenciesOf(0)
                        + " and a busy one at " + outcome.frequenciesOf(2));
    }
}
