package org.capsim.formats.internal.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;
import org.capsim.formats.internal.text.Messages;

/** Reads the kinds of member that occur all over a board file, and collects the file's notes. */
final class BoardMembers {
    private static final int MAX_NOTES = 20_000;

    private final List<String> notes = new ArrayList<>();

    List<String> notes() {
        return notes;
    }

    void note(String text) {
        notes.add(Messages.oneLine(text));
    }

    void checkKeys(JsonValue object, List<String> known) {
        if (notes.size() + object.members().size() > MAX_NOTES) {
            throw object.error("more than the limit of " + MAX_NOTES + " notes and unknown keys; remove them");
        }
        notes.addAll(object.keyWarnings(known));
    }

    /** Reads a CPU list, and gives each CPU to {@code owner} unless it is out of range or has an owner already. */
    static CpuSet claim(JsonValue list, JsonValue owner, Map<Integer, JsonValue> owners, int cpuCount) {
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

    static List<JsonValue> list(JsonValue object, String key) {
        return object.find(key).map(JsonValue::elements).orElse(List.of());
    }

    static String text(JsonValue object, String key, String otherwise) {
        return Messages.oneLine(object.find(key).map(JsonValue::asString).orElse(otherwise));
    }

    static OptionalInt number(JsonValue object, String key, int min, int max) {
        Optional<JsonValue> value = object.find(key);
        return value.isPresent() ? OptionalInt.of(value.get().asInt(min, max)) : OptionalInt.empty();
    }
}
