package org.capsim.formats.settings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Reads a settings file as the keys that its members spell. */
final class SettingsReader {

    private static final List<String> KEYS = List.of(
            "version",
            "kernel",
            "arch",
            "classes",
            "plugin",
            "governor",
            "cpuidle",
            "thermal-governor",
            "heat",
            "use",
            "sysctl",
            "set",
            "hz",
            "cpuset",
            "offline",
            "isolate",
            "max-freq",
            "min-freq",
            "caps",
            "floors",
            "policies",
            "cgroups");

    private static final int MOST_CGROUPS = 10_000;

    private final List<SettingEntry> entries = new ArrayList<>();
    private final Consumer<String> warnings;

    private SettingsReader(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    static List<SettingEntry> read(JsonValue root, Consumer<String> warnings) {
        root.checkVersion("version", SettingsFile.VERSION);
        root.keyWarnings(KEYS).forEach(warnings);
        SettingsReader reader = new SettingsReader(warnings);
        KEYS.stream().skip(1).forEach(key -> root.find(key).ifPresent(reader::member));
        if (reader.entries.stream()
                        .flatMap(entry -> SettingKeys.TABLE.find(entry.key()).stream())
                        .filter(match -> match.scope() == Key.Scope.CGROUP)
                        .map(KeyTable.Match::part)
                        .distinct()
                        .count()
                > MOST_CGROUPS) {
            throw root.error("the file has settings for more than the limit of " + MOST_CGROUPS
                    + " cgroups; keep those that the workload uses");
        }
        return List.copyOf(reader.entries);
    }

    private void member(JsonValue value) {
        String key = value.key();
        switch (key) {
            case "kernel", "cpuidle", "thermal-governor" -> decision(value);
            case "heat" -> members(value).forEach(each -> add(each, "heat." + name(each), text(each)));
            case "use" -> members(value).forEach(this::decision);
            case "sysctl", "set" ->
                members(value)
                        .forEach(each -> (SettingKeys.addsUp(name(each)) ? oneOrMore(each) : List.of(each))
                                .forEach(item -> add(item, name(item), text(item))));
            case "plugin" -> oneOrMore(value).forEach(jar -> add(jar, key, jar.asString()));
            case "classes" ->
                add(
                        value,
                        key,
                        oneOrMore(value).stream().map(JsonValue::asString).collect(Collectors.joining(",")));
            case "isolate", "offline" -> add(value, key, orNone(cpus(value).toString()));
            case "cpuset" ->
                add(
                        value,
                        key,
                        orNone(cpusets(value).stream().map(CpuSet::toString).collect(Collectors.joining("+"))));
            case "min-freq", "max-freq" -> members(value).forEach(limit -> ofPolicy(limit, key, limit));
            case "policies" ->
                members(value).forEach(policy -> members(policy).forEach(file -> ofPolicy(policy, name(file), file)));
            case "floors" -> value.elements().forEach(floor -> add(floor, SettingKeys.spell(timedFloor(floor))));
            case "caps" -> value.elements().forEach(cap -> add(cap, SettingKeys.spell(timedCap(cap))));
            case "cgroups" -> members(value).forEach(this::cgroup);
            default -> add(value, key, text(value));
        }
    }

    private void add(JsonValue place, Map.Entry<String, String> pair) {
        add(place, pair.getKey(), pair.getValue());
    }

    private void add(JsonValue place, String key, String value) {
        add(place, key, value, place.locating(() -> SettingKeys.TABLE.find(key).map(match -> match.read(value))));
    }

    private void add(JsonValue place, String key, String value, Optional<UnaryOperator<Settings>> edit) {
        entries.add(new SettingEntry(key, value, place.place(), edit, Optional.empty()));
    }

    private void decision(JsonValue pick) {
        String name = word(pick);
        add(pick, name(pick), name, Optional.of(settings -> settings.withDecision(name(pick), name)));
    }

    private void ofPolicy(JsonValue policy, String name, JsonValue value) {
        add(value, "cpu" + cpuOfPolicy(policy) + "." + name, text(value));
    }

    private void cgroup(JsonValue files) {
        String path = parsed(files, name(files), TaskGroup::of).path();
        boolean first = true;
        List<JsonValue> members = new ArrayList<>(members(files));
        members.sort(Comparator.comparingInt(file -> CgroupFiles.NAMES.indexOf(file.key())));
        for (JsonValue file : members) {
            String name = file.key();
            if (CgroupFiles.NAMES.contains(name)) {
                String text = file.is(Kind.ARRAY) ? cpus(file).toString() : text(file);
                boolean opens = first;
                add(file, path + "." + name, text, Optional.of(settings -> write(settings, path, name, text, opens)));
                first = false;
            } else {
                // A plugin may declare any file that the model lacks.
                String warning =
                        CgroupFiles.unmodelled(name).map(file::at).orElseGet(() -> file.unknownKey(CgroupFiles.NAMES));
                String text = file.is(Kind.ARRAY) || file.is(Kind.OBJECT) ? "" : text(file);
                entries.add(new SettingEntry(
                        path + "." + name, text, file.place(), Optional.empty(), Optional.of(warning)));
            }
        }
    }

    /** The files of a group make one entry of the settings, as the ids in stored sweeps have it. */
    private static Settings write(Settings settings, String path, String file, String text, boolean opens) {
        TaskGroup group = CgroupFiles.write(settings.taskGroup(path), file, text);
        List<TaskGroup> groups = settings.taskGroups();
        boolean continues = !opens
                && !groups.isEmpty()
                && groups.get(groups.size() - 1).path().equals(group.path());
        return (continues ? settings.withTaskGroups(groups.subList(0, groups.size() - 1)) : settings)
                .withTaskGroup(group);
    }

    /** 250.0 and 2.5e2 are the number 250, which is the only way in which an option takes it. */
    private static String text(JsonValue value) {
        return value.is(Kind.NUMBER) ? SettingKeys.plain(value.asDecimal()) : word(value);
    }

    private static String orNone(String list) {
        return list.isEmpty() ? "none" : list;
    }

    private static List<CpuSet> cpusets(JsonValue value) {
        List<CpuSet> partitions = new ArrayList<>();
        for (JsonValue partition : oneOrMore(value)) {
            // [0, 1] could mean one partition or two.
            if (value.is(Kind.ARRAY) && partition.is(Kind.NUMBER)) {
                throw partition.expected("a CPU list in quotes for each partition, as in [\"0-1\", \"2-7\"]");
            }
            partitions.add(cpus(partition));
        }
        return partitions;
    }

    private static CpuSet cpus(JsonValue value) {
        CpuSet cpus = CpuSet.EMPTY;
        for (JsonValue part : oneOrMore(value)) {
            cpus = cpus.or(parsed(part, part.asString(), CpuSet::parse));
        }
        return cpus;
    }

    private static int cpuOfPolicy(JsonValue entry) {
        CpuSet cpu = parsed(entry, entry.key(), CpuSet::parse);
        if (cpu.size() != 1) {
            throw entry.error(
                    "name one CPU of the frequency domain, as in \"4\": " + (entry.is(Kind.OBJECT) ? "{ }" : "816000"));
        }
        return cpu.get(0);
    }

    private FrequencyFloor timedFloor(JsonValue floor) {
        floor.keyWarnings(List.of("at", "cpu", "khz")).forEach(warnings);
        return new FrequencyFloor(
                floor.find("at").map(SettingsReader::time).orElse(Duration.ZERO),
                floor.get("cpu").asInt(0, CpuSet.MAX_CPUS - 1),
                kilohertz(floor.get("khz")));
    }

    private FrequencyCap timedCap(JsonValue cap) {
        cap.keyWarnings(List.of("at", "cpu", "khz", "source")).forEach(warnings);
        return new FrequencyCap(
                cap.find("at").map(SettingsReader::time).orElse(Duration.ZERO),
                cap.get("cpu").asInt(0, CpuSet.MAX_CPUS - 1),
                kilohertz(cap.get("khz")),
                cap.find("source").map(SettingsReader::source).orElse(FrequencyCap.Source.CPUFREQ));
    }

    private static Duration time(JsonValue value) {
        // rt-app counts in microseconds in one place and seconds in another, so a bare number would be a guess.
        if (value.isNumeric() && value.asDecimal().signum() != 0) {
            throw value.expected("a time with its unit, such as \"1.5s\" or \"500ms\"");
        }
        return parsed(value, value.asString(), SettingText::duration);
    }

    private static int kilohertz(JsonValue value) {
        return value.isNumeric()
                ? value.asInt(1, Integer.MAX_VALUE)
                : parsed(value, value.asString(), SettingText::kilohertz);
    }

    private static FrequencyCap.Source source(JsonValue value) {
        return switch (word(value).toLowerCase(Locale.ROOT)) {
            case "cpufreq" -> FrequencyCap.Source.CPUFREQ;
            case "firmware" -> FrequencyCap.Source.FIRMWARE;
            case "thermal" -> FrequencyCap.Source.THERMAL;
            case "hardware" -> FrequencyCap.Source.HARDWARE;
            default -> throw value.expected("cpufreq, thermal, hardware or firmware");
        };
    }

    /** Returns the members of an object whose keys are free, without those that are null or overridden. */
    private List<JsonValue> members(JsonValue object) {
        Map<String, JsonValue> last = new LinkedHashMap<>();
        for (JsonValue member : object.members()) {
            if (last.put(member.key(), member) != null) {
                warnings.accept(member.repeatedKey());
            }
        }
        return last.values().stream().filter(member -> !member.is(Kind.NULL)).toList();
    }

    private static List<JsonValue> oneOrMore(JsonValue value) {
        return value.is(Kind.ARRAY) ? value.elements() : List.of(value);
    }

    private static String name(JsonValue value) {
        return value.key().strip();
    }

    private static String word(JsonValue value) {
        return value.asString().strip();
    }

    private static <T> T parsed(JsonValue place, String text, Function<String, T> parser) {
        return place.locating(() -> parser.apply(text));
    }
}
