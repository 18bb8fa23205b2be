package org.capsim.formats.internal.board;

import static org.capsim.formats.internal.board.BoardMembers.claim;
import static org.capsim.formats.internal.board.BoardMembers.list;
import static org.capsim.formats.internal.board.BoardMembers.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.ClockCoupling;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.OppTable;
import org.capsim.formats.internal.json.JsonValue;

/** Reads the {@code frequency-domains} and {@code opp-tables} of a board file. */
final class ClocksJson {
    private static final List<String> DOMAIN_KEYS = List.of(
            "cpus",
            "khz",
            "microwatts",
            "microvolts",
            "costs",
            "wfi-microwatts",
            "shared-microwatts",
            "follows",
            "boost-khz",
            "boost-points",
            "transition-delay-us",
            "transition-latency-ns",
            "clock-latency-ns");
    private static final List<String> COUPLING_KEYS = List.of("cpu", "khz", "floor-khz");
    private static final List<String> TABLE_KEYS = List.of("cpus", "revision", "clock-latency-ns", "points");
    private static final List<String> POINT_KEYS =
            List.of("khz", "microwatts", "microvolts", "turbo-mode", "opp-supported-hw");
    private static final long ALL_BITS = 0xffff_ffffL;

    private final BoardMembers members;
    private final List<BoardCpu> cpus;

    ClocksJson(BoardMembers members, List<BoardCpu> cpus) {
        this.members = members;
        this.cpus = cpus;
    }

    List<FrequencyDomain> domains(List<JsonValue> entries) {
        Map<Integer, JsonValue> owners = new HashMap<>();
        return entries.stream()
                .map(entry -> domain(entry, claim(entry.get("cpus"), entry, owners, cpus.size())))
                .toList();
    }

    List<OppTable> tables(List<JsonValue> entries) {
        Map<Integer, JsonValue> owners = new HashMap<>();
        return entries.stream()
                .map(entry -> table(entry, claim(entry.get("cpus"), entry, owners, cpus.size())))
                .toList();
    }

    List<CpuSet> groups(List<JsonValue> entries) {
        Map<Integer, JsonValue> owners = new HashMap<>();
        return entries.stream()
                .map(entry -> claim(entry, entry, owners, cpus.size()))
                .toList();
    }

    private FrequencyDomain domain(JsonValue entry, CpuSet sharing) {
        members.checkKeys(entry, DOMAIN_KEYS);
        List<JsonValue> khz = entry.get("khz").elements();
        int[] power = column(entry, "microwatts", "powers", 1, (int) OperatingPoint.MAX_MICROWATTS);
        int[] voltage = column(entry, "microvolts", "voltages", 0, Integer.MAX_VALUE);
        int[] cost = column(entry, "costs", "costs", 1, Integer.MAX_VALUE);
        int[] wfi = column(entry, "wfi-microwatts", "powers", 0, (int) OperatingPoint.MAX_MICROWATTS);
        int[] shared = column(entry, "shared-microwatts", "powers", 0, (int) OperatingPoint.MAX_MICROWATTS);
        List<OperatingPoint> points = new ArrayList<>();
        for (int i = 0; i < khz.size(); i++) {
            points.add(new OperatingPoint(
                    khz.get(i).asInt(1, Integer.MAX_VALUE), power[i], voltage[i], cost[i], wfi[i], shared[i]));
        }
        List<OperatingPoint> boosts = list(entry, "boost-points").stream()
                .map(point -> point(point).point())
                .toList();
        int boostKhz = number(entry, "boost-khz", 1, Integer.MAX_VALUE)
                .orElse(boosts.stream().mapToInt(OperatingPoint::khz).max().orElse(0));
        int delayUs = number(entry, "transition-delay-us", 1, 10_000_000).orElse(0);
        OptionalInt ofDriver = latency(entry, "transition-latency-ns");
        OptionalInt latency = ofDriver.isPresent() ? ofDriver : latency(entry, "clock-latency-ns");
        List<ClockCoupling> follows =
                list(entry, "follows").stream().map(this::coupling).toList();
        FrequencyDomain domain = entry.locating(() -> new FrequencyDomain(
                sharing, points, boostKhz, latency, !latency.equals(ofDriver), follows, boosts, delayUs));
        int coefficient = cpus.get(sharing.get(0)).dynamicPowerCoefficient().orElse(0);
        return entry.find("microwatts").isPresent()
                ? domain
                : domain.withDynamicPower(coefficient).orElse(domain);
    }

    private ClockCoupling coupling(JsonValue entry) {
        members.checkKeys(entry, COUPLING_KEYS);
        List<JsonValue> khz = entry.get("khz").elements();
        if (entry.get("floor-khz").elements().isEmpty()) {
            throw entry.get("floor-khz").expected("a floor for each frequency");
        }
        int[] floors = column(entry, "floor-khz", "floors", 1, Integer.MAX_VALUE);
        return new ClockCoupling(
                entry.get("cpu").asInt(0, cpus.size() - 1),
                IntStream.range(0, floors.length)
                        .mapToObj(i -> new ClockCoupling.Step(khz.get(i).asInt(1, Integer.MAX_VALUE), floors[i]))
                        .toList());
    }

    /** Returns a figure for each frequency, which is 0 if the list is absent. */
    private static int[] column(JsonValue domain, String key, String plural, int min, int max) {
        int frequencies = list(domain, "khz").size();
        List<JsonValue> figures = list(domain, key);
        if (figures.isEmpty()) {
            return new int[frequencies];
        }
        if (figures.size() != frequencies) {
            throw domain.get(key)
                    .error("there are " + figures.size() + " " + plural + " for " + frequencies
                            + " frequencies; give one for each, in the same order");
        }
        return figures.stream().mapToInt(figure -> figure.asInt(min, max)).toArray();
    }

    private OppTable table(JsonValue entry, CpuSet sharing) {
        members.checkKeys(entry, TABLE_KEYS);
        List<OppTable.Entry> points =
                entry.get("points").elements().stream().map(this::point).toList();
        OptionalInt latency = latency(entry, "clock-latency-ns");
        List<Integer> revision = masks(entry, "revision");
        return entry.locating(() -> new OppTable(sharing, points, latency, revision));
    }

    private OppTable.Entry point(JsonValue point) {
        members.checkKeys(point, POINT_KEYS);
        return new OppTable.Entry(
                new OperatingPoint(
                        point.get("khz").asInt(1, Integer.MAX_VALUE),
                        number(point, "microwatts", 1, (int) OperatingPoint.MAX_MICROWATTS)
                                .orElse(0),
                        number(point, "microvolts", 1, Integer.MAX_VALUE).orElse(0),
                        0),
                point.find("turbo-mode").map(JsonValue::asBoolean).orElse(false),
                masks(point, "opp-supported-hw"));
    }

    private static List<Integer> masks(JsonValue object, String key) {
        return list(object, key).stream()
                .map(mask -> (int) mask.asLong(0, ALL_BITS))
                .toList();
    }

    private static OptionalInt latency(JsonValue entry, String key) {
        return number(entry, key, 1, Integer.MAX_VALUE);
    }
}
