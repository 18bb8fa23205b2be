package org.capsim.formats.settings;

import static org.capsim.formats.settings.Key.Scope.CGROUP;
import static org.capsim.formats.settings.Key.Scope.CLOCK;
import static org.capsim.formats.settings.Key.Scope.SYSTEM;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyCap.Source;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;

/** The keys of {@link Settings} that no plugin declares. */
@API(status = API.Status.INTERNAL, consumers = "org.capsim.analysis..")
public final class SettingKeys {
    private static final String POLICY = "/sys/devices/system/cpu/cpufreq/policyN/";
    private static final String LIMIT =
            "a frequency such as 816000 (kHz) or 1.2GHz, and perhaps its start, as in 816000@500ms";
    private static final String CPUS = "CPUs such as 2,4-7, or none";
    private static final String PERCENT = "a percentage, or max";
    private static final String MICROSECONDS = "microseconds";

    /** The keys. */
    public static final KeyTable<Settings> TABLE = new KeyTable<>(List.of(
            system(
                    "arch",
                    "an architecture",
                    "",
                    "The architecture, in place of the board's.",
                    name -> settings -> settings.withArchitecture(name)),
            system(
                    "classes",
                    "classes with commas between them",
                    "",
                    "The scheduling classes, highest first.",
                    SettingKeys::classes),
            system(
                    "governor",
                    "a governor",
                    "cpufreq.default_governor=",
                    "The cpufreq governor of each policy that has none of its own.",
                    name -> settings -> settings.withGovernor(name)),
            system(
                    "offline",
                    CPUS,
                    "/sys/devices/system/cpu/cpuN/online",
                    "The CPUs that are switched off after boot.",
                    SettingKeys::offline),
            system(
                    "isolate",
                    CPUS,
                    "isolcpus=",
                    "The CPUs that are kept for the tasks that ask for them.",
                    cpus -> settings -> settings.withOption("isolcpus", cpus)),
            system(
                    "cpuset",
                    "partitions such as 0-3+4-5, or none",
                    "/sys/fs/cgroup/GROUP/cpuset.cpus.partition",
                    "The sets of CPUs that are balanced separately.",
                    SettingKeys::partitions),
            Key.of(
                    CLOCK,
                    "governor scaling_governor",
                    "a governor",
                    POLICY + "scaling_governor",
                    "The governor of one policy.",
                    (cpus, name) -> policyOption(cpus, "governor", name)),
            limit(
                    "min-freq scaling_min_freq",
                    POLICY + "scaling_min_freq",
                    "The lowest frequency allowed.",
                    (settings, from, cpu, khz) -> settings.withFloor(new FrequencyFloor(from, cpu, khz))),
            limit(
                    "max-freq scaling_max_freq",
                    POLICY + "scaling_max_freq",
                    "The highest frequency allowed.",
                    cap(Source.CPUFREQ)),
            limit(
                    "thermal-cap",
                    "/sys/class/thermal/cooling_deviceN/cur_state",
                    "The limit that a cooling device sets.",
                    cap(Source.THERMAL)),
            limit(
                    "hardware-cap",
                    "arch_update_hw_pressure()",
                    "Throttling that the driver reports.",
                    cap(Source.HARDWARE)),
            limit("firmware-cap", "", "Throttling that nothing reports.", cap(Source.FIRMWARE)),
            cgroup("cpu.uclamp.min", PERCENT, "The least utilization that the group's tasks are taken to have."),
            cgroup("cpu.uclamp.max", PERCENT, "The most utilization that the group's tasks are taken to have."),
            cgroup("cpu.weight", "1 to 10000", "The group's weight among its siblings."),
            cgroup("cpu.shares", "2 to 262144", "The same weight in cgroup v1, where 1024 is a cpu.weight of 100."),
            cgroup("cpu.idle", "0 or 1", "Makes the group give way to its siblings, as a SCHED_IDLE task does."),
            cgroup(
                    "cpu.max",
                    "QUOTA/PERIOD in microseconds, or max",
                    "The CPU time after which the group's fair tasks are throttled until the next period."),
            cgroup("cpu.cfs_quota_us", MICROSECONDS + ", or -1", "That quota in cgroup v1."),
            cgroup("cpu.cfs_period_us", MICROSECONDS, "That period in cgroup v1."),
            cgroup("cpu.max.burst", MICROSECONDS, "How much unused quota the group may save up."),
            cgroup("cpu.cfs_burst_us", MICROSECONDS, "That burst in cgroup v1."),
            cgroup("cpuset.cpus", "CPUs within the parent's, or all", "Where the group's tasks may run.")));

    private interface Limit {
        Settings add(Settings settings, Duration from, int cpu, int khz);
    }

    private SettingKeys() {}

    /** Returns the edit of an option for the policies of a part such as {@code cpu4-5}. */
    public static UnaryOperator<Settings> policyOption(String part, String name, String value) {
        return forEachCpu(part, (settings, cpu) -> settings.withPolicyOption(cpu, name, value));
    }

