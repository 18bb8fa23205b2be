package org.capsim.analysis;

import java.util.List;
import org.capsim.analysis.internal.record.PluginFile;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.api.Settings;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;

/**
 * What a result depends on besides its workload, board and seed, so that it can be run again. Every output carries one.
 *
 * @param version capsim's version
 * @param kernel the kernel's name
 * @param settings the settings as they were given, with the kernel and the governor named
 * @param plugins the plugins that were loaded, by name
 * @param edits the changes that were made to the workload and to the board's figures, each as {@code KEY=VALUE}
 */
public record RunRecord(String version, String kernel, Settings settings, List<Plugin> plugins, List<String> edits) {
    /** Copies the lists. */
    public RunRecord {
        plugins = List.copyOf(plugins);
        edits = List.copyOf(edits);
    }

    /** Makes the record of a run whose workload and board are as they were read. */
    public RunRecord(String version, String kernel, Settings settings, List<Plugin> plugins) {
        this(version, kernel, settings, plugins, List.of());
    }

    /** Returns the record of a run. */
    public static RunRecord of(Result result) {
        return of(Provenance.of(result));
    }

    /**
     * Returns the record of an experiment's runs.
     *
     * @throws org.capsim.api.InputException if its settings name no kernel that there is
     */
    public static RunRecord of(Experiment experiment) {
        return of(Provenance.of(
                Result.Setup.of(experiment.settings(), experiment.plugins()).noting(experiment.edits()),
                experiment.plugins().withKernelChoices(experiment.settings())));
    }

    /** Returns the version of this capsim. */
    public static String capsimVersion() {
        return Provenance.capsimVersion();
    }

    /** Returns one sentence, such as {@code Run by capsim 0.1.0 with kernel=6.12, governor=schedutil and the built-in plugins.} */
    public String text() {
        return provenance().text();
    }

    /** Returns this record with other settings, whose kernel is one that these plugins have. */
    public RunRecord withSettings(Settings other, Plugins loaded) {
        return of(provenance().withSettings(other, loaded.withKernelChoices(other)));
    }

    private static RunRecord of(Provenance run) {
        return new RunRecord(
                run.version(),
                run.kernel(),
                run.settings(),
                run.plugins().stream()
                        .map(file -> new Plugin(file.name(), file.origin(), file.sha256()))
                        .toList(),
                run.edits());
    }

    private Provenance provenance() {
        return new Provenance(
                version,
                kernel,
                settings,
                plugins.stream()
                        .map(plugin -> new PluginFile(plugin.name, plugin.origin, plugin.sha256))
                        .toList(),
                edits);
    }

    /** One plugin.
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
