package org.capsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Metric;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.api.InputException;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Result;
import org.junit.jupiter.api.Test;

/** Ten workloads of seven periodic tasks each. It takes minutes, and so runs only with {@code -Dsearch.measure=true}. */
class SearchBeatsChanceTest {
    private static final int SETTINGS = 2000;
    private static final Goal GOAL = Goal.NONE.expecting("late<5%").minimizing("energy");
    private static final Metric ENERGY = Metric.named("energy");

    @Test
    void aSearchFindsLessEnergyThanAsManyRandomSettingsOnNineWorkloadsOfTen() {
        assumeTrue(Boolean.getBoolean("search.measure"));
        assertThat(IntStream.rangeClosed(1, 10)
                        .parallel()
                        .filter(SearchBeatsChanceTest::searchWins)
                        .count())
                .isGreaterThanOrEqualTo(9);
    }

    private static boolean searchWins(int number) {
        Experiment base = Experiment.of(
                Workloads.read(Path.of("tests/src/test/resources/search/p" + number + ".json")),
                Platforms.find("rk3399"));
        List<Axis> axes = base.workload().tasks().stream()
                .flatMap(task -> Stream.of(task.name() + ".util_min=0..1024", task.name() + ".util_max=0..1024"))
                .map(axis -> Axis.parse(axis, Path.of("")))
                .toList();
        double found = Sweep.searching(Map.of("", base), axes, GOAL, List.of(), SETTINGS)
                .run(1, row -> {})
                .bestSetting()
                .orElseThrow()
                .mean(ENERGY)
                .orElseThrow();
        Random random = new Random(number);
        double byChance = Stream.generate(() -> axes.stream()
                        .map(axis ->
                                axis.changes().get(random.nextInt(axis.changes().size())))
                        .toList())
                .limit(SETTINGS)
                .mapToDouble(changes -> energyIfPunctual(base.with(changes)))
                .min()
                .orElseThrow();
        System.out.printf("p%d: the search names %.1f mJ, and chance finds %.1f mJ%n", number, found, byChance);
        return found < byChance;
    }

    private static double energyIfPunctual(Experiment experiment) {
        try {
            List<Result> results = experiment.run();
            return GOAL.expectations().get(0).judge(results).met()
                    ? results.get(0).energyMj().orElseThrow()
                    : Double.POSITIVE_INFINITY;
        } catch (InputException refusedByLinux) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
