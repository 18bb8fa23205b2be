package org.capsim.formats.internal.board;

import static org.capsim.formats.internal.board.BoardMembers.claim;
import static org.capsim.formats.internal.board.BoardMembers.list;
import static org.capsim.formats.internal.board.BoardMembers.number;
import static org.capsim.formats.internal.board.BoardMembers.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OppTable;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.board.X86Figures;
import org.capsim.api.board.X86Figures.Vendor;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;
import org.capsim.formats.internal.text.Messages;

/** Reads capsim's board file. */
public final class BoardJsonReader {
    static final String VERSION_KEY = "capsim-board";
    static final int VERSION = 1;

    private static final List<String> BOARD_KEYS = List.of(
            VERSION_KEY,
            "name",
            "architecture",
            "provenance",
            "notes",
            "compatible",
            "cpus",
            "smt-siblings",
            "smt-speed-percent",
            "frequency-domains",
            "opp-tables",
            "idle-states",
            "thermal-zones",
            "firmware-clocks");
    private static final List<String> CPU_KEYS = List.of(
            "cpus",
            "socket",
            "cluster",
            "cache",
            "capacity-dmips-mhz",
            "work-per-mhz",
            "highest-perf",
            "base-khz",
            "turbo-khz",
            "efficiency-core",
            "vendor",
            "core-type",
            "dynamic-power-coefficient");

    private final BoardMembers members = new BoardMembers();

    private BoardJsonReader() {}

    /** Reads a board, which is called {@code defaultName} unless it has a name of its own. */
    public static Platform read(JsonValue root, String defaultName) {
        if (root.is(Kind.OBJECT) && root.find(VERSION_KEY).isEmpty()) {
            throw root.error(
                    root.find("tasks").isPresent()
                            ? "this is an rt-app workload, not a board; check the order of the arguments"
                            : "this is not a board file, as it has no '" + VERSION_KEY + "'; add \"" + VERSION_KEY
                                    + "\": " + VERSION + ", or export a board with capsim platform --export");
        }
        root.checkVersion(VERSION_KEY, VERSION);
        return new BoardJsonReader().board(root, defaultName);
    }

    private Platform board(JsonValue root, String defaultName) {
        list(root, "notes").forEach(note -> members.note(note.asString()));
        members.checkKeys(root, BOARD_KEYS);
        List<BoardCpu> cpus = new IdleStatesJson(members)
                .addTo(cpus(root.get("cpus"), list(root, "smt-siblings")), list(root, "idle-states"));
        ClocksJson clocks = new ClocksJson(members, cpus);
        List<FrequencyDomain> domains = clocks.domains(list(root, "frequency-domains"));
        List<OppTable> tables = clocks.tables(list(root, "opp-tables"));
        List<ThermalZone> zones = list(root, "thermal-zones").stream()
                .map(new ThermalZonesJson(members, cpus.size())::zone)
                .toList();
        return new Platform(
                text(root, "name", defaultName),
                text(root, "architecture", "arm64").strip().toLowerCase(Locale.ROOT),
                text(root, "provenance", "The file does not say."),
                cpus,
                domains,
                number(root, "smt-speed-percent", 1, 100).orElse(Platform.DEFAULT_SMT_SPEED_PERCENT),
                members.notes(),
                list(root, "compatible").stream()
                        .map(name -> Messages.oneLine(name.asString()))
                        .toList(),
                tables,
                zones,
                clocks.groups(list(root, "firmware-clocks")));
    }

    private List<BoardCpu> cpus(JsonValue entries, List<JsonValue> siblingSets) {
        Map<Integer, JsonValue> entryOf = new TreeMap<>();
        Map<JsonValue, Integer> positions = new HashMap<>();
        for (JsonValue entry : entries.elements()) {
            members.checkKeys(entry, CPU_KEYS);
            claim(entry.get("cpus"), entry, entryOf, CpuSet.MAX_CPUS);
            positions.put(entry, positions.size());
        }
        for (int cpu = 0; cpu < Math.max(1, entryOf.size()); cpu++) {
            if (!entryOf.containsKey(cpu)) {
                throw entries.error("no entry describes CPU " + cpu + "; number the CPUs from 0, without gaps");
            }
        }
        Map<Integer, JsonValue> coreOf = new HashMap<>();
        siblingSets.forEach(siblings -> claim(siblings, siblings, coreOf, entryOf.size()));
        Places places = new Places();
        List<BoardCpu> cpus = new ArrayList<>();
        entryOf.forEach((cpu, entry) -> {
            int cluster = part(entry, "cluster").orElse(positions.getOrDefault(entry, 0));
            Object core = coreOf.containsKey(cpu) ? coreOf.get(cpu) : cpu;
            int socket = part(entry, "socket").orElse(0);
            cpus.add(cpu(
                    entry,
                    places.next(socket, cluster, core, part(entry, "cache").orElse(cluster))));
        });
        return cpus;
    }

    private static BoardCpu cpu(JsonValue entry, CpuPlace place) {
        int highestPerf = number(entry, "highest-perf", 1, 255).orElse(0);
        int baseKhz = number(entry, "base-khz", 1, Integer.MAX_VALUE).orElse(0);
        int turboKhz = number(entry, "turbo-khz", Math.max(1, baseKhz), Integer.MAX_VALUE)
                .orElse(0);
        boolean efficiencyCore =
                entry.find("efficiency-core").map(JsonValue::asBoolean).orElse(false);
        return new BoardCpu(
                place,
                number(entry, "capacity-dmips-mhz", 1, BoardCpu.MAX_WORK_PER_MHZ),
                number(entry, "work-per-mhz", 1, BoardCpu.MAX_WORK_PER_MHZ),
                new X86Figures(
                        highestPerf,
                        baseKhz,
                        turboKhz,
                        efficiencyCore,
                        entry.find("vendor").map(BoardJsonReader::vendor).orElse(Vendor.INTEL)),
                entry.find("core-type").map(type -> Messages.oneLine(type.asString())),
                number(entry, "dynamic-power-coefficient", 1, Integer.MAX_VALUE),
                List.of());
    }

    private static Vendor vendor(JsonValue name) {
        return Arrays.stream(Vendor.values())
                .filter(vendor -> vendor.name().equalsIgnoreCase(name.asString().strip()))
                .findFirst()
                .orElseThrow(() -> name.expected("intel or amd"));
    }

    private static OptionalInt part(JsonValue object, String key) {
        return number(object, key, 0, Integer.MAX_VALUE);
    }
}
