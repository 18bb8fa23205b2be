package org.capsim.formats.internal.board;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.ClockCoupling;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.OppTable;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.X86Figures;
import org.capsim.internal.json.JsonOutput;

/** Writes capsim's board file, with one entry for each set of CPUs that differ only in their core. */
public final class BoardJsonWriter {
    @FunctionalInterface
    private interface Members<T> {
        void write(T item) throws IOException;
    }

    private final Platform board;
    private final JsonGenerator json;

    private BoardJsonWriter(Platform board, JsonGenerator json) {
        this.board = board;
        this.json = json;
    }

    /** Returns the file's text. */
    public static String write(Platform board) {
        return JsonOutput.indented(json -> new BoardJsonWriter(board, json).board());
    }

    private void board() throws IOException {
        json.writeStartObject();
        json.writeNumberField(BoardJsonReader.VERSION_KEY, BoardJsonReader.VERSION);
        json.writeStringField("name", board.name());
        json.writeStringField("architecture", board.architecture());
        json.writeStringField("provenance", board.provenance());
        strings("notes", board.notes());
        strings("compatible", board.compatible());
        json.writeArrayFieldStart("cpus");
        for (Map.Entry<BoardCpu, CpuSet> alike :
                group(BoardJsonWriter::withoutCore).entrySet()) {
            cpus(alike.getValue(), alike.getKey());
        }
        json.writeEndArray();
        strings(
                "smt-siblings",
                group(cpu -> cpu.place().core()).values().stream()
                        .filter(core -> core.size() > 1)
                        .map(CpuSet::toString)
                        .toList());
        if (board.hasSmt() || board.smtSpeedPercent() != Platform.DEFAULT_SMT_SPEED_PERCENT) {
            json.writeNumberField("smt-speed-percent", board.smtSpeedPercent());
        }
        json.writeArrayFieldStart("frequency-domains");
        for (FrequencyDomain domain : board.frequencyDomains()) {
            domain(domain);
        }
        json.writeEndArray();
        strings(
                "firmware-clocks",
                board.firmwareClocks().stream().map(CpuSet::toString).toList());
        objects("opp-tables", board.oppTables(), this::table);
        Map<List<IdleState>, CpuSet> idleStates = group(BoardCpu::idleStates);
        idleStates.remove(List.<IdleState>of());
        objects("idle-states", idleStates.entrySet(), alike -> {
            json.writeStringField("cpus", alike.getValue().toString());
            objects("states", alike.getKey(), this::idleState);
        });
        objects("thermal-zones", board.thermalZones(), this::zone);
        json.writeEndObject();
    }

    private void cpus(CpuSet which, BoardCpu cpu) throws IOException {
        json.writeStartObject();
        json.writeStringField("cpus", which.toString());
        unlessZero("socket", cpu.place().socket());
        json.writeNumberField("cluster", cpu.place().cluster());
        json.writeNumberField("cache", cpu.place().cache());
        if (cpu.coreType().isPresent()) {
            json.writeStringField("core-type", cpu.coreType().get());
        }
        unlessZero("capacity-dmips-mhz", cpu.capacityDmipsMhz().orElse(0));
        unlessZero("work-per-mhz", cpu.workPerMhz().orElse(0));
        unlessZero("dynamic-power-coefficient", cpu.dynamicPowerCoefficient().orElse(0));
        unlessZero("highest-perf", cpu.x86().highestPerf());
        unlessZero("base-khz", cpu.x86().baseKhz());
        unlessZero("turbo-khz", cpu.x86().turboKhz());
        ifTrue("efficiency-core", cpu.x86().efficiencyCore());
        if (cpu.x86().vendor() != X86Figures.Vendor.INTEL) {
            json.writeStringField("vendor", cpu.x86().vendor().name().toLowerCase(Locale.ROOT));
        }
        json.writeEndObject();
    }

    private void domain(FrequencyDomain domain) throws IOException {
        json.writeStartObject();
        json.writeStringField("cpus", domain.cpus().toString());
        column("khz", domain, OperatingPoint::khz);
        column("microwatts", domain, OperatingPoint::microwatts);
        if (!domain.hasPower()
                && domain.hasVoltages()
                && board.cpus()
                        .get(domain.cpus().get(0))
                        .dynamicPowerCoefficient()
                        .isPresent()) {
            // Without the key, the reader would derive the power that this board is known to lack.
            numbers("microwatts", new long[0]);
        }
        column("microvolts", domain, OperatingPoint::microvolts);
        column("costs", domain, OperatingPoint::cost);
        column("wfi-microwatts", domain, OperatingPoint::wfiMicrowatts);
        column("shared-microwatts", domain, OperatingPoint::sharedMicrowatts);
        objects("follows", domain.follows(), coupling -> {
            json.writeNumberField("cpu", coupling.cpu());
            numbers(
                    "khz",
                    coupling.steps().stream()
                            .mapToLong(ClockCoupling.Step::leaderKhz)
                            .toArray());
            numbers(
                    "floor-khz",
                    coupling.steps().stream()
                            .mapToLong(ClockCoupling.Step::floorKhz)
                            .toArray());
        });
        unlessZero("boost-khz", domain.boostKhz());
        objects("boost-points", domain.boostPoints(), this::point);
        unlessZero("transition-delay-us", domain.transitionDelayUs());
        unlessZero(
                domain.latencyIsFromTree() ? "clock-latency-ns" : "transition-latency-ns",
                domain.transitionLatencyNs().orElse(0));
        json.writeEndObject();
    }

