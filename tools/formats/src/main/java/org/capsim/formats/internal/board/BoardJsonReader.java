package org.capsim.formats.internal.board;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;
import org.capsim.formats.internal.text.Messages;

/** Reads capsim's board file. */
public final class BoardJsonReader {
    static final String VERSION_KEY = "capsim-board";
    static final int VERSION = 1;

    private static final int MAX_NOTES = 20_000;
    private static final List<String> BOARD_KEYS = List.of(
            VERSION_KEY,
            "name",
            "architecture",
            "provenance",
            "notes",
            "cpus",
            "smt-siblings",
            "smt-speed-percent",
            "frequency-domains");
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
            "efficiency-core");
    private static final List<String> DOMAIN_KEYS = List.of("cpus", "khz", "microwatts", "boost-khz");

    private final List<String> notes = new ArrayList<>();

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
        list(root, "notes").forEach(note -> notes.add(Messages.oneLine(note.asString())));
        checkKeys(root, BOARD_KEYS);
        List<BoardCpu> cpus = cpus(root.get("cpus"), list(root, "smt-siblings"));
        List<FrequencyDomain> domains = new ArrayList<>();
        Map<Integer, JsonValue> clocked = new HashMap<>();
        for (JsonValue entry : list(root, "frequency-domains")) {
            domains.add(domain(entry, claim(entry.get("cpus"), entry, clocked, cpus.size())));
        }
        return new Platform(
                text(root, "name", defaultName),
                text(root, "architecture", "arm64").strip().toLowerCase(Locale.ROOT),
                text(root, "provenance", "The file does not say."),
                cpus,
                domains,
                number(root, "smt-speed-percent", 1, 100).orElse(Platform.DEFAULT_SMT_SPEED_PERCENT),
                notes);
    }

    private void checkKeys(JsonValue object, List<String> known) {
        if (notes.size() + object.members().size() > MAX_NOTES) {
            throw object.error("more than the limit of " + MAX_NOTES + " notes and unknown keys; remove them");
        }
        notes.addAll(object.keyWarnings(known));
    }

    private List<BoardCpu> cpus(JsonValue entries, List<JsonValue> siblingSets) {
        Map<Integer, JsonValue> entryOf = new TreeMap<>();
        Map<JsonValue, Integer> positions = new HashMap<>();
        for (JsonValue entry : entries.elements()) {
            checkKeys(entry, CPU_KEYS);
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
                new X86Figures(highestPerf, baseKhz, turboKhz, efficiencyCore));
    }

    private FrequencyDomain domain(JsonValue entry, CpuSet cpus) {
        checkKeys(entry, DOMAIN_KEYS);
        List<JsonValue> khz = entry.get("khz").elements();
        List<JsonValue> power = list(entry, "microwatts");
        if (!power.isEmpty() && power.size() != khz.size()) {
            throw entry.get("microwatts")
                    .error("there are " + power.size() + " powers for " + khz.size()
                            + " frequencies; give one for each, in the same order");
        }
        List<OperatingPoint> points = new ArrayList<>();
        for (int i = 0; i < khz.size(); i++) {
            long microwatts = power.isEmpty() ? 0 : power.get(i).asLong(1, OperatingPoint.MAX_MICROWATTS);
            points.add(new OperatingPoint(khz.get(i).asInt(1, Integer.MAX_VALUE), microwatts));
        }
        int boostKhz = number(entry, "boost-khz", 1, Integer.MAX_VALUE).orElse(0);
        return placed(entry, () -> new FrequencyDomain(cpus, points, boostKhz));
    }

    /** Reads a CPU list, and gives each CPU to {@code owner} unless it is out of range or has an owner already. */
    private static CpuSet claim(JsonValue list, JsonValue owner, Map<Integer, JsonValue> owners, int cpuCount) {
        CpuSet cpus = cpuSet(list);
        if (cpus.isEmpty()) {
            throw list.error("the CPU list is empty; write one like \"0-3,6\"");
        }
        cpus.stream().forEach(cpu -> {
            if (cpu >= cpuCount) {
                throw list.error("the board has no CPU " + cpu + "; use CPUs 0 to " + (cpuCount - 1));
            }
            if (owners.put(cpu, owner) != null) {
                throw list.error("CPU " + cpu + " is in an earlier entry too; keep it in one");
            }
        });
        return cpus;
    }

    private static CpuSet cpuSet(JsonValue list) {
        if (list.is(Kind.ARRAY)) {
            return CpuSet.of(list.elements().stream()
                    .mapToInt(cpu -> cpu.asInt(0, CpuSet.MAX_CPUS - 1))
                    .toArray());
        }
        String text = list.asString();
        try {
            return CpuSet.parse(text);
        } catch (InputException e) {
            throw list.expected("a list like \"0-3,6\" of CPUs below " + CpuSet.MAX_CPUS);
        }
    }

    private static <T> T placed(JsonValue at, Supplier<T> construction) {
        try {
            return construction.get();
        } catch (InputException e) {
            throw at.error(String.valueOf(e.getMessage()));
        }
    }

    private static List<JsonValue> list(JsonValue object, String key) {
        return object.find(key).map(JsonValue::elements).orElse(List.of());
    }

    private static String text(JsonValue object, String key, String otherwise) {
        return Messages.oneLine(object.find(key).map(JsonValue::asString).orElse(otherwise));
    }

    private static OptionalInt part(JsonValue object, String key) {
        return number(object, key, 0, Integer.MAX_VALUE);
    }

    private static OptionalInt number(JsonValue object, String key, int min, int max) {
        Optional<JsonValue> value = object.find(key);
        return value.isPresent() ? OptionalInt.of(value.get().asInt(min, max)) : OptionalInt.empty();
    }
}
