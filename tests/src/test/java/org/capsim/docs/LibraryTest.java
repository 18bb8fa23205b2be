package org.capsim.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Comparison;
import org.capsim.analysis.Difference;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.analysis.sweep.SweepSetting;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.capsim.kernel.Run;
import org.capsim.kernel.Simulation;
import org.capsim.kernel.TaskResult;
import org.junit.jupiter.api.Test;

/** Examples of the library, which docs/plugins.md quotes and points to. */
class LibraryTest {
    private final Platform board = Platform.builder("tiny")
            .cluster(
                    2,
                    little ->
                            little.capacityDmipsMhz(512).point(500_000, 40_000).point(1_000_000, 120_000))
            .cluster(
                    2,
                    big -> big.capacityDmipsMhz(1024).point(1_000_000, 400_000).point(2_000_000, 1_500_000))
            .build();

    private final Workload workload = WorkloadBuilder.named("frames")
            .duration(Duration.ofSeconds(1))
            .task("ui", task -> task.utilMin(512).run(Duration.ofMillis(4)).every(Duration.ofMillis(16)))
            .task(
                    "audio",
                    task -> task.policy(Policy.FIFO).run(Duration.ofMillis(1)).every(Duration.ofMillis(10)))
            .build();

    private final Simulation simulation = Simulation.on(board);

    @Test
    void filesGoInAndFiguresComeOut() {
        Result result = Simulation.on(Platforms.find("rk3399"))
                .classes("dl", "rt", "cfs")
                .run(Workloads.read(Path.of("examples/plugin/frames.json")));

        TaskResult ui = result.task("ui");
        long lateFrames = ui.lateLoops();
        double millijoules = result.energyMj().orElseThrow();

        assertThat(ui.loops()).isGreaterThan(100).isGreaterThan(lateFrames);
        assertThat(millijoules).isPositive();
    }

    @Test
    void settingsShapeTheTopology() {
        Simulation tuned = Simulation.on(board)
                .settings(Settings.DEFAULT.withOffline(CpuSet.of(3)))
                .governor("performance")
                .decision("next-task", "cfs")
                .option("hz", "1000");
        Topology topology = tuned.boot();

        assertThat(topology.online()).isEqualTo(CpuSet.range(0, 2));
        assertThat(topology.energyAware()).isFalse();
        assertThat(simulation.boot().energyAware()).isTrue();
    }

    @Test
    void listenersHearEventsAndReasons() {
        Map<String, Integer> wakeUps = new TreeMap<>();
        List<String> rules = new ArrayList<>();
        simulation
                .listener(new SimulationListener() {
                    @Override
                    public void woke(long time, TaskView task, TaskView waker, int wakerCpu) {
                        wakeUps.merge(task.name(), 1, Integer::sum);
                    }
                })
                .explain((time, decision) -> rules.add(decision.rule()))
                .run(workload);

        assertThat(wakeUps.get("audio-1")).isBetween(98, 102);
        assertThat(rules).hasSizeGreaterThan(100);
    }

    @Test
    void aRunCanBeStepped() {
        Run run = simulation.start(workload);
        run.runUntil(Duration.ofMillis(250));
        Result soFar = run.result();
        run.step();
        Result whole = run.finish();

        assertThat(soFar.duration()).isEqualTo(Duration.ofMillis(250));
        assertThat(soFar.task("audio").loops()).isBetween(24L, 25L);
        assertThat(whole).isEqualTo(simulation.run(workload));
        assertThat(run.step()).isFalse();
        assertThat(run.finish()).isEqualTo(whole);
    }

    @Test
    void seedsRunInParallel() {
        List<Result> results = LongStream.rangeClosed(1, 8)
                .parallel()
                .mapToObj(seed -> simulation.seed(seed).run(workload))
                .toList();

        assertThat(results.get(4)).isEqualTo(simulation.seed(5).run(workload));
    }

    @Test
    void theSimulationsDurationOverridesTheWorkloads() {
        assertThat(simulation.duration(Duration.ofMillis(30)).run(workload).duration())
                .isEqualTo(Duration.ofMillis(30));
        assertThatThrownBy(() -> simulation.duration(Duration.ZERO)).isInstanceOf(InputException.class);
    }

    @Test
    void aComparisonGivesEachDifferenceWithItsMargin() {
        Experiment experiment = Experiment.of(workload, board).withRuns(5);
        Path here = Path.of("");
        Comparison comparison = Comparison.run(experiment, List.of(Change.parse("governor=performance", here)));
        Difference energy = comparison.difference(1, Metric.named("energy")).orElseThrow();

        assertThat(energy.mean()).isGreaterThan(energy.margin().orElseThrow());
    }

    @Test
    void aSweepNamesItsBestSetting() {
        Sweep sweep = Sweep.of(
                Experiment.of(workload, board),
                List.of(Axis.parse("ui.util_min=0..1024:512", Path.of(""))),
                Goal.NONE.expecting("ui.late<5%").minimizing("energy"),
                List.of());
        SweepSetting best = sweep.run(2, row -> {}).bestSetting().orElseThrow();

        assertThat(best.label()).isIn("ui.util_min=0", "ui.util_min=512");
    }
}
