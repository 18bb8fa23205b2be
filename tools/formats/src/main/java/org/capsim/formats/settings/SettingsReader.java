package org.capsim.formats.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Reads one settings file. Its keys are the command line's flags, and a few that only a file has. */
final class SettingsReader {

    private static final List<String> KEYS = List.of(
            "version",
            "kernel",
            "arch",
            "classes",
            "plugin",
            "governor",
            "cpuidle",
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

    private final Path file;
    private final List<Path> plugins = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Settings settings;
    private BiConsumer<JsonValue, Settings> observer = (value, soFar) -> {};

    SettingsReader(Path file, Settings base) {
        this.file = file;
        settings = base;
    }

    /** Has the observer told of each entry, with the settings as they are after it. */
    SettingsReader observedBy(BiConsumer<JsonValue, Settings> value) {
        observer = value;
        return this;
    }

    SettingsFile read(JsonValue root) {
        root.checkVersion("version", SettingsFile.VERSION);
        warnings.addAll(root.keyWarnings(KEYS));
        for (String key : KEYS) {
            root.find(key).ifPresent(value -> each(List.of(value), this::apply));
        }
        return new SettingsFile(settings, plugins, warnings);
    }

    private void each(List<JsonValue> values, Consumer<JsonValue> reader) {
        for (JsonValue value : values) {
            reader.accept(value);
            observer.accept(value, settings);
        }
    }

    private void apply(JsonValue value) {
        switch (value.key()) {
            case "kernel" -> settings = settings.withKernel(word(value));
            case "arch" -> settings = settings.withArchitecture(word(value));
            case "classes" -> settings = settings.withClasses(classes(value));
            case "plugin" -> oneOrMore(value).forEach(jar -> plugins.add(path(jar)));
            case "governor" -> settings = settings.withGovernor(word(value));
            case "cpuidle" -> settings = settings.withDecision("cpuidle", word(value));
            case "isolate" -> settings = settings.withIsolated(cpus(value));
            case "min-freq" -> each(entries(value), floor -> policyValue(cpuOfPolicy(floor), "min-freq", floor));
            case "floors" -> each(value.elements(), floor -> settings = settings.withFloor(timedFloor(floor)));
            case "policies" ->
                each(
                        entries(value),
                        policy -> each(entries(policy), file -> policyValue(cpuOfPolicy(policy), name(file), file)));
            case "use" -> each(entries(value), use -> settings = settings.withDecision(name(use), word(use)));
            case "sysctl", "set" -> each(entries(value), this::option);
            case "hz" -> option(value);
            case "cpuset" -> settings = settings.withCpusets(cpusets(value));
            case "offline" -> settings = settings.withOffline(cpus(value));
            case "max-freq" -> each(entries(value), cap -> policyValue(cpuOfPolicy(cap), "max-freq", cap));
            case "caps" -> each(value.elements(), cap -> settings = settings.withCap(timedCap(cap)));
            case "cgroups" -> each(entries(value), group -> settings = settings.withTaskGroup(taskGroup(group)));
            default -> {
                // The version has been checked.
            }
        }
    }

    private void option(JsonValue option) {
        settings = settings.withOption(SettingText.optionName(option.key()), text(option));
    }

    /** 250.0 and 2.5e2 are the number 250, which is the only way in which an option takes it. */
    private static String text(JsonValue value) {
        return value.is(Kind.NUMBER) ? value.asDecimal().stripTrailingZeros().toPlainString() : word(value);
    }

    private void policyValue(int cpu, String name, JsonValue value) {
        settings = switch (name) {
            case "min-freq", "scaling_min_freq" -> settings.withFloor(FrequencyFloor.of(cpu, kilohertz(value)));
            case "max-freq", "scaling_max_freq" -> settings.withCap(FrequencyCap.of(cpu, kilohertz(value)));
            case "scaling_governor" -> settings.withPolicyOption(cpu, "governor", word(value));
            default -> settings.withPolicyOption(cpu, name, text(value));
        };
    }

    private static List<String> classes(JsonValue value) {
        List<String> names = new ArrayList<>();
        for (JsonValue element : oneOrMore(value)) {
            for (String name : element.asString().split(",", -1)) {
                names.add(name.strip());
            }
        }
        return names;
    }

    private Path path(JsonValue value) {
        try {
            return file.resolveSibling(value.asString());
        } catch (InvalidPathException e) {
            throw value.expected("the path of a jar or a folder");
        }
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
        warnings.addAll(floor.keyWarnings(List.of("at", "cpu", "khz")));
        return new FrequencyFloor(
                floor.find("at").map(SettingsReader::time).orElse(Duration.ZERO),
                floor.get("cpu").asInt(0, CpuSet.MAX_CPUS - 1),
                kilohertz(floor.get("khz")));
    }

    private FrequencyCap timedCap(JsonValue cap) {
        warnings.addAll(cap.keyWarnings(List.of("at", "cpu", "khz", "source")));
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

    private TaskGroup taskGroup(JsonValue files) {
        files.checkKeys(
                CgroupFiles.NAMES,
                name -> CgroupFiles.unmodelled(name).isPresent(),
                (name, warning) -> warnings.add(warning.get()));
        files.members()
                .forEach(
                        file -> CgroupFiles.unmodelled(file.key()).map(file::at).ifPresent(warnings::add));
        TaskGroup group = parsed(files, name(files), settings::taskGroup);
        for (String name : CgroupFiles.NAMES) {
            TaskGroup before = group;
            group = files.find(name)
                    .map(file -> parsed(
                            file,
                            file.is(Kind.ARRAY) ? cpus(file).toString() : text(file),
                            text -> CgroupFiles.write(before, name, text)))
                    .orElse(before);
        }
        return group;
    }

    /** Returns the members of an object whose keys are free, without those that are null or overridden. */
    private List<JsonValue> entries(JsonValue object) {
        Map<String, JsonValue> last = new LinkedHashMap<>();
        for (JsonValue member : object.members()) {
            if (last.put(member.key(), member) != null) {
                warnings.add(member.repeatedKey());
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
