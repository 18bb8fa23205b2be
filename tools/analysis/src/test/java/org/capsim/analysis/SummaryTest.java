package org.capsim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;

import java.util.Locale;
import java.util.Map;
import org.capsim.api.board.Platform;
import org.junit.jupiter.api.Test;

class SummaryTest {
    /** 30 loops of 2 ms on a CPU that uses 1 W. */
    private final Experiment pinned =
            Examples.of(periodic("ui", 2000, "'cpus': [2],")).with(changes("governor=performance"));

    @Test
    void theTextHasARowForEachTaskAndCluster() {
        assertThat(Summary.of(pinned.run()).text())
                .startsWith("No loop was late. The run took ")
                .contains("test.json on tiny (arm64): 300 ms, seed 1")
                .containsPattern("(?m)^ui +cfs +6\\d(\\.\\d)? ms .* 0/(29|30) ")
                .containsPattern("(?m)^CPUs 2-3 +1024 +10% .* 2000 MHz +2000: 100%$")
                .contains("EAS is off: ");
    }

    @Test
    void theJsonHasAVersionAndTheActiveEnergy() {
        Map<String, String> json = Json.scalars(Summary.of(pinned.run()).json());

        assertThat(json)
                .containsEntry("/schemaVersion", "1")
                .containsEntry("/tasks/0/name", "ui")
                .containsEntry("/threads/0/name", "ui-0")
                .containsEntry("/tasks/0/lateLoops", "0");
        assertThat(Double.parseDouble(json.get("/energyMj"))).isCloseTo(60, within(1.0));
    }

    @Test
    void withoutAnEnergyModelTheEnergyIsUnknown() {
        Platform bare = Platform.builder("bare").cluster(4, cpus -> {}).build();
        Summary summary = Summary.of(pinned.withBoard(bare).run());

        assertThat(summary.text()).contains("Energy is unknown", "fixed clock").doesNotContain("mJ");
        assertThat(Json.scalars(summary.json()))
                .containsEntry("/energyMj", "null")
                .containsEntry("/tasks/0/energyMj", "null");
    }

    @Test
    void severalRunsAddTheirSpread() {
        Summary summary = Summary.of(pinned.withRuns(3).run());

        assertThat(summary.text()).contains("seeds 1 to 3");
        assertThat(Json.scalars(summary.json()))
                .containsEntry("/runs", "3")
                .containsEntry("/spread/ui.late/unit", "percent")
                .containsEntry("/spread/ui.late/max", "0");
    }

    @Test
    void aHostileNameStaysText() {
        Summary summary = Summary.of(
                Examples.of(periodic(Examples.HOSTILE, 1000, "")).withRuns(2).run());

        assertThat(summary.text()).contains("../x\\n\\u001b[2J").doesNotContain("\033");
        assertThat(Json.scalars(summary.json())).containsEntry("/tasks/0/name", Examples.HOSTILE);
    }

    @Test
    void theLocaleChangesNothing() {
        Summary summary = Summary.of(pinned.withRuns(2).run());
        String expected = summary.text() + summary.json();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            assertThat(summary.text() + summary.json()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }
}