    /** Returns the keys and values that make settings of Linux's defaults. A key comes once for each limit that it sets. */
    public static List<Map.Entry<String, String>> spell(Settings settings) {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        pairs.add(Map.entry("arch", settings.architecture().orElse("")));
        pairs.add(Map.entry("classes", String.join(",", settings.classes())));
        pairs.add(Map.entry("governor", settings.governorChosen() ? settings.governor() : ""));
        pairs.addAll(settings.decisions().entrySet());
        pairs.addAll(settings.options().entrySet());
        pairs.add(Map.entry(
                "cpuset", settings.cpusets().stream().map(CpuSet::toString).collect(Collectors.joining("+"))));
        pairs.add(Map.entry("offline", settings.offline().toString()));
        for (TaskGroup group : CgroupFiles.latest(settings.taskGroups())) {
            Map<String, Object> unset = CgroupFiles.read(TaskGroup.of(group.path()));
            CgroupFiles.read(group)
                    .forEach((file, value) -> pairs.add(Map.entry(
                            group.path() + "." + file,
                            value.equals(unset.get(file))
                                    ? ""
                                    : value instanceof BigDecimal number ? plain(number) : value.toString())));
        }
        settings.caps().forEach(cap -> pairs.add(spell(cap)));
        settings.floors().forEach(floor -> pairs.add(spell(floor)));
        pairs.removeIf(pair -> pair.getValue().isEmpty());
        return pairs;
    }

    static Map.Entry<String, String> spell(FrequencyCap cap) {
        return spell(
                cap.source() == Source.CPUFREQ
                        ? "max-freq"
                        : cap.source().name().toLowerCase(Locale.ROOT) + "-cap",
                cap.from(),
                cap.cpu(),
                cap.khz());
    }

    static Map.Entry<String, String> spell(FrequencyFloor floor) {
        return spell("min-freq", floor.from(), floor.cpu(), floor.khz());
    }

    /** Whether a later value of a key comes on top of an earlier one, and not in its place. */
    static boolean addsUp(String key) {
        return key.matches("(?s)plugin|.*([-_]freq|-cap|(run|power)-percent)");
    }

    static String seconds(Duration time) {
        return plain(BigDecimal.valueOf(time.toNanos(), 9)) + "s";
    }

    static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private static Map.Entry<String, String> spell(String name, Duration from, int cpu, int khz) {
        return Map.entry("cpu" + cpu + "." + name, khz + (from.isZero() ? "" : "@" + seconds(from)));
    }

    private static Key<Settings> system(
            String name,
            String accepted,
            String linuxName,
            String help,
            Function<String, UnaryOperator<Settings>> edit) {
        return Key.of(SYSTEM, name, accepted, linuxName, help, (whole, value) -> edit.apply(value));
    }

    private static Key<Settings> limit(String names, String linuxName, String help, Limit limit) {
        return Key.of(CLOCK, names, LIMIT, linuxName, help, (cpus, value) -> {
            String[] parts = value.split("@", 2);
            int khz = SettingText.kilohertz(parts[0]);
            Duration from = parts.length > 1 ? SettingText.duration(parts[1]) : Duration.ZERO;
            return forEachCpu(cpus, (settings, cpu) -> limit.add(settings, from, cpu, khz));
        });
    }

    private static Limit cap(Source source) {
        return (settings, from, cpu, khz) -> settings.withCap(new FrequencyCap(from, cpu, khz, source));
    }

    private static Key<Settings> cgroup(String file, String accepted, String help) {
        return Key.of(
                CGROUP,
                file,
                accepted,
                "/sys/fs/cgroup/GROUP/" + file,
                help,
                (path, value) ->
                        settings -> settings.withTaskGroup(CgroupFiles.write(settings.taskGroup(path), file, value)));
    }

    private static UnaryOperator<Settings> classes(String names) {
        return settings -> settings.withClasses(
                names.isEmpty() ? List.of() : split(names, ",").toList());
    }

    private static UnaryOperator<Settings> offline(String value) {
        CpuSet cpus = value.equals("none") ? CpuSet.EMPTY : CpuSet.parse(value);
        return settings -> settings.withOffline(cpus);
    }

    private static UnaryOperator<Settings> partitions(String value) {
        List<CpuSet> partitions = value.equals("none")
                ? List.of()
                : split(value, "\\+").map(CpuSet::parse).toList();
        return settings -> settings.withCpusets(partitions);
    }

    private static UnaryOperator<Settings> forEachCpu(String part, BiFunction<Settings, Integer, Settings> edit) {
        int[] cpus = Key.cpus(part).stream().toArray();
        return settings -> {
            Settings changed = settings;
            for (int cpu : cpus) {
                changed = edit.apply(changed, cpu);
            }
            return changed;
        };
    }

    private static Stream<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1)).map(String::strip);
    }
}
