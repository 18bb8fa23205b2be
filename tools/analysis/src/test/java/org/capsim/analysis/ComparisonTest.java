package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
                .contains("seeds 1 to 3", "With governor=powersave (B), energy is 40% lower")
                .containsPattern("energy .* -2[34][.\\d]*( . [.\\d]+)? mJ \\(-(39|40)[.\\d]*%\\)");
        assertThat(Json.scalars(comparison.json(ENERGY)))
                .containsEntry("/sides/1/figures/energy/withinSpread", "false");
    }

    @Test
    void aDifferenceThatTheSeedCouldCauseIsShownAsSuch() {
        Experiment crowded = Examples.of(periodic("ui", 3000, "'instance': 5,")).withRuns(5);

        Comparison comparison = Comparison.run(crowded, List.of(changes("hz=300")));

        assertThat(comparison.text(ENERGY))
                .containsPattern("(?m)^energy .*unclear: ")
                .contains("so more runs are needed");
        assertThat(Json.scalars(comparison.json(ENERGY))).containsEntry("/sides/1/figures/energy/withinSpread", "true");
    }

    @Test
    void everySideRunsWithTheSameSeeds() {
        Comparison comparison = Comparison.run(pinned, List.of(changes("governor=performance")));

        assertThat(comparison.sides().get(1).results()).isEqualTo(pinned.run());
        assertThat(comparison
                        .detailedText(comparison.usualMetrics())
                        .lines()
                        .filter(line -> line.matches("(ui\\.|energy).*")))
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

    @Test
    void eightVariantsFitATerminalWithFewFiguresOrMany() {
        Comparison comparison = Comparison.run(
                pinned,
                IntStream.rangeClosed(1, 8)
                        .mapToObj(step -> changes("ui.run=" + (2000 + 500 * step)))
                        .toList());
        List<Metric> many = Stream.of("energy", "late", "ui.cpu-time", "ui.util", "ui.latency.median", "wait-time")
                .map(Metric::named)
                .toList();

        assertThat(comparison.text(ENERGY)).containsPattern("(?m)^ +I +1[78]\\d mJ.* \\(\\+19\\d%\\)$");
        assertThat(comparison.text(many)).containsPattern("(?m)^energy .* \\+2\\d% .* \\+19\\d%$");
        assertThat((comparison.text(ENERGY) + comparison.text(many)).lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    void anUnknownFigureSaysWhy() {
        Comparison comparison = Comparison.run(
                Examples.of(periodic("ui", 100, "") + periodic("other", 100, "")), List.of(changes("ui.instance=0")));
        List<Metric> late = List.of(Metric.named("ui.late"));

        assertThat(comparison.text(late)).contains("ui.late is unknown in B, as no thread of 'ui' ran");
        assertThat(Json.scalars(comparison.json(late)))
                .containsEntry("/sides/1/whyUnknown/ui.late", "no thread of 'ui' ran");
    }

    @Test
    void thePageChartsEachFigureThatDiffersAndKeepsNamesAsText() {
        Comparison comparison = Comparison.run(
                Examples.of(periodic(Examples.HOSTILE, 1000, "")).withRuns(2), List.of(changes("*.run=2000")));

        assertThat(comparison.html(List.of(
                        Metric.named("energy"), Metric.named(Examples.HOSTILE + ".cpu-time"), Metric.named("late"))))
                .contains(
                        "<h2>energy</h2>",
                        "<circle class=\"clear\"",
                        "&lt;/script&gt;",
                        "The same on every side",
                        "kernel=6.12")
                .doesNotContain("</script>", "<h2>late</h2>");
    }
}
