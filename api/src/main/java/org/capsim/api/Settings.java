package org.capsim.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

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
 * @param taskGroups the clamps of CPU cgroups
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
        List<TaskGroup> taskGroups) {

    /** Linux's defaults. */
    public static final Settings DEFAULT = new Settings(
            Optional.empty(),
            List.of(),
            "schedutil",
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
    }

    /** Returns the option's value, or its default if it is not set. */
    public <T> T get(Option<T> option) {
        String text = options.get(option.name());
        return text == null ? option.defaultValue() : option.parse(text);
    }

    /** Returns equal settings that tell a watcher the name of each option that is read from them. */
    public Settings watchedBy(Consumer<String> watcher) {
        return new Settings(
                architecture,
                classes,
                governor,
                decisions,
                new WatchedOptions(options, watcher),
                cpusets,
                offline,
                caps,
                taskGroups);
    }

    /** Picks the kernel, such as {@code 6.1}. It is kept as the decision {@code kernel}. */
    public Settings withKernel(String name) {
        return withDecision("kernel", name);
    }

    /** Overrides the architecture that the board implies. */
    public Settings withArchitecture(String name) {
        return new Settings(
                Optional.of(name), classes, governor, decisions, options, cpusets, offline, caps, taskGroups);
    }

    /** Picks the scheduling classes, highest first. */
    public Settings withClasses(List<String> names) {
        return new Settings(architecture, names, governor, decisions, options, cpusets, offline, caps, taskGroups);
    }

    /** Picks the governor. */
    public Settings withGovernor(String name) {
        return new Settings(architecture, classes, name, decisions, options, cpusets, offline, caps, taskGroups);
    }

    /** Picks the implementation of a replaceable decision. */
    public Settings withDecision(String decision, String name) {
        return new Settings(
                architecture,
                classes,
                governor,
                plus(decisions, decision, name),
                options,
                cpusets,
                offline,
                caps,
                taskGroups);
    }

    /** Sets a sysctl or a plugin's option. */
    public Settings withOption(String name, String value) {
        return new Settings(
                architecture,
                classes,
                governor,
                decisions,
                plus(options, name, value),
                cpusets,
                offline,
                caps,
                taskGroups);
    }

    /** Adds a cpuset partition. */
    public Settings withCpuset(CpuSet cpus) {
        return new Settings(
                architecture, classes, governor, decisions, options, plus(cpusets, cpus), offline, caps, taskGroups);
    }

    /** Replaces all cpuset partitions. */
    public Settings withCpusets(List<CpuSet> partitions) {
        return new Settings(architecture, classes, governor, decisions, options, partitions, offline, caps, taskGroups);
    }

    /** Sets the offline CPUs. */
    public Settings withOffline(CpuSet cpus) {
        return new Settings(architecture, classes, governor, decisions, options, cpusets, cpus, caps, taskGroups);
    }

    /** Adds a limit on frequency. */
    public Settings withCap(FrequencyCap cap) {
        return new Settings(
                architecture, classes, governor, decisions, options, cpusets, offline, plus(caps, cap), taskGroups);
    }

    /** Adds the clamps of a cgroup; a later entry for the same path replaces an earlier one. */
    public Settings withTaskGroup(TaskGroup group) {
        return new Settings(
                architecture, classes, governor, decisions, options, cpusets, offline, caps, plus(taskGroups, group));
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
