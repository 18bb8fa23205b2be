package org.capsim.api;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Everything about the simulated system that is neither the board nor the workload. Start from {@link #DEFAULT}.
 *
 * @param architecture the architecture's name; empty takes the board's
 * @param classes the scheduling classes, highest first; empty takes the built-in ones in Linux's order
 * @param governor the cpufreq governor's name
 * @param decisions for each replaceable decision, the implementation to use in place of the default
 * @param options the text of each sysctl or plugin option that is set, by name
 * @param cpusets partitions with load balancing of their own; CPUs in none of them are not balanced, unless there are
 *     no partitions at all
 * @param offline the CPUs that are switched off after boot
 * @param caps limits on frequency
 * @param taskGroups the settings of cgroups
 * @param floors least frequencies
 * @param governorChosen whether the governor holds even under a kernel that has one of its own
 */
public record Settings(
        Optional<String> architecture,
        List<String> classes,
        String governor,
        Map<String, String> decisions,
        Map<String, String> options,
        List<CpuSet> cpusets,
        CpuSet offline,
        List<FrequencyCap> caps,
        List<TaskGroup> taskGroups,
        List<FrequencyFloor> floors,
        boolean governorChosen) {
    private static final String DEFAULT_GOVERNOR = "schedutil";

    /** Linux's defaults. */
    public static final Settings DEFAULT = new Settings(
            Optional.empty(),
            List.of(),
            DEFAULT_GOVERNOR,
            Map.of(),
            Map.of(),
            List.of(),
            CpuSet.EMPTY,
            List.of(),
            List.of());

    /** Copies the collections; maps are sorted, so that their order never changes a result. */
    public Settings {
        classes = List.copyOf(classes);
        decisions = Collections.unmodifiableMap(new TreeMap<>(decisions));
        options = options instanceof WatchedOptions ? options : Collections.unmodifiableMap(new TreeMap<>(options));
        cpusets = List.copyOf(cpusets);
        caps = List.copyOf(caps);
        taskGroups = List.copyOf(taskGroups);
        floors = List.copyOf(floors);
        governorChosen |= !governor.equals(DEFAULT_GOVERNOR);
    }

    /** Makes settings in which schedutil gives way to a kernel's own governor. */
    public Settings(
            Optional<String> architecture,
            List<String> classes,
            String governor,
            Map<String, String> decisions,
            Map<String, String> options,
            List<CpuSet> cpusets,
            CpuSet offline,
            List<FrequencyCap> caps,
            List<TaskGroup> taskGroups,
            List<FrequencyFloor> floors) {
        this(architecture, classes, governor, decisions, options, cpusets, offline, caps, taskGroups, floors, false);
    }

    /** Makes settings without floors. */
    public Settings(
            Optional<String> architecture,
            List<String> classes,
            String governor,
            Map<String, String> decisions,
            Map<String, String> options,
            List<CpuSet> cpusets,
            CpuSet offline,
            List<FrequencyCap> caps,
            List<TaskGroup> taskGroups) {
        this(architecture, classes, governor, decisions, options, cpusets, offline, caps, taskGroups, List.of());
    }

    /** Returns the option's value, or its default if it is not set. */
    public <T> T get(Option<T> option) {
        String text = options.get(option.name());
        return text == null ? option.defaultValue() : option.parse(text);
    }

    /** Returns an option's value for a cgroup: its own, or else that of the nearest above it, or else the system's. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public <T> T forCgroup(Option<T> option, String path) {
        for (String group = TaskGroup.normalize(path);
                ;
                group = TaskGroup.of(group).parent()) {
            String text = options.get(group + "." + option.name());
            if (text != null) {
                return option.parse(text);
            }
            if (group.equals(TaskGroup.ROOT)) {
                return get(option);
            }
        }
    }

    /** Returns an option's value for a task of the workload while it is in a cgroup: its own, or else the cgroup's. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public <T> T forTask(Option<T> option, String task, String cgroup) {
        String text = options.get(task + "." + option.name());
        return text == null ? forCgroup(option, cgroup) : option.parse(text);
    }

    /** Returns equal settings that tell a watcher the name of each option that is read from them. */
    public Settings watchedBy(Consumer<String> watcher) {
        return edited(draft -> draft.options = new WatchedOptions(options, watcher));
    }

    /** Picks the kernel, such as {@code 6.1}. It is kept as the decision {@code kernel}. */
    public Settings withKernel(String name) {
        return withDecision("kernel", name);
    }

    /** Overrides the architecture that the board implies. */
    public Settings withArchitecture(String name) {
        return edited(draft -> draft.architecture = Optional.of(name));
    }

    /** Picks the scheduling classes, highest first. */
    public Settings withClasses(List<String> names) {
        return edited(draft -> draft.classes = names);
    }

    /** Picks the governor of each cpufreq policy that has none of its own. */
    public Settings withGovernor(String name) {
        return edited(draft -> {
            draft.governor = name;
            draft.governorChosen = true;
        });
    }

    /** Picks the implementation of a replaceable decision. */
    public Settings withDecision(String decision, String name) {
        return edited(draft -> draft.decisions = plus(decisions, decision, name));
    }

    /**
     * Sets a sysctl or a plugin's option. For one clock, cgroup or task, the name is such as {@code cpu4.NAME}, {@code
     * /top-app.NAME} or {@code ui.NAME}, as the option's {@link Option.Scope} allows.
     */
    public Settings withOption(String name, String value) {
        return edited(draft -> draft.options = plus(options, name, value));
    }

    /**
     * Sets {@code governor}, or one of a governor's options, for the cpufreq policy of one CPU alone. It is kept as an
     * option such as {@code cpu4.governor}.
     */
    public Settings withPolicyOption(int cpu, String name, String value) {
        return withOption("cpu" + cpu + "." + name, value);
    }

    /** Adds a cpuset partition. */
    public Settings withCpuset(CpuSet cpus) {
        return edited(draft -> draft.cpusets = plus(cpusets, cpus));
    }

    /** Replaces all cpuset partitions. */
    public Settings withCpusets(List<CpuSet> partitions) {
        return edited(draft -> draft.cpusets = partitions);
    }

    /** Sets the offline CPUs. */
    public Settings withOffline(CpuSet cpus) {
        return edited(draft -> draft.offline = cpus);
    }

    /** Takes CPUs out of load balancing and out of the default affinity. It is kept as the option {@code isolcpus}. */
    public Settings withIsolated(CpuSet cpus) {
        return withOption("isolcpus", cpus.isEmpty() ? "none" : cpus.toString());
    }

    /** Adds a limit on frequency. */
    public Settings withCap(FrequencyCap cap) {
        return edited(draft -> draft.caps = plus(caps, cap));
    }

    /** Adds a least frequency. */
    public Settings withFloor(FrequencyFloor floor) {
        return edited(draft -> draft.floors = plus(floors, floor));
    }

    /** Adds a cgroup; a later entry for the same path replaces an earlier one. */
    public Settings withTaskGroup(TaskGroup group) {
        return edited(draft -> draft.taskGroups = plus(taskGroups, group));
    }

    /** Replaces all cgroups. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Settings withTaskGroups(List<TaskGroup> groups) {
        return edited(draft -> draft.taskGroups = groups);
    }

    /** Returns the settings of a cgroup, which are Linux's defaults if there is no entry for it. */
    public TaskGroup taskGroup(String path) {
        String wanted = TaskGroup.normalize(path);
        for (int i = taskGroups.size() - 1; i >= 0; i--) {
            if (TaskGroup.normalize(taskGroups.get(i).path()).equals(wanted)) {
                return taskGroups.get(i);
            }
        }
        return TaskGroup.of(path);
    }

    /** Replaces all limits on frequency and all least frequencies. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Settings withLimits(List<FrequencyCap> allCaps, List<FrequencyFloor> allFloors) {
        return edited(draft -> {
            draft.caps = allCaps;
            draft.floors = allFloors;
        });
    }

    /** Settings that differ only in whether the default governor was asked for by name are equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values().equals(settings.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    private List<Object> values() {
        return List.of(architecture, classes, governor, decisions, options, cpusets, offline, caps, taskGroups, floors);
    }

    private Settings edited(Consumer<Draft> edit) {
        Draft draft = new Draft(this);
        edit.accept(draft);
        return draft.toSettings();
    }

    private static final class Draft {
        Optional<String> architecture;
        List<String> classes;
        String governor;
        Map<String, String> decisions;
        Map<String, String> options;
        List<CpuSet> cpusets;
        CpuSet offline;
        List<FrequencyCap> caps;
        List<TaskGroup> taskGroups;
        List<FrequencyFloor> floors;
        boolean governorChosen;

        Draft(Settings from) {
            architecture = from.architecture;
            classes = from.classes;
            governor = from.governor;
            decisions = from.decisions;
            options = from.options;
            cpusets = from.cpusets;
            offline = from.offline;
            caps = from.caps;
            taskGroups = from.taskGroups;
            floors = from.floors;
            governorChosen = from.governorChosen;
        }

        Settings toSettings() {
            return new Settings(
                    architecture,
                    classes,
                    governor,
                    decisions,
                    options,
                    cpusets,
                    offline,
                    caps,
                    taskGroups,
                    floors,
                    governorChosen);
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }

    private static Map<String, String> plus(Map<String, String> map, String key, String value) {
        Map<String, String> larger = new TreeMap<>(map);
        larger.put(key, value);
        return larger;
    }
}
