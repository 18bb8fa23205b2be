package org.capsim.formats.internal.board;

import static org.capsim.formats.internal.board.BoardMembers.list;
import static org.capsim.formats.internal.board.BoardMembers.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.ThermalZone.Cooling;
import org.capsim.api.board.ThermalZone.Trip;
import org.capsim.api.board.ThermalZone.TripType;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.text.Messages;

/** Reads the {@code thermal-zones} of a board file, which have a device tree's names and units. */
final class ThermalZonesJson {
    private static final List<String> ZONE_KEYS =
            List.of("name", "polling-delay", "polling-delay-passive", "sustainable-power", "trips");
    private static final List<String> TRIP_KEYS = List.of("name", "type", "temperature", "hysteresis", "cooling");
    private static final List<String> COOLING_KEYS = List.of("cpu", "min-state", "max-state", "contribution");

    /** No chip is throttled this close to freezing, so such a figure is probably in degrees. */
    private static final int IMPLAUSIBLE_MILLIDEGREES = 1000;

    private final BoardMembers members;
    private final int cpuCount;

    ThermalZonesJson(BoardMembers members, int cpuCount) {
        this.members = members;
        this.cpuCount = cpuCount;
    }

    ThermalZone zone(JsonValue zone) {
        members.checkKeys(zone, ZONE_KEYS);
        String name = Messages.oneLine(zone.get("name").asString());
        List<Trip> trips = new ArrayList<>();
        list(zone, "trips").forEach(trip -> trips.add(trip(trip, trips.size())));
        if (trips.size() > ThermalZone.MAX_TRIPS) {
            throw zone.get("trips").expected("at most " + ThermalZone.MAX_TRIPS + " trips");
        }
        return new ThermalZone(
                name,
                amount(zone, "polling-delay"),
                amount(zone, "polling-delay-passive"),
                amount(zone, "sustainable-power"),
                trips);
    }

    private Trip trip(JsonValue trip, int position) {
        members.checkKeys(trip, TRIP_KEYS);
        int temperature = trip.get("temperature").asInt(-ThermalZone.MAX_MILLIDEGREES, ThermalZone.MAX_MILLIDEGREES);
        if (temperature > 0 && temperature < IMPLAUSIBLE_MILLIDEGREES) {
            throw trip.get("temperature").expected("millidegrees, such as 75000");
        }
        return new Trip(
                trip.find("name").map(name -> Messages.oneLine(name.asString())).orElse(Integer.toString(position)),
                trip.find("type").map(ThermalZonesJson::type).orElse(TripType.PASSIVE),
                temperature,
                number(trip, "hysteresis", 0, ThermalZone.MAX_MILLIDEGREES).orElse(0),
                list(trip, "cooling").stream().map(this::cooling).toList());
    }

    private static TripType type(JsonValue name) {
        return Arrays.stream(TripType.values())
                .filter(type -> type.name().equalsIgnoreCase(name.asString().strip()))
                .findFirst()
                .orElseThrow(() -> name.expected("passive, active, hot or critical"));
    }

    private Cooling cooling(JsonValue map) {
        members.checkKeys(map, COOLING_KEYS);
        int lowest = amount(map, "min-state");
        return new Cooling(
                map.get("cpu").asInt(0, cpuCount - 1),
                lowest,
                number(map, "max-state", lowest, Integer.MAX_VALUE).orElse(Cooling.NO_LIMIT),
                amount(map, "contribution"));
    }

    private static int amount(JsonValue object, String key) {
        return number(object, key, 0, Integer.MAX_VALUE).orElse(0);
    }
}
