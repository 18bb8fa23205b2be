package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.util.List;
import org.capsim.api.InputException;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final List<Metric> ENERGY = List.of(Metric.named("energy"));

    private final Experiment pinned = Examples.of(periodic("ui", 2000, "'cpus': [2],"))
            .with(changes("governor=performance"))
            .withRuns(3);

    @Test
    void aRealDifferenceIsShownWithItsSize() {
        // Twice the time at 0.3 of the power.
        Comparison comparison = Comparison.run(pinned, List.of(changes("governor=powersave")));

        assertThat(comparison.text(ENERGY))
                .contains("seeds 1 to 3", "B: A with governor=powersave")
                .containsPattern("energy .* -2[34][.\\d]* mJ \\(-(39|40)[.\\d]*%\\)");
        assertThat(Json.scalars(comparison.json(ENERGY)))
                .containsEntry("/sides/1/figures/energy/withinSpread", "false");
    }

    @Test
    void aDifferenceThatTheSeedCouldCauseIsShownAsSuch() {
        Experiment crowded = Examples.of(periodic("ui", 3000, "'instance': 5,")).withRuns(5);

        Comparison comparison = Comparison.run(crowded, List.of(changes("ui.run=3001")));

        assertThat(comparison.text(ENERGY)).endsWith("within spread\n");
        assertThat(Json.scalars(comparison.json(ENERGY))).containsEntry("/sides/1/figures/energy/withinSpread", "true");
    }

    @Test
    void everySideRunsWithTheSameSeeds() {
        Comparison comparison = Comparison.run(pinned, List.of(changes("governor=performance")));

        assertThat(comparison.sides().get(1).results()).isEqualTo(pinned.run());
        assertThat(comparison.text(comparison.usualMetrics()).lines().filter(line -> line.matches("(ui\\.|energy).*")))
                .hasSize(4)
                .allMatch(line -> line.endsWith("same"));
    }

    @Test
    void aSideWithoutAnEnergyModelHasNoDifferenceInEnergy() {
        assertThat(Comparison.run(pinned, List.of(changes("platform=smp4"))).text(ENERGY))
                .contains("unknown\n", "EAS is off in B");
    }

    @Test
    void aVariantThatCannotRunIsNamed() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Comparison.run(pinned, List.of(changes("governor=turbo"))))
                .withMessageStartingWith("with governor=turbo: ");
    }
}
