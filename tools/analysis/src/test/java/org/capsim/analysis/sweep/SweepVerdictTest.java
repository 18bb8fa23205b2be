package org.capsim.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.analysis.Examples.changes;
import static org.capsim.analysis.Examples.periodic;
import static org.capsim.analysis.sweep.SweepTest.HEAVY;
import static org.capsim.analysis.sweep.SweepTest.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.capsim.analysis.Examples;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Json;
import org.capsim.analysis.Metric;
import org.capsim.analysis.RunRecord;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.SettingsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepVerdictTest {
    private static final Metric ENERGY = Metric.named("energy");

    /** Without {@code capacity-dmips-mhz} the kernel cannot tell the slow CPUs, so the seed decides whether a task lands on one. */
    private static final Experiment LOTTERY = Examples.of(periodic("ui", 100, "") + periodic("other", 500, ""))
            .withBoard(Platforms.parse(
                    "{'capsim-board': 1, 'cpus': [{'cpus': '0-1', 'cache': 0, 'work-per-mhz': 512}, {'cpus': '2-3', 'cache': 0, 'work-per-mhz': 1024}]}",
                    "blind"));

    @Test
    void aPointThatMeetsAConditionByLuckIsNotNamed() {
        Metric late = Metric.named("ui.late");
        long lucky = LongStream.range(1, 20)
                .filter(seed -> late.of(withSeed(seed)
                                        .with(changes("ui.run=8000"))
                                        .run()
                                        .get(0))
                                .orElseThrow()
                        < 20)
                .findFirst()
                .orElseThrow();
        Goal goal = Goal.NONE.expecting("ui.late<20%").maximizing("ui.run");

        SweepResult unconfirmed = run(sweep(withSeed(lucky), goal.confirmedOn(0), "ui.run=4000,8000"));
        SweepResult confirmed = run(sweep(withSeed(lucky), goal.confirmedOn(10), "ui.run=4000,8000"));
        SweepResult nothingLeft = run(sweep(withSeed(lucky), goal.confirmedOn(10), "ui.run=8000"));

        assertThat(unconfirmed.best().map(SweepRow::label)).hasValue("ui.run=8000");
        assertThat(confirmed.best().map(SweepRow::label)).hasValue("ui.run=4000");
        assertThat(confirmed.conclusion())
                .contains(
                        "1 did not hold on the further seeds " + (lucky + 1) + " to " + (lucky + 10),
                        "With ui.run=8000, ui.late is ");
        assertThat(nothingLeft.reachesGoal()).isFalse();
    }

    @Test
    void pointsThatTheSeedsCannotTellApartAreSaidToBeSo() {
        assertThat(run(sweep(HEAVY, Goal.NONE.minimizing("energy"), "ui.priority=0,1"))
                        .conclusion())
                .contains("cannot tell it from ui.priority=1");
    }

    @Test
    void aGoalWhoseFigureIsUnknownIsNotReached() {
        SweepResult result = run(sweep(LOTTERY, Goal.NONE.minimizing("energy"), "ui.run=100,200"));

        assertThat(result.reachesGoal()).isFalse();
        assertThat(result.conclusion())
                .contains("energy is unknown, as the board has no energy model", "No point is best");
    }

    @Test
    void conditionsAreNotJudgedWhileSomethingAskedForIsLeftOut() {
        SweepResult result = run(sweep(
                Examples.of(periodic("ui", 100, "'nodes_membind': [1],")),
                Goal.NONE.expecting("late<50%"),
                "ui.run=100"));

        assertThat(result.reachesGoal()).isFalse();
        assertThat(result.conclusion()).contains("CANNOT BE JUDGED", "nodes_membind");
    }

    @Test
    void aSettingIsJudgedByTheMeanOrByTheWorstOfItsWorkloads() {
        // 30 loops of 1 ms at 1 W on a big CPU, or of 8 ms at 0.16 W on a little one.
        Map<String, Experiment> corpus = new LinkedHashMap<>();
        corpus.put("a", pinned(2, 1000));
        corpus.put("b", pinned(2, 1000));
        corpus.put("heavy", pinned(0, 4000).with(changes("cpu0.power-percent=200")));
        List<Axis> axes = List.of(new Axis(List.of(
                changes("cpu2.power-percent=100").get(0),
                changes("cpu2.power-percent=50").get(0))));

        SweepResult result = run(Sweep.over(corpus, axes, Goal.NONE.minimizing("energy"), List.of()));
        SweepResult byWorst =
                run(Sweep.over(corpus, axes, Goal.NONE.minimizing("energy").rankingByWorst(), List.of()));

        SweepSetting best = result.bestSetting().orElseThrow();
        assertThat(result.rows()).extracting(SweepRow::workload).containsExactly("a", "b", "heavy", "a", "b", "heavy");
        assertThat(best.label()).isEqualTo("cpu2.power-percent=50");
        assertThat(best.mean(ENERGY).orElseThrow()).isCloseTo((15 + 15 + 38.4) / 3, within(1.0));
        assertThat(best.worst(ENERGY).map(SweepRow::workload)).hasValue("heavy");
        assertThat(byWorst.conclusion()).contains("on its worst workload", "on heavy");
        assertThat(Double.parseDouble(Json.scalars(byWorst.json()).get("/judged/1/figures/energy/worst")))
                .isCloseTo(38.4, within(1.0));
    }

    @Test
    void aSettingMustMeetTheConditionsOnEveryWorkload() {
        SweepResult result = run(Sweep.over(
                new TreeMap<>(Map.of("heavy", HEAVY, "light", pinned(2, 100))),
                List.of(Axis.parse("ui.cpus=0,2", Path.of(""))),
                Goal.NONE.expecting("late<5%").minimizing("energy"),
                List.of()));

        assertThat(result.settings())
                .extracting(SweepSetting::meetsExpectations)
                .containsExactly(false, true);
        assertThat(result.best().map(SweepRow::label)).hasValue("ui.cpus=2");
    }

    @Test
    void aWorkloadThatLacksTheTasksOfAPatternRunsUnchanged() {
        Map<String, Experiment> corpus =
                new TreeMap<>(Map.of("with", HEAVY, "without", Examples.of(periodic("other", 100, ""))));
        Sweep sweep = Sweep.over(corpus, List.of(Axis.parse("u*.run=100,200", Path.of(""))), Goal.NONE, List.of());

        List<SweepRow> rows = run(sweep).rows();

        assertThat(sweep.notes()).singleElement().asString().contains("in 1 of the workloads, such as without");
        assertThat(rows.get(1).figure(ENERGY)).isPresent().isEqualTo(rows.get(3).figure(ENERGY));
        assertThat(rows.get(0).figure(ENERGY)).isNotEqualTo(rows.get(2).figure(ENERGY));
        assertThatThrownBy(() -> Sweep.over(corpus, List.of(Axis.parse("x*.run=1", Path.of(""))), Goal.NONE, List.of()))
                .hasMessageContaining("fits no task of any workload");
    }

    @Test
    void thePlotHasATitleTheLimitAndARingForEachBestTradeOff() {
        // Only the dearer big CPU is beaten in both figures.
        String svg = run(sweep(
                        HEAVY,
                        Goal.NONE.expecting("ui.late<5%"),
                        "ui.cpus=0,2",
                        "cpu2.power-percent=100,200",
                        "cpu0.power-percent=100,200"))
                .svg()
                .orElseThrow();

        assertThat(svg)
                .contains(">test.json on tiny: 8 points, seed 1</text>", ">limit: ui.late&lt;5%</text>", "kernel=6.12");
        assertThat(svg.lines().filter(line -> line.contains("r=\"8\"")).count() - 1)
                .isBetween(2L, 4L);
    }

    @Test
    void aRowRecordsSettingsThatGiveItsFiguresAgain() {
        SweepRow row = run(sweep(HEAVY, Goal.NONE, "kernel=6.1", "governor=powersave"))
                .rows()
                .get(0);

        Experiment again = HEAVY.withSettings(
                SettingsFile.parse(row.record().get("settings_json"), "row").settings());

        assertThat(row.record())
                .containsEntry("kernel_name", "6.1")
                .containsEntry("capsim_version", RunRecord.capsimVersion());
        assertThat(ENERGY.of(again.run().get(0)).orElseThrow())
                .isCloseTo(row.figure(ENERGY).orElseThrow().mean(), within(1e-6));
    }

    @Test
    void theFilesThatAnAxisNamesAreReadOnce(@TempDir Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("s.json"), "{'version': 1, 'governor': 'powersave'}");
        Sweep sweep = Sweep.of(HEAVY, List.of(Axis.parse("settings=s.json", folder)), Goal.NONE, List.of());
        Files.delete(settings);

        assertThat(run(sweep).rows())
                .singleElement()
                .satisfies(row -> assertThat(row.record().get("settings_json")).contains("powersave"));
    }

    private static Experiment pinned(int cpu, int work) {
        return Examples.of(periodic("ui", work, "'cpus': [" + cpu + "],")).with(changes("governor=performance"));
    }

    private static Experiment withSeed(long seed) {
        return new Experiment(LOTTERY.workload(), LOTTERY.board(), LOTTERY.settings(), LOTTERY.plugins(), seed, 1);
    }

    private static SweepResult run(Sweep sweep) {
        return sweep.run(2, row -> {});
    }
}
