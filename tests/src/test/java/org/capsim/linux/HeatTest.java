package org.capsim.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.capsim.testkit.Scenario.ms;
import static org.capsim.testrig.Rig.busy;
import static org.capsim.testrig.Rig.onCpus;
import static org.capsim.testrig.Rig.periodic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Heat;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;
import org.capsim.support.Command;
import org.capsim.testkit.Scenario;
import org.capsim.testrig.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeatTest {
    /** Its passive trips are at 70 C for the big CPUs and at 75 C for all. */
    private static final Simulation HOT = heated(Rig.RK3399, 30);

    private static Simulation heated(Simulation simulation, int degreesPerWatt) {
        return simulation
                .option("heat.ambient-c", "35")
                .option("heat.c-per-watt", Integer.toString(degreesPerWatt))
                .option("heat.time-constant", "1s");
    }

    private static Result fullLoad(Simulation simulation, int millis) {
        return Scenario.on(simulation)
                .task("hog", busy().andThen(task -> task.instances(8)))
                .runFor(ms(millis))
                .result();
    }

    private static Heat heatOf(Result result) {
        return result.heat().orElseThrow();
    }

    @Test
    void withoutItsSettingsNothingHeats() {
        assertThat(fullLoad(Rig.RK3399, 50).heat()).isEmpty();
    }

    @Test
    void theChipGoes63PercentOfTheWayInOneTimeConstant() {
        Result result = fullLoad(heated(Rig.RK3399.governor("performance"), 5), 1000);
        double watts = result.energyMj().orElseThrow() / 1000;

        assertThat(heatOf(result).finalC()).isCloseTo(35 + 0.632 * 5 * watts, within(0.05));
        assertThat(heatOf(result).firstThrottled()).isEmpty();
    }

    @Test
    void whatWasMeasuredComesOutAgain() {
        Simulation measured = Rig.RK3399
                .governor("performance")
                .option("heat.idle-c", "30")
                .option("heat.full-load-c", "50")
                .option("heat.warm-up", "1500ms");
        assertThat(heatOf(fullLoad(measured, 1500)).finalC()).isCloseTo(30 + 0.95 * 20, within(0.1));
    }

    @Test
    void aMeasurementAboveATripIsDoubted() {
        assertThat(fullLoad(Rig.RK3399.option("heat.full-load-c", "72").option("heat.warm-up", "60s"), 100)
                        .warnings())
                .anyMatch(warning -> warning.contains("heat.full-load-clock-percent"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5.10", "6.1", "6.6", "6.12", "6.18"})
    void stepWiseHoldsTheChipAtItsTrip(String kernel) {
        Heat heat = heatOf(fullLoad(HOT.kernel(kernel), 6000));
        assertThat(heat.finalC()).isBetween(62.0, 77.0);
        assertThat(heat.firstTrip()).isEqualTo("thermal zone cpu-thermal at its 70 C trip cpu_alert0");
        assertThat(heat.throttled().plus(heat.firstThrottled().orElseThrow())).isBetween(ms(3000), ms(6000));
    }

    @Test
    void powerAllocatorThrottlesBelowTheTripThatItHolds() {
        Simulation board = heated(Rig.on("hikey960"), 12);
        Heat allocated = heatOf(fullLoad(board.decision("thermal-governor", "power_allocator"), 5000));
        Heat stepped = heatOf(fullLoad(board, 5000));

        assertThat(allocated.finalC()).isCloseTo(75, within(2.0));
        assertThat(allocated.peakC()).isLessThan(stepped.peakC());
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.1", "6.12"})
    void theSchedulerFeelsTheCap(String kernel) {
        Function<Simulation, Duration> overutilized = simulation -> Scenario.on(simulation.kernel(kernel))
                .task("task", periodic(4, 10).andThen(onCpus(4)))
                .runFor(ms(3000))
                .result()
                .overutilized();
        Simulation warming = Rig.RK3399
                .option("heat.ambient-c", "90")
                .option("heat.start-c", "69")
                .option("heat.c-per-watt", "1")
                .option("heat.time-constant", "10s");

        assertThat(overutilized.apply(warming))
                .isGreaterThan(overutilized.apply(Rig.RK3399).plus(ms(1000)));
    }

    @Test
    void aCriticalTripIsReported() {
        assertThat(fullLoad(heated(Rig.RK3399, 500), 1000).warnings())
                .anyMatch(warning -> warning.contains("at which Linux shuts down"));
    }

    @Test
    void aBoardWithoutZonesHeatsUnchecked() {
        Result result = fullLoad(heated(Simulation.on(Platforms.find("rk3399").withThermalZones(List.of())), 30), 3000);
        assertThat(heatOf(result).peakC()).isGreaterThan(90);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no thermal zone of the board cools a CPU"));
    }

    @Test
    void incompleteOrClashingSettingsAreRefused() {
        assertThatThrownBy(() -> fullLoad(Rig.RK3399.option("heat.c-per-watt", "3"), 10))
                .hasMessageContaining("give heat.time-constant or heat.warm-up");
        assertThatThrownBy(() -> fullLoad(HOT.option("heat.idle-c", "30"), 10))
                .hasMessageContaining("say the same thing");
        assertThatThrownBy(() -> fullLoad(heated(Rig.SMP4, 3), 10))
                .hasMessageContaining("heat comes from the CPUs' power");
    }

    @Test
    void everyOutputShowsTheHeat(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("w.json"),
                "{'global': {'duration': 1}, 'tasks': {'hog': {'instance': 6, 'run': 10000}}}".replace('\'', '"'));
        Files.writeString(
                folder.resolve("s.json"),
                "{'version': 1, 'heat': {'start-c': 68, 'c-per-watt': 40, 'time-constant': '2s'}}".replace('\'', '"'));
        String inputs = "w.json --platform rk3399 --settings s.json";

        Command run = Command.in(
                        folder,
                        "run " + inputs
                                + " --ftrace --perfetto --out out --expect temperature.max>70C --expect first-throttled<500ms")
                .succeeded();

        assertThat(run.words()).contains("by thermal zone cpu-thermal at its 70 C trip cpu_alert0");
        assertThat(folder.resolve("out/summary.json")).content().contains("firstThrottledNs");
        assertThat(folder.resolve("out/trace.txt"))
                .content()
                .contains("thermal_temperature: thermal_zone=cpu-thermal id=0");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Peak temperature", "\"temperatures\":[[0.0,68.0]");
        assertThat(Command.in(folder, "explain " + inputs + " --task hog").words())
                .contains("thermal zone cpu-thermal at its 70 C trip cpu_alert0");
    }
}
