package org.capsim.kernel.internal.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.arch.CycleCounters;
import org.capsim.api.arch.SimulationClock;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.Platform;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.internal.core.BootEnvironment;
import org.capsim.kernel.internal.core.PolicySetup;
import org.capsim.kernel.internal.core.TaskProfiles;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.capsim.kernel.internal.plugin.Catalog;
import org.capsim.kernel.internal.plugin.Composition;
import org.capsim.kernel.internal.reasons.KernelExplainer;
import org.capsim.kernel.internal.release.Releases;
import org.capsim.kernel.internal.topology.Topologies;
import org.jspecify.annotations.Nullable;

/** The first half of a run: the plugins are composed, and the architecture and the governor give the topology. */
public final class Boot {
    final BootEnvironment environment;
    final KernelExplainer why;
    final Composition composition;
    final BuiltExtension<Architecture> architecture;
    final List<PolicySetup> policies = new ArrayList<>();
    final Platform board;
    private final Topology topology;
    private final Settings given;
    private final Catalog catalog;
    private final Optional<String> kernelCaveat;
    private final Set<String> optionsRead = new HashSet<>();

    /** The settings with their kernel's choices filled in. */
    final Settings effective;

    /** Null until the topology is known, which is why the architecture and the governor cannot inject it. */
    @Nullable
    Kernel kernel;

    public Boot(Catalog catalog, Platform platform, Settings given, long seed, List<DecisionListener> explainers) {
        this.given = given;
        this.catalog = catalog;
        board = platform;
        String kernelName = given.decisions().getOrDefault(ExtensionPoint.KERNEL.name(), "");
        kernelCaveat = catalog.offersKernel(kernelName) ? Optional.empty() : Releases.caveat(kernelName);
        effective = Composition.withKernelChoices(catalog, given, optionsRead::add);
        Settings settings = effective.watchedBy(optionsRead::add);
        environment = BootEnvironment.of(platform.cpus().size(), settings, seed);
        why = KernelExplainer.of(environment.time(), explainers);
        composition = new Composition(catalog, platform, settings, binder -> {
            binder.bind(CycleCounters.class).toInstance(environment.hardware());
            binder.bind(SimulationClock.class).toInstance(environment.time()::now);
            binder.bind(Explainer.class).toInstance(why);

            binder.bind(Kernel.class).toProvider((com.google.inject.Provider<Kernel>) this::bootedKernel);
        });
        architecture = composition.architecture();
        PolicySettings policySettings = new PolicySettings(catalog, platform, effective, optionsRead::add);
        Map<CpuSet, String> unpredictable = new LinkedHashMap<>();
        for (FrequencyDomain domain : platform.frequencyDomains()) {
            Settings own = policySettings.of(domain.cpus());
            Governor governor = composition.governor(own.governor()).instance();
            policies.add(new PolicySetup(
                    own,
                    governor,
                    domain,
                    architecture.instance().driverCapKhz(domain.cpus().get(0)),
                    architecture.instance().driverFloorKhz(domain.cpus().get(0))));
            if (!governor.followsUtilization()) {
                unpredictable.put(domain.cpus(), own.governor());
            }
        }
        try {
            topology = Topologies.of(platform, effective, architecture, unpredictable, optionsRead::add);
        } catch (RuntimeException | LinkageError e) {
            throw blame(e, "at boot");
        }
    }

    public Topology topology() {
        return topology;
    }

    /** Returns a warning for each option and decision that the user gave and that nothing has read so far,
     * or that the board takes for something else. */
    List<String> unusedSettings() {
        List<String> warnings = new ArrayList<>();
        kernelCaveat.ifPresent(warnings::add);
        warnings.addAll(architecture.instance().warnings());
        for (String option : given.options().keySet()) {
            // A profile says what a task is, whether or not the kernel cares.
            if (!optionsRead.contains(option) && !option.endsWith("." + TaskProfiles.PROFILE.name())) {
                warnings.add("setting " + option + " has no effect, as nothing in this run reads it"
                        + catalog.pluginOf(option)
                                .map(plugin -> "; it belongs to a part of " + plugin + " that is not in use")
                                .orElse(""));
            }
        }
        policies.stream()
                .flatMap(policy -> architecture
                        .instance()
                        .governorWarning(policy.settings().governor())
                        .stream())
                .distinct()
                .forEach(warnings::add);
        warnings.addAll(composition.unusedPicks(given.decisions()));
        return warnings;
    }

    private Kernel bootedKernel() {
        if (kernel == null) {
            throw new IllegalStateException(
                    "the kernel boots after the architecture and the governor, so they cannot inject it; a governor has CpuClock.kernel()");
        }
        return kernel;
    }

    /** Returns what to throw for a fault: an error that names the plugin behind it, if there is one. */
    RuntimeException blame(Throwable thrown, String when) {
        if (thrown instanceof InputException || thrown instanceof PluginException) {
            return (RuntimeException) thrown;
        }
        Optional<PluginException> named = composition.blame(thrown, when);
        if (named.isPresent()) {
            return named.get();
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }
}
