package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.SettingText;
import org.capsim.formats.settings.SettingsBlame;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;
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
            paramLabel = "NAME",
            description = "The kernel: 6.12 (default), 6.1, or one that a plugin describes.")
    private @Nullable String kernel;

    @Option(
            names = "--arch",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME",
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
            paramLabel = "[CPU=]NAME",
            description = "The cpufreq governor (default: schedutil), or that of one CPU's policy. Repeatable.")
    private List<String> governors = new ArrayList<>();

    @Option(
            names = "--cpuidle",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME",
            description = "The idle governor: menu (default, if the board has idle states), teo or none.")
    private @Nullable String idleGovernor;

    @Option(
            names = "--sysctl",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME=VALUE",
            description = "Set a sysctl, such as sched_energy_aware=0. Repeatable.")
    private List<String> sysctls = new ArrayList<>();

    @Option(
            names = "--set",
            order = Help.SETTINGS_ORDER,
            paramLabel = "NAME=VALUE",
            description = "Set any option that 'capsim plugins' lists, such as hz=1000. Repeatable.")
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

    /**
     * What the options come to.
     *
     * @param files the settings files and plugins that were read, which no output may overwrite
     */
    record Setup(Settings settings, Plugins plugins, List<Path> files) {
        Simulation on(Platform board) {
            return Simulation.on(board).settings(settings).plugins(plugins);
        }
    }

    /** Reads the settings files, gives their warnings, and loads the plugins. */
    Setup read(Console console) {
        return read(console, Settings.DEFAULT);
    }

    /** Does the same over other settings than Linux's defaults. */
    Setup read(Console console, Settings base) {
        Settings settings = base;
        List<Path> pluginsOfFiles = new ArrayList<>();
        for (Path path : files) {
            SettingsFile file = SettingsFile.read(path, settings);
            console.warn(file.warnings());
            settings = file.settings();
            pluginsOfFiles.addAll(file.plugins());
        }
        List<Path> inputs = new ArrayList<>(files);
        inputs.addAll(pluginsOfFiles);
        inputs.addAll(plugins.files());
        return new Setup(withCpuFlags(withNamedChoices(settings)), plugins.load(pluginsOfFiles), inputs);
    }

    /** From now on, a fault that an entry of a settings file causes on the board is told with that entry's place. */
    void blameFilesOn(Platform board, Plugins loaded, Console console) {
        if (!files.isEmpty()) {
            Simulation simulation = Simulation.on(board).plugins(loaded);
            console.locateFaultsWith(message -> SettingsBlame.locate(
                    message, files, Settings.DEFAULT, settings -> failsWith(message, simulation.settings(settings))));
        }
    }

    private static boolean failsWith(String message, Simulation simulation) {
        try {
            simulation.start(WorkloadBuilder.named("trial")
                    .task("trial", task -> task.loops(1).run(Duration.ofMillis(1)))
                    .build());
            return false;
        } catch (InputException e) {
            return message.endsWith(String.valueOf(e.getMessage()));
        }
    }

    private Settings withNamedChoices(Settings base) {
        Settings settings = base;
        if (kernel != null) {
            settings = settings.withKernel(kernel.strip());
        }
        if (architecture != null) {
            settings = settings.withArchitecture(architecture);
        }
        if (!classes.isEmpty()) {
            settings = settings.withClasses(classes.stream().map(String::strip).toList());
        }
        for (String text : governors) {
            settings = !text.contains("=")
                    ? settings.withGovernor(text)
                    : forCpus(
                            settings,
                            "--governor",
                            text,
                            "4=performance",
                            (before, cpu, name) -> before.withPolicyOption(cpu, "governor", name));
        }
        if (idleGovernor != null) {
            settings = settings.withDecision("cpuidle", idleGovernor.strip());
        }
        for (String text : sysctls) {
            Pair pair = Pair.of("--sysctl", text, "sched_energy_aware=0");
            settings = settings.withOption(SettingText.optionName(pair.name()), pair.value());
        }
        for (String text : options) {
            Pair pair = Pair.of("--set", text, "hz=1000");
            settings = settings.withOption(SettingText.optionName(pair.name()), pair.value());
        }
        for (String text : decisions) {
            Pair pair = Pair.of("--use", text, "next-task=eevdf");
            settings = settings.withDecision(pair.name(), pair.value());
        }
        return settings;
    }

    private Settings withCpuFlags(Settings base) {
        Settings settings = cpusets.isEmpty() ? base : base.withCpusets(cpusets);
        if (!offline.isEmpty()) {
            settings = settings.withOffline(offline.stream().reduce(CpuSet.EMPTY, CpuSet::or));
        }
        if (!isolated.isEmpty()) {
            settings = settings.withIsolated(isolated.stream().reduce(CpuSet.EMPTY, CpuSet::or));
        }
        for (String text : maxFrequencies) {
            settings = forCpus(
                    settings,
                    "--max-freq",
                    text,
                    "4=816000",
                    (before, cpu, khz) -> before.withCap(FrequencyCap.of(cpu, SettingText.kilohertz(khz))));
        }
        for (String text : minFrequencies) {
            settings = forCpus(
                    settings,
                    "--min-freq",
                    text,
                    "4=1416000",
                    (before, cpu, khz) -> before.withFloor(FrequencyFloor.of(cpu, SettingText.kilohertz(khz))));
        }
        return settings;
    }

    private interface CpuSetting {
        Settings apply(Settings settings, int cpu, String value);
    }

    /** Applies a flag's text, such as {@code 4-5=VALUE}, to each CPU that it names. */
    private static Settings forCpus(Settings base, String flag, String text, String example, CpuSetting setting) {
        Pair pair = Pair.of(flag, text, example);
        Settings settings = base;
        try {
            for (int cpu : CpuSet.parse(pair.name()).stream().toArray()) {
                settings = setting.apply(settings, cpu, pair.value());
            }
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
        return settings;
    }

    private record Pair(String name, String value) {
        static Pair of(String flag, String text, String example) {
            String[] parts = text.split("=", 2);
            if (parts.length < 2 || parts[0].isBlank()) {
                throw new InputException(
                        flag + ": " + Printable.quoted(text) + " is not a pair; write one like " + example);
            }
            return new Pair(parts[0].strip(), parts[1].strip());
        }
    }
}
