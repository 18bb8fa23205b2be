package org.capsim.api.thermal;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import org.apiguardian.api.API;
import org.capsim.api.board.ThermalZone;

/** A thermal zone at run time: {@code struct thermal_zone_device}. It is capsim's to implement, and may gain methods. */
@API(status = EXPERIMENTAL, since = "0.2.0")
public interface Zone {
    /** Returns the zone as the board describes it. */
    ThermalZone description();

    /** Returns the last reading, in millidegrees. */
    int temperature();

    /** Returns the reading before that. */
    int previousTemperature();

    /** Whether a trip, by its position, counts as crossed. In newer kernels it does so until its hysteresis is passed. */
    boolean isCrossed(int trip);

    /** Returns the clocks that a trip cools. */
    List<Cooler> coolers(int trip);
}
