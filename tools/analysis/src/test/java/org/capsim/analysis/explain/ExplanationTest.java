package org.capsim.analysis.explain;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.periodic;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.capsim.analysis.Comparison;
import org.capsim.analysis.Examples;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Json;
import org.capsim.analysis.account.Use;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.event.Decision.Kind;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private final Experiment small = Examples.of(periodic("ui", 500, ""));

    @Test
    void aSmallTaskIsOnALittleCpuBecauseOfEnergy() {
        Explanation explanation = Explanation.of(small, "ui");

        Reason main = ofKind(explanation, Kind.PLACEMENT).get(0);
        assertThat(main.cluster()).isEqualTo(CpuSet.of(0, 1));
        assertThat(main.rule().kernelFunction()).isEqualTo("find_energy_efficient_cpu");
        assertThat(explanation.detailedText()).contains("uclamp.min 0", "verdict", "find_energy_efficient_cpu");
    }

    @Test
    void allCpuTimeIsChargedToPlacementsAndMigrations() {
        Explanation explanation = Explanation.of(Examples.of(periodic("ui", 4000, "'instance': 6,")), "ui");

        assertThat(ofKind(explanation, Kind.PLACEMENT, Kind.MIGRATION).stream()
                        .map(Reason::cpuTime)
                        .reduce(Duration.ZERO, Duration::plus))
                .isEqualTo(explanation.result().task("ui").cpuTime());
    }

    @Test
    void aNeighbourThatHoldsTheFrequencyUpIsNamed() {
        Experiment shared = Examples.of(periodic("ui", 300, "'cpus': [2], 'delay': 220000,")
                + "'hog': {'cpus': [3], 'delay': 100000, 'run': 1000000}");

        Reason main = ofKind(Explanation.of(shared, "ui"), Kind.FREQUENCY).get(0);

        assertThat(main.rule().name()).isEqualTo("utilization");
        assertThat(main.onBehalfOf()).hasValue("hog");
        assertThat(main.meanKhz()).hasValue(2_000_000);
    }

    @Test
    void aRuleThatTakesOverAFrequencyWithoutChangingItGetsTheTimeFromThenOn() {
        Experiment outgrowsItsClamp =
                Examples.of("'ui': {'cpus': [2], 'delay': 100000, 'util_min': 1024, 'run': 1000000}");

        Explanation explanation = Explanation.of(outgrowsItsClamp, "ui");

        assertThat(ofKind(explanation, Kind.FREQUENCY))
                .extracting(reason -> reason.rule().name())
                .startsWith("utilization", "uclamp.min");
        assertThat(explanation.detailedText()).contains("stays at 2000 MHz for ui-0, by rule utilization");
    }

    @Test
    void aDeadlineTaskThatOverrunsIsHeldBack() {
        Experiment greedy = Examples.of(
                "'dl': {'policy': 'SCHED_DEADLINE', 'dl-runtime': 1000, 'dl-period': 10000, 'run': 1000000}");

        assertThat(Explanation.of(greedy, "dl").text()).contains("When it was held back");
        assertThat(Explanation.at(greedy, "dl", ofMillis(109)).text()).contains("dl-0 (dl) has been throttled");
    }

    @Test
    void aMomentShowsTheDecisionInForceAndTheNext() {
        Explanation explanation = Explanation.at(small, "ui-0", ofMillis(107));

        List<Step> steps = explanation.steps();
        assertThat(steps.get(steps.size() - 2).time()).isBetween(ofMillis(100), ofMillis(107));
        assertThat(steps.get(steps.size() - 1).time()).isBetween(ofMillis(110), ofMillis(115));
        assertThat(explanation.text()).contains("has been asleep since", "What came next");
    }

    @Test
    void explainingChangesNothing() {
        assertThat(Explanation.of(small, "ui").result()).isEqualTo(small.run().get(0));
    }

    @Test
    void aLongerRunGivesNoLongerExplanation() {
        Experiment longer = small.withWorkload(small.workload().withDuration(Duration.ofSeconds(20)));

        assertThat(Explanation.of(longer, "ui").reasons())
                .hasSameSizeAs(Explanation.of(small, "ui").reasons());
    }

    @Test
    void aHostileNameStaysText() {
        Experiment hostile = Examples.of(periodic(Examples.HOSTILE, 3000, ""));
        Explanation whole = Explanation.of(hostile, Examples.HOSTILE);
        Explanation moment = Explanation.at(hostile, Examples.HOSTILE, ofMillis(50));

        assertThat(whole.text() + moment.text()).doesNotContain("x\n", "\033");
        assertThat(Json.scalars(whole.json())).containsEntry("/task", Examples.HOSTILE);
    }

    @Test
    void aClampThatMakesABusyTaskFitASmallCpuIsNamedAlthoughNothingIsDecided() {
        Experiment capped = Examples.of(
                "'bg': {'util_max': 200, 'phases': {'start': {'cpus': [0], 'run': 1000}, 'rest': {'run': 9000000}}}");

        assertThat(Explanation.of(capped, "bg").text())
                .contains("it filled a small CPU, and was kept there by the uclamp.max of bg (200).");
    }

    @Test
    void aCpuIsExplainedByWhatBindsItsClustersClock() {
        Experiment shared = Examples.of(periodic("ui", 300, "'cpus': [2],") + "'hog': {'cpus': [3], 'run': 10000}");

        assertThat(Explanation.ofCpu(shared, 2).reasons().get(0).onBehalfOf()).hasValue("hog");
        assertThat(Explanation.ofCpuAt(shared, 2, ofMillis(205)).text())
                .contains(
                        "CPU 2 is idle, at 2000 MHz.",
                        "CPU 3 runs hog-1 (SCHED_OTHER)",
                        "bound by the utilization of hog-1");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Explanation.ofCpu(shared, 4))
                .withMessage("tiny has no CPU 4; ask about one of 0-3");
    }

    @Test
    void theJsonHasTheAccountAndTheRecordOfTheRun() {
        Explanation late = Explanation.of(Examples.of(periodic("ui", 6000, "'cpus': [0],")), "ui");

        assertThat(Json.scalars(late.json()))
                .containsEntry("/breakdowns/0/subject", "late-loops")
                .containsEntry("/breakdowns/0/worst/allowedNs", "10000000")
                .containsEntry("/kernel", "6.12")
                .containsKeys("/capsimVersion", "/plugins/0/name", "/settings/version");
    }

    @Test
    void aComparisonShowsWhichPartOfALoopAChangeRemoves() {
        Experiment pinned = Examples.of(periodic("ui", 3000, "'cpus': [0],"));

        Comparison comparison =
                Comparison.run(pinned, List.of(Examples.changes("ui.cpus=2"))).explaining("ui");

        assertThat(comparison
                        .accounts()
                        .get(0)
                        .mainCause()
                        .orElseThrow()
                        .expense()
                        .use())
                .isEqualTo(Use.SMALL_CPU);
        assertThat(comparison.accounts().get(1).parts())
                .filteredOn(part -> part.expense().use() == Use.SMALL_CPU)
                .allMatch(part -> part.time().toMillis() < 1);
        assertThat(comparison.text(List.of())).contains("kept there by the affinity of ui");
        assertThat(Json.scalars(comparison.json(List.of()))).containsEntry("/sides/1/time/task", "ui");
    }

    @Test
    void whatDoesNotExistIsRefused() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Explanation.of(small, "ui-7"))
                .withMessageContaining("first thread is 'ui-0'");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Explanation.at(small, "ui", Duration.ofSeconds(5)))
                .withMessageContaining("the run ends at 0.3");
    }

    private static List<Reason> ofKind(Explanation explanation, Kind... kinds) {
        return explanation.reasons().stream()
                .filter(reason -> Set.of(kinds).contains(reason.rule().kind()))
                .toList();
    }
}
