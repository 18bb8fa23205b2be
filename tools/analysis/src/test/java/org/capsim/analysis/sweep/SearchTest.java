package org.capsim.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Examples;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.trust.ReplayError;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTest {
    private static final Path HERE = Path.of("");
    private static final Metric ENERGY = Metric.named("energy");
    private static final Goal CHEAPEST =
            Goal.NONE.expecting("late<5%").minimizing("energy").confirmedOn(2);

    /** The boost of {@code ui} wastes energy, and the other keys concern tasks that are not there. */
    private static final Experiment BOOSTED =
            Examples.of(Examples.periodic("ui", 1000, "'util_min': 1024,") + Examples.periodic("log", 500, ""));

    private static final List<Axis> AXES = axes(
            "ui.util_min=0..1024",
            "fair_server_period_ns=100000000..4000000000",
            "sched_rr_timeslice_ms=1..1000",
            "next-task=eevdf,cfs");

    @TempDir
    Path folder;

    @Test
    void itStartsFromTheDefaultsKeepsToItsBudgetAndNamesOnlyTheKeyThatCounts() {
        SweepResult result = search(60).run(2, row -> {});
        assertThat(result.rows())
                .hasSizeBetween(50, 60)
                .extracting(SweepRow::id)
                .doesNotHaveDuplicates();
        assertThat(result.rows().get(0).changes()).isEmpty();
        SweepSetting best = result.bestSetting().orElseThrow();
        assertThat(best.changes()).extracting(Change::key).containsExactly("ui.util_min");
        assertThat(best.mean(ENERGY).orElseThrow())
                .isLessThan(0.6 * result.settings().get(0).mean(ENERGY).orElseThrow())
                .isCloseTo(BOOSTED.with(best.changes()).run().get(0).energyMj().orElseThrow(), within(1e-5));
        assertThat(result.text())
                .startsWith("Best, with the lowest energy: ui.util_min=")
                .contains("sched_setattr(): sched_util_min", "with the defaults");
    }

    @Test
    void theRowsAreTheSameOnAnyNumberOfCoresAndOnGridsThatAreRebuiltFromTheirPlans() {
        SweepRunner elsewhere = (grids, trials, results) -> SweepRunner.onThreads(3)
                .run(
                        grids.stream()
                                .map(grid -> Grid.of(grid.plan(), grid.plugins()))
                                .toList(),
                        trials,
                        results);
        assertThat(search(40).run(elsewhere, row -> {}).json())
                .isEqualTo(search(40).run(1, row -> {}).json());
    }

    @Test
    void anotherSeedTriesOtherSettings() {
        Experiment other =
                new Experiment(BOOSTED.workload(), BOOSTED.board(), BOOSTED.settings(), BOOSTED.plugins(), 7, 1);
        assertThat(labels(Sweep.searching(Map.of("", other), AXES, CHEAPEST, List.of(), 20)
                        .run(1, row -> {})))
                .isNotEqualTo(labels(search(20).run(1, row -> {})));
    }

    @ParameterizedTest
    @EnumSource(RowFormat.class)
    void anInterruptedSearchResumesToTheSameFileAndAnswer(RowFormat format) throws IOException {
        Path file = folder.resolve("rows");
        String unbroken = runInto(file, format, new ArrayList<>());
        List<String> lines = Files.readAllLines(file);
        Files.writeString(
                file,
                String.join("\n", lines.subList(0, 15)) + "\n" + lines.get(15).substring(0, 30));
        List<SweepRow> fresh = new ArrayList<>();
        assertThat(runInto(file, format, fresh)).isEqualTo(unbroken);
        assertThat(Files.readAllLines(file)).isEqualTo(lines);
        assertThat(fresh).hasSize(lines.size() - 15);
    }

    @Test
    void aSpaceWithinTheBudgetIsTriedWhole() {
        SweepResult result = Sweep.searching(
                        Map.of("", BOOSTED),
                        axes("ui.util_min=0,512", "next-task=eevdf,cfs"),
                        CHEAPEST,
                        List.of(),
                        1000)
                .run(1, row -> {});
        assertThat(labels(result))
                .contains(
                        "",
                        "ui.util_min=0, next-task=eevdf",
                        "ui.util_min=0, next-task=cfs",
                        "ui.util_min=512, next-task=eevdf",
                        "ui.util_min=512, next-task=cfs")
                .hasSizeLessThanOrEqualTo(9);
    }

    @Test
    void aGainThatBreaksAHeldOutWorkloadDoesNotReachTheGoal() {
        Map<String, Experiment> bases = new LinkedHashMap<>();
        bases.put("light", BOOSTED);
        bases.put("heavy", Examples.of(Examples.periodic("ui", 7000, "'util_min': 1024,")));
        SweepResult result = Sweep.searching(bases, axes("*.cpus=0-1,2-3"), CHEAPEST, List.of(), 10)
                .run(1, row -> {});
        assertThat(result.rows()).extracting(SweepRow::workload).containsOnly("light");
        assertThat(result.bestSetting().orElseThrow().label()).isEqualTo("*.cpus=0-1");
        assertThat(result.conclusion())
                .contains("On heavy, which the search did not see, energy is", "the conditions DO NOT HOLD.");
        assertThat(result.reachesGoal()).isFalse();
    }

    @Test
    void onATraceTheGainIsHeldAgainstTheReplaysError() {
        assertThat(conclusion(search(30), Map.of("", offBy(1000)))).contains("within the replay's own error");
        assertThat(conclusion(search(30), Map.of("", offBy(0.001)))).contains("larger than the replay's own error");
    }

    @Test
    void onSeveralTracesTheGainIsHeldAgainstTheMeanErrorOfThoseSearched() {
        Map<String, Experiment> bases = new TreeMap<>(Map.of("a", BOOSTED, "held-out", BOOSTED, "z", BOOSTED));
        Sweep sweep = Sweep.searching(bases, AXES, CHEAPEST, List.of(), 20);
        assertThat(conclusion(sweep, Map.of("a", offBy(600), "held-out", offBy(9), "z", offBy(800))))
                .contains("within the replay's own error of 700 mJ");
        assertThat(conclusion(sweep, Map.of("a", offBy(600)))).contains("the replay's error in it is unknown");
    }

    @Test
    void eachRowCarriesItsTracesVerdictAndTheWholeThatOfTheLeastTrusted(@TempDir Path folder) throws IOException {
        Sweep sweep = Sweep.over(
                        new TreeMap<>(Map.of("a", BOOSTED, "b", BOOSTED)),
                        axes("ui.util_min=0,512"),
                        CHEAPEST,
                        List.of())
                .judgedBy(
                        Map.of("a", new ReplayVerdict("high", "Trust is high.", List.of(), List.of()), "b", offBy(1)));
        Path rows = folder.resolve("rows.csv");
        try (SweepFile file = SweepFile.open(rows, RowFormat.CSV, sweep, List.of())) {
            assertThat(file.run(1, row -> {}).text()).contains("The least trusted trace is b. Trust is low.");
        }
        assertThat(Files.readString(rows))
                .containsSubsequence(",replay_verdict,", ",a,", ",Trust is high.,", ",b,", ",Trust is low.,");
        try (SweepFile file = SweepFile.open(rows, RowFormat.CSV, sweep, List.of())) {
            assertThat(file.resumed()).isEqualTo(4);
        }
    }

    @Test
    void theTradeOffsRunFromPunctualToCheap() {
        Experiment heavy = Examples.of(Examples.periodic("ui", 7000, "'util_min': 1024,"));
        SweepResult result = Sweep.searching(
                        Map.of("", heavy), axes("governor=powersave,performance"), CHEAPEST, List.of(), 10)
                .run(1, row -> {});
        assertThat(result.conclusion())
                .containsSubsequence(
                        "best trade-offs between energy and late", " at 0% with", "with governor=powersave");
    }

    @Test
    void aSearchNeedsAnObjectiveAndAGridOfTheSameSpaceIsRefused() {
        assertThatThrownBy(() -> Sweep.searching(Map.of("", BOOSTED), AXES, Goal.NONE, List.of(), 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--minimize");
        assertThatThrownBy(() -> Sweep.of(BOOSTED, AXES, CHEAPEST, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--search");
    }

    @Test
    void aMisspeltKeyIsRefusedAtOnce() {
        assertThatThrownBy(() -> Sweep.searching(
                        Map.of("", BOOSTED),
                        axes("ui.util_min=0..1024", "iu.util_max=0..1024"),
                        CHEAPEST,
                        List.of(),
                        10))
                .hasMessageContaining("did you mean 'ui'?");
    }

    private static String conclusion(Sweep sweep, Map<String, ReplayVerdict> verdicts) {
        return sweep.judgedBy(verdicts).run(1, row -> {}).conclusion();
    }

    private static ReplayVerdict offBy(double millijoules) {
        return new ReplayVerdict(
                "low", "Trust is low.", List.of(), List.of(new ReplayError("energy", "mj", 0, millijoules)));
    }

    private static String runInto(Path path, RowFormat format, List<SweepRow> fresh) {
        try (SweepFile file = SweepFile.open(path, format, search(40), List.of())) {
            return file.run(2, fresh::add).json();
        }
    }

    private static Sweep search(int settings) {
        return Sweep.searching(Map.of("", BOOSTED), AXES, CHEAPEST, List.of(), settings);
    }

    private static List<String> labels(SweepResult result) {
        return result.rows().stream().map(SweepRow::label).toList();
    }

    private static List<Axis> axes(String... texts) {
        return Stream.of(texts).map(text -> Axis.parseForSearch(text, HERE)).toList();
    }
}
