package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThermalZonesTest {
    @TempDir
    Path folder;

    @Test
    void aBoardFileKeepsItsZones() {
        Platform board = Platforms.bundled("hikey960");
        assertThat(board.thermalZones())
                .singleElement()
                .extracting(ThermalZone::sustainableMilliwatts)
                .isEqualTo(4500);
        assertThat(Platforms.parse(Platforms.toJson(board), "copy")).isEqualTo(board);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'temperature': 75 | millidegrees",
                "'temperature': 75000, 'type': 'warm' | passive, active, hot or critical",
                "'temperature': 75000, 'cooling': [{'cpu': 9}] | cpu"
            })
    void aWrongTripIsNamed(String trip, String cure) {
        String text = "{'capsim-board': 1, 'cpus': [{'cpus': '0'}], 'thermal-zones': [{'name': 'z', 'trips': [{" + trip
                + "}]}]}";
        assertThatThrownBy(() -> Platforms.parse(text.replace('\'', '"'), "b.json"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("b.json")
                .hasMessageContaining(cure);
    }

    private void put(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text + "\n");
    }

    @Test
    void aLiveSysShowsItsCoolingDevicesThroughLinks() throws IOException {
        String zone = "devices/virtual/thermal/thermal_zone0/";
        put("devices/system/cpu/cpu0/topology/core_cpus_list", "0");
        put("devices/system/cpu/cpufreq/policy0/related_cpus", "0");
        put("devices/system/cpu/cpufreq/policy0/scaling_available_frequencies", "400000 800000");
        put("devices/virtual/thermal/cooling_device3/type", "cpufreq-cpu0");
        put(zone + "type", "soc");
        put(zone + "trip_point_0_temp", "-274000");
        put(zone + "trip_point_0_type", "passive");
        put(zone + "trip_point_1_temp", "80000");
        put(zone + "trip_point_1_type", "passive");
        put(zone + "trip_point_1_hyst", "2000");
        put(zone + "cdev0_trip_point", "1");
        put(zone + "cdev0_weight", "512");
        Files.createSymbolicLink(folder.resolve(zone + "cdev0"), Path.of("../cooling_device3"));

        assertThat(Platforms.read(folder).thermalZones().get(0).trips())
                .containsExactly(new ThermalZone.Trip(
                        "trip_point_1",
                        ThermalZone.TripType.PASSIVE,
                        80_000,
                        2_000,
                        List.of(new ThermalZone.Cooling(0, 0, ThermalZone.Cooling.NO_LIMIT, 512))));
    }
}
