package org.capsim.api.board;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import org.apiguardian.api.API;
import org.capsim.api.InputException;

/**
 * A temperature sensor with the trips at which Linux cools CPUs.
 *
 * @param name the zone's name, which is its {@code type} in /sys
 * @param pollingDelayMs the time between two readings, or 0 if only the sensor's interrupts cause them
 * @param passiveDelayMs the same while a passive trip is crossed
 * @param sustainableMilliwatts the power that the zone can shed at its highest passive trip, or 0 if it is unknown
 * @param trips the trips, in the order of the device tree
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record ThermalZone(
        String name, int pollingDelayMs, int passiveDelayMs, int sustainableMilliwatts, List<Trip> trips) {
    /** The most trips that a zone may have. */
    public static final int MAX_TRIPS = 256;

    /** The bound on a temperature in either direction, and on a hysteresis. */
    public static final int MAX_MILLIDEGREES = 1_000_000;

    /** Copies the trips and checks the ranges. */
    public ThermalZone {
        trips = List.copyOf(trips);
        if (trips.size() > MAX_TRIPS) {
            throw new InputException("a thermal zone has more than the limit of " + MAX_TRIPS + " trips; remove some");
        }
        if (pollingDelayMs < 0 || passiveDelayMs < 0 || sustainableMilliwatts < 0) {
            throw new InputException("a thermal zone's delays and power cannot be negative; give 0 for none");
        }
    }

    /** Whether any trip limits a CPU's clock. */
    public boolean coolsCpus() {
        return trips.stream().anyMatch(trip -> !trip.cooling().isEmpty());
    }

    /** What a trip is for. */
    public enum TripType {
        /** Starts a fan, as a rule. */
        ACTIVE,
        /** Slows the chip down. */
        PASSIVE,
        /** Only tells user space. */
        HOT,
        /** Shuts the machine down. */
        CRITICAL
    }

    /**
     * A temperature at which something is done.
     *
     * @param name the trip's name
     * @param type what it is for
     * @param millidegrees the temperature, in thousandths of a degree Celsius
     * @param hysteresis how far below that the temperature must fall for the trip to be left, in the same unit
     * @param cooling the clocks that it limits
     */
    public record Trip(String name, TripType type, int millidegrees, int hysteresis, List<Cooling> cooling) {
        /** Copies the list and checks the ranges. */
        public Trip {
            cooling = List.copyOf(cooling);
            if (millidegrees < -MAX_MILLIDEGREES
                    || millidegrees > MAX_MILLIDEGREES
                    || hysteresis < 0
                    || hysteresis > MAX_MILLIDEGREES) {
                throw new InputException("a trip cannot have a temperature of " + millidegrees
                        + " with a hysteresis of " + hysteresis + "; give millidegrees up to " + MAX_MILLIDEGREES);
            }
        }
    }

    /**
     * One entry of a cooling map. State 0 leaves a clock its top frequency, and each further state takes one away.
     *
     * @param cpu any CPU of the clock
     * @param lowestState the state that the trip asks for at least, once it acts
     * @param highestState the state that it asks for at most, or {@link #NO_LIMIT}
     * @param contribution the clock's weight when power is shared out; if all are 0, all are equal
     */
    public record Cooling(int cpu, int lowestState, int highestState, int contribution) {
        /** As the highest state, allows all. */
        public static final int NO_LIMIT = Integer.MAX_VALUE;

        /** Checks the ranges. */
        public Cooling {
            if (cpu < 0 || lowestState < 0 || highestState < lowestState || contribution < 0) {
                throw new InputException("a trip cannot cool CPU " + cpu + " from state " + lowestState + " to "
                        + highestState + " with a contribution of " + contribution
                        + "; give the lower state first, and no negative number");
            }
        }
    }
}