    private void table(OppTable table) throws IOException {
        json.writeStringField("cpus", table.cpus().toString());
        masks("revision", table.revision());
        unlessZero("clock-latency-ns", table.transitionLatencyNs().orElse(0));
        objects("points", table.entries(), entry -> {
            point(entry.point());
            ifTrue("turbo-mode", entry.boost());
            masks("opp-supported-hw", entry.supportedHw());
        });
    }

    private void point(OperatingPoint point) throws IOException {
        json.writeNumberField("khz", point.khz());
        unlessZero("microwatts", point.microwatts());
        unlessZero("microvolts", point.microvolts());
    }

    private void idleState(IdleState state) throws IOException {
        json.writeStringField("name", state.name());
        unlessZero("entry-latency-us", state.entryLatencyUs());
        json.writeNumberField("exit-latency-us", state.exitLatencyUs());
        json.writeNumberField("min-residency-us", state.minResidencyUs());
        if (state.wakeupLatencyUs() != state.entryLatencyUs() + state.exitLatencyUs()) {
            json.writeNumberField("wakeup-latency-us", state.wakeupLatencyUs());
        }
        ifTrue("local-timer-stop", state.stopsTimer());
        if (state.microwatts().isPresent()) {
            json.writeNumberField("microwatts", state.microwatts().getAsLong());
        }
    }

    private void zone(ThermalZone zone) throws IOException {
        json.writeStringField("name", zone.name());
        unlessZero("polling-delay", zone.pollingDelayMs());
        unlessZero("polling-delay-passive", zone.passiveDelayMs());
        unlessZero("sustainable-power", zone.sustainableMilliwatts());
        objects("trips", zone.trips(), this::trip);
    }

    private void trip(ThermalZone.Trip trip) throws IOException {
        json.writeStringField("name", trip.name());
        json.writeStringField("type", trip.type().name().toLowerCase(Locale.ROOT));
        json.writeNumberField("temperature", trip.millidegrees());
        unlessZero("hysteresis", trip.hysteresis());
        objects("cooling", trip.cooling(), map -> {
            json.writeNumberField("cpu", map.cpu());
            unlessZero("min-state", map.lowestState());
            if (map.highestState() != ThermalZone.Cooling.NO_LIMIT) {
                json.writeNumberField("max-state", map.highestState());
            }
            unlessZero("contribution", map.contribution());
        });
    }

    private <K> Map<K, CpuSet> group(Function<BoardCpu, K> key) {
        Map<K, CpuSet> groups = new LinkedHashMap<>();
        board.allCpus().stream()
                .forEach(cpu -> groups.merge(key.apply(board.cpus().get(cpu)), CpuSet.of(cpu), CpuSet::or));
        return groups;
    }

    private static BoardCpu withoutCore(BoardCpu cpu) {
        CpuPlace place = new CpuPlace(
                cpu.place().socket(), cpu.place().cluster(), 0, cpu.place().cache());
        return new BoardCpu(
                place,
                cpu.capacityDmipsMhz(),
                cpu.workPerMhz(),
                cpu.x86(),
                cpu.coreType(),
                cpu.dynamicPowerCoefficient(),
                List.of());
    }

    private void unlessZero(String key, long value) throws IOException {
        if (value != 0) {
            json.writeNumberField(key, value);
        }
    }

    private void ifTrue(String key, boolean value) throws IOException {
        if (value) {
            json.writeBooleanField(key, true);
        }
    }

    private void column(String key, FrequencyDomain domain, ToLongFunction<OperatingPoint> figure) throws IOException {
        if (domain.points().stream().mapToLong(figure).anyMatch(value -> value != 0)) {
            numbers(key, domain.points().stream().mapToLong(figure).toArray());
        }
    }

    private void masks(String key, List<Integer> masks) throws IOException {
        if (!masks.isEmpty()) {
            numbers(key, masks.stream().mapToLong(Integer::toUnsignedLong).toArray());
        }
    }

    private <T> void objects(String key, Collection<T> items, Members<T> members) throws IOException {
        if (!items.isEmpty()) {
            json.writeArrayFieldStart(key);
            for (T item : items) {
                json.writeStartObject();
                members.write(item);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private void numbers(String key, long[] values) throws IOException {
        json.writeFieldName(key);
        json.writeArray(values, 0, values.length);
    }

    private void strings(String key, List<String> values) throws IOException {
        if (!values.isEmpty()) {
            json.writeFieldName(key);
            json.writeArray(values.toArray(String[]::new), 0, values.size());
        }
    }
}
