package org.capsim.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.sweep.Axis;
import org.capsim.analysis.sweep.Goal;
import org.capsim.analysis.sweep.Grid;
import org.capsim.analysis.sweep.Sweep;
import org.capsim.analysis.sweep.SweepResult;
import org.capsim.formats.Platforms;
import org.capsim.formats.Workloads;
import org.capsim.kernel.Plugins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    private static final Path EXAMPLES = Path.of("../../examples");

    @ParameterizedTest
    @ValueSource(strings = {"rk3399", "pixel6"})
    void aGridGivesTheSameMeasurementsAfterTravellingAsBytes(String board) {
        Experiment base = Experiment.of(Workloads.read(EXAMPLES.resolve("ui.json")), Platforms.find(board));
        List<Axis> axes = Stream.of("settings=hot-phone.settings.json", "platform=rk3399,pixel6", "ui.util_min=0,512")
                .map(axis -> Axis.parse(axis, EXAMPLES))
                .toList();

        SweepResult result = Sweep.of(base, axes, Goal.NONE, List.of())
                .run(
                        (grids, trials, results) -> {
                            Grid here = grids.get(0);
                            Grid there = Grid.of(
                                    Values.unpack(Values.pack(here.plan()), Grid.Plan.class), Plugins.builtIn());
                            assertThat(there.plan()).isEqualTo(here.plan());
                            for (Grid.Trial trial : trials) {
                                Grid.Measurement measurement =
                                        Values.unpack(Values.pack(there.run(trial)), Grid.Measurement.class);
                                assertThat(measurement).isEqualTo(here.run(trial));
                                results.accept(measurement);
                            }
                        },
                        row -> {});

        assertThat(result.rows()).hasSize(4).last().matches(row -> row.error().isEmpty());
    }
}
