package org.capsim.formats.internal.board;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.internal.json.JsonOutput;

/** Writes capsim's board file, with one entry for each set of CPUs that differ only in their core. */
public final class BoardJsonWriter {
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
        json.writeEndObject();
    }

    private void cpus(CpuSet which, BoardCpu cpu) throws IOException {
        json.writeStartObject();
        json.writeStringField("cpus", which.toString());
        unlessZero("socket", cpu.place().socket());
        json.writeNumberField("cluster", cpu.place().cluster());
        json.writeNumberField("cache", cpu.place().cache());
        unlessZero("capacity-dmips-mhz", cpu.capacityDmipsMhz().orElse(0));
        unlessZero("work-per-mhz", cpu.workPerMhz().orElse(0));
        unlessZero("highest-perf", cpu.x86().highestPerf());
        unlessZero("base-khz", cpu.x86().baseKhz());
        unlessZero("turbo-khz", cpu.x86().turboKhz());
        if (cpu.x86().efficiencyCore()) {
            json.writeBooleanField("efficiency-core", true);
        }
        json.writeEndObject();
    }

    private void domain(FrequencyDomain domain) throws IOException {
        json.writeStartObject();
        json.writeStringField("cpus", domain.cpus().toString());
        numbers("khz", domain.points().stream().mapToLong(OperatingPoint::khz).toArray());
        if (domain.hasPower()) {
            numbers(
                    "microwatts",
                    domain.points().stream()
                            .mapToLong(OperatingPoint::microwatts)
                            .toArray());
        }
        unlessZero("boost-khz", domain.boostKhz());
        json.writeEndObject();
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
        return new BoardCpu(place, cpu.capacityDmipsMhz(), cpu.workPerMhz(), cpu.x86());
    }

    private void unlessZero(String key, int value) throws IOException {
        if (value != 0) {
            json.writeNumberField(key, value);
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
