package org.capsim.formats.internal.devicetree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.ThermalZone.Cooling;
import org.capsim.api.board.ThermalZone.Trip;
import org.capsim.api.board.ThermalZone.TripType;

/** Reads those of a tree's {@code thermal-zones} that cool CPUs: {@code thermal_of.c}. */
final class ThermalZones {
    private static final long NO_LIMIT = 0xffff_ffffL;

    private final DeviceTree tree;
    private final List<Node> cpus;
    private final List<FrequencyDomain> clocks;
    private final Consumer<String> note;

    ThermalZones(DeviceTree tree, List<Node> cpus, List<FrequencyDomain> clocks, Consumer<String> note) {
        this.clocks = clocks;
        this.tree = tree;
        this.cpus = cpus;
        this.note = note;
    }

    List<ThermalZone> read() {
        List<ThermalZone> zones = new ArrayList<>();
        for (Node node : find(tree.root()).map(Node::children).orElse(List.of())) {
            try {
                Optional.of(node)
                        .filter(Node::isAvailable)
                        .filter(this::namesCpu)
                        .map(this::zone)
                        .filter(ThermalZone::coolsCpus)
                        .ifPresent(zones::add);
            } catch (InputException e) {
                note.accept("the thermal zone " + node.name() + " is left out, as " + e.getMessage());
            }
        }
        return zones;
    }

    /** Linux takes the first node of that name, wherever it is. */
    private static Optional<Node> find(Node node) {
        return node.baseName().equals("thermal-zones")
                ? Optional.of(node)
                : node.children().stream()
                        .map(ThermalZones::find)
                        .flatMap(Optional::stream)
                        .findFirst();
    }

    private static List<Node> children(Node parent, String name) {
        return parent.child(name).map(Node::children).orElse(List.of());
    }

    private boolean namesCpu(Node zone) {
        return children(zone, "cooling-maps").stream()
                .anyMatch(map -> !cooling(map).isEmpty());
    }

    private ThermalZone zone(Node node) {
        Map<Node, List<Cooling>> coolingByTrip = new HashMap<>();
        for (Node map : children(node, "cooling-maps")) {
            tree.follow(map, "trip")
                    .ifPresent(trip -> coolingByTrip
                            .computeIfAbsent(trip, unused -> new ArrayList<>())
                            .addAll(cooling(map)));
        }
        return new ThermalZone(
                node.name(),
                amount(node, "polling-delay"),
                amount(node, "polling-delay-passive"),
                amount(node, "sustainable-power"),
                children(node, "trips").stream()
                        .map(trip -> trip(trip, coolingByTrip.getOrDefault(trip, List.of())))
                        .toList());
    }

    private static Trip trip(Node node, List<Cooling> cooling) {
        Optional<TripType> type = Arrays.stream(TripType.values())
                .filter(known -> known.name().equalsIgnoreCase(node.string("type")))
                .findFirst();
        if (type.isEmpty()
                || node.number("temperature").isEmpty()
                || node.number("hysteresis").isEmpty()) {
            throw new InputException(
                    "Linux needs a temperature, a hysteresis and a known type for its trip " + node.name());
        }
        return new Trip(
                node.name(),
                type.get(),
                (int) node.number("temperature").getAsLong(),
                amount(node, "hysteresis"),
                cooling);
    }

    /** Each entry is a device and its arguments, of which the first two are the lowest and the highest state. */
    private List<Cooling> cooling(Node map) {
        List<Cooling> found = new ArrayList<>();
        String key = "cooling-device";
        for (int at = 0; at + 2 < map.cellCount(key); ) {
            Optional<Node> device = tree.follow(map, key, at);
            int cpu = device.filter(node -> node.has("#cooling-cells"))
                    .map(cpus::indexOf)
                    .orElse(-1);
            if (cpu >= 0 && leadsItsClock(cpu)) {
                found.add(new Cooling(
                        cpu,
                        state(map.cell(key, at + 1).orElseThrow(), 0),
                        state(map.cell(key, at + 2).orElseThrow(), Cooling.NO_LIMIT),
                        amount(map, "contribution")));
            }
            at += 1
                    + Math.min(
                            device.filter(node -> node.has("#cooling-cells"))
                                    .map(node -> amount(node, "#cooling-cells"))
                                    .orElse(2),
                            map.cellCount(key));
        }
        return found;
    }

    /** A clock's cooling device has the node of its first CPU, so an entry for another finds none. */
    private boolean leadsItsClock(int cpu) {
        return clocks.stream()
                .noneMatch(clock -> clock.cpus().contains(cpu) && clock.cpus().get(0) != cpu);
    }

    private static int state(long cell, int unlimited) {
        return cell == NO_LIMIT ? unlimited : (int) Math.min(cell, Integer.MAX_VALUE - 1);
    }

    private static int amount(Node node, String key) {
        return (int) Math.min(node.number(key).orElse(0), Integer.MAX_VALUE);
    }
}
