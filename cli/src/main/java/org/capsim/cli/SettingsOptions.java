package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.Change;
import org.capsim.analysis.Keys;
import org.capsim.api.CpuSet;
import org.capsim.formats.settings.SettingEntry;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings that every simulating command takes. Files apply in the order given, and flags after them. */
final class SettingsOptions {
    @Option(
            names = "--settings",
            order = Help.SETTINGS_ORDER,
            paramLabel = "FILE",
            description = "Read a settings file; flags override it.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--kernel",
            order = Help.SETTINGS_ORDER,
            completionCandidates = Candidates.Kernels.class,
            paramLabel = "KERNEL",
            description = "The kernel: 6.12 (default), any other version from 5.10 on, or one that a plugin describes.")
    private @Nullable String kernel;

    @Option(
            names = "--arch",
            order = Help.SETTINGS_ORDER,
            completionCandidates = Candidates.Architectures.class,
            paramLabel = "ARCH",
            description = "The architecture, in place of the board's.")
    private @Nullable String architecture;

    @Option(
            names = "--classes",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME",
            split = ",",
            description = "The scheduling classes, highest first (default: dl,rt,cfs).")
    private List<String> classes = new ArrayList<>();

    @Option(
            names = "--governor",
            order = Help.SETTINGS_ORDER,
            completionCandidates = Candidates.Governors.class,
            paramLabel = "[CPU=]NAME",
            description = "The cpufreq governor (default: schedutil), or that of one CPU's policy. Repeatable.")
    private List<String> governors = new ArrayList<>();

    @Option(
            names = "--cpuidle",
            order = Help.SETTINGS_ORDER,
            completionCandidates = Candidates.IdleGovernors.class,
            paramLabel = "GOVERNOR",
            description = "The idle governor: menu (default, if the board has idle states), teo or none.")
    private @Nullable String idleGovernor;

    @Option(
            names = "--thermal-governor",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME",
            description =
                    "The governor of the thermal zones, in a run with heat: step_wise (default) or power_allocator.")
    private @Nullable String thermalGovernor;

    @Option(
            names = "--sysctl",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME=VALUE",
            description = "Set a sysctl, such as sched_energy_aware=0. Repeatable.")
    private List<String> sysctls = new ArrayList<>();

    @Option(
            names = "--set",
            order = Help.SETTINGS_ORDER,
            paramLabel = "KEY=VALUE",
            description = "Set any key that 'capsim keys' lists, such as hz=1000 or ui.util_min=512. Repeatable.")
    private List<String> options = new ArrayList<>();

    @Option(
            names = "--use",
            order = Help.SETTINGS_ORDER,
            paramLabel = "DECISION=NAME",
            description = "Pick a replaceable decision, such as wake-placement or next-task. Repeatable.")
    private List<String> decisions = new ArrayList<>();

    @Option(
            names = "--cpuset",
            order = Help.SETTINGS_ORDER,
            paramLabel = "CPUS",
            description = "A cpuset partition, such as 0-3. Once for each.")
    private List<CpuSet> cpusets = new ArrayList<>();

    @Option(
            names = "--offline",
            order = Help.SETTINGS_ORDER,
            paramLabel = "CPUS",
            description = "Switch CPUs off, such as 4-5.")
    private List<CpuSet> offline = new ArrayList<>();

    @Option(
            names = "--max-freq",
            order = Help.SETTINGS_ORDER,
            paramLabel = "CPU=KHZ",
            description = "Set scaling_max_freq for a CPU's frequency domain. Repeatable.")
    private List<String> maxFrequencies = new ArrayList<>();

    @Option(
            names = "--min-freq",
            order = Help.SETTINGS_ORDER,
            paramLabel = "CPU=KHZ",
            description = "Set scaling_min_freq for a CPU's frequency domain. Repeatable.")
    private List<String> minFrequencies = new ArrayList<>();

    @Option(
            names = "--isolate",
            order = Help.SETTINGS_ORDER,
            paramLabel = "CPUS",
            description = "Keep CPUs for the tasks that ask for them, as isolcpus does.")
    private List<CpuSet> isolated = new ArrayList<>();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** Reads the settings files, gives their warnings, and loads the plugins. */
    Setup read(Console console) {
        Path folder = console.workingDirectory();
        List<Change> given = new ArrayList<>();
        Map<Change, String> ignoredIfUnknown = new HashMap<>();
        for (Path file : files) {
            for (SettingEntry entry :
                    SettingsFile.entries(SettingsFile.text(file), file, warning -> console.warn(List.of(warning)))) {
                Change change = Change.of(entry, file);
                given.add(change);
                entry.ifUnknown().ifPresent(warning -> ignoredIfUnknown.put(change, warning));
            }
        }
        List<Change> ofFlags = ofFlags(folder);
        ofFlags.stream()
                .filter(change -> change.loaded().settings().isPresent())
                .forEach(file -> given.addAll(file.parts()));
        ofFlags.stream().filter(change -> change.loaded().settings().isEmpty()).forEach(given::add);
        Plugins loaded = plugins.load(given.stream()
                .flatMap(change -> change.loaded().plugins().stream())
                .map(Path::of)
                .toList());
        Keys keys = Keys.of(loaded);
        List<Change> ignored = given.stream()
                .filter(change -> ignoredIfUnknown.containsKey(change)
                        && keys.find(change.key()).isEmpty())
                .toList();
        console.warn(ignored.stream().map(ignoredIfUnknown::get).toList());
        given.removeAll(new HashSet<>(ignored));
        plugins.files()
                .forEach(jar -> given.add(Change.of(SettingEntry.PLUGIN, jar.toString(), Path.of(""))
                        .from("--plugin")));
        List<Path> inputs = new ArrayList<>(files);
        Stream.concat(ofFlags.stream(), given.stream()).forEach(change -> inputs.addAll(change.files()));
        return new Setup(given, loaded, keys, inputs);
    }

    /** Returns the keys that the flags spell, in the order in which they apply. */
    private List<Change> ofFlags(Path folder) {
        FlagChanges changes = new FlagChanges(folder);
        changes.value("--kernel", kernel);
        changes.value("--arch", architecture);
        changes.value("--classes", joined(classes, ","));
        for (String text : governors) {
            if (text.contains("=")) {
                changes.ofCpus("--governor", text, "4=performance");
            } else {
                changes.value("--governor", text);
            }
        }
        changes.value("--cpuidle", idleGovernor);
        changes.value("--thermal-governor", thermalGovernor);
        sysctls.forEach(text -> changes.pairs("--sysctl", text, "sched_energy_aware=0"));
        options.forEach(text -> changes.pairs("--set", text, "hz=1000"));
        decisions.forEach(text -> changes.pairs("--use", text, "next-task=eevdf"));
        changes.value("--cpuset", joined(cpusets, "+"));
        changes.value("--offline", union(offline));
        changes.value("--isolate", union(isolated));
        maxFrequencies.forEach(text -> changes.ofCpus("--max-freq", text, "4=816000"));
        minFrequencies.forEach(text -> changes.ofCpus("--min-freq", text, "4=1416000"));
        return changes.all();
    }

    private static @Nullable String joined(List<?> items, String separator) {
        return items.isEmpty() ? null : items.stream().map(Object::toString).collect(Collectors.joining(separator));
    }

    private static @Nullable String union(List<CpuSet> sets) {
        return sets.stream()
                .reduce(CpuSet::or)
                .map(cpus -> cpus.isEmpty() ? "none" : cpus.toString())
                .orElse(null);
    }
}
