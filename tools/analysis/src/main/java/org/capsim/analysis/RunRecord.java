package org.capsim.analysis;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.internal.record.PluginFiles;
import org.capsim.analysis.internal.record.RecordText;
import org.capsim.analysis.internal.text.Resources;
import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;

/**
 * What a result depends on besides its workload, board and seed, so that it can be run again. Every output carries one.
 *
 * @param version capsim's version
 * @param kernel the kernel's name
 * @param settings the settings as they were given, with the kernel and the governor named
 * @param plugins the plugins that were loaded, by name
 */
public record RunRecord(String version, String kernel, Settings settings, List<Plugin> plugins) {
    /** Copies the plugins. */
    public RunRecord {
        plugins = List.copyOf(plugins);
    }

    /** Returns the record of a run. */
    public static RunRecord of(Result result) {
        return of(result.setup(), result.settings());
    }

    /**
     * Returns the record of an experiment's runs.
     *
     * @throws org.capsim.api.InputException if its settings name no kernel that there is
     */
    public static RunRecord of(Experiment experiment) {
        return of(
                Result.Setup.of(experiment.settings(), experiment.plugins()),
                experiment.plugins().withKernelChoices(experiment.settings()));
    }

    /** Returns the version of this capsim. */
    public static String capsimVersion() {
        return Resources.text(RunRecord.class, "version.txt").strip();
    }

    /** Returns one sentence, such as {@code Run by capsim 0.1.0 with kernel=6.12, governor=schedutil and the built-in plugins.} */
    public String text() {
        return RecordText.sentence(this);
    }

    /** Returns this record with other settings, whose kernel is one that these plugins have. */
    public RunRecord withSettings(Settings other, Plugins loaded) {
        return of(version, other, loaded.withKernelChoices(other), plugins);
    }

    private static RunRecord of(Result.Setup setup, Settings effective) {
        List<Plugin> plugins = new ArrayList<>();
        setup.plugins().forEach((name, origin) -> plugins.add(PluginFiles.describe(name, origin)));
        return of(capsimVersion(), setup.settings(), effective, plugins);
    }

    private static RunRecord of(String version, Settings given, Settings effective, List<Plugin> plugins) {
        String kernel = effective.decisions().getOrDefault(ExtensionPoint.KERNEL.name(), "");
        Settings named = given.withGovernor(effective.governor());
        return new RunRecord(version, kernel, kernel.isEmpty() ? named : named.withKernel(kernel), plugins);
    }

    /**
     * One plugin.
     *
     * @param name the name that it gives itself
     * @param origin the name of its jar or folder without the path, {@code built in}, or {@code in code}
     * @param sha256 the digest of its jar, or of its folder's files one after the other; empty if it has no file
     */
    public record Plugin(String name, String origin, String sha256) {
        /** Whether it is on the class path with capsim. */
        public boolean isBuiltIn() {
            return origin.equals("built in");
        }
    }
}
