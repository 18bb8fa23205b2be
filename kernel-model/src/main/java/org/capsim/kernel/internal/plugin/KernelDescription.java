package org.capsim.kernel.internal.plugin;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.kernel.KernelChoices;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.kernel.internal.release.Releases;
import org.jspecify.annotations.Nullable;

/** The choices of one kernel, those that it takes over from others included. */
final class KernelDescription implements KernelChoices {
    private static final String POINT = ExtensionPoint.KERNEL.name();

    private final Catalog catalog;
    private final Map<String, String> decisions = new TreeMap<>();
    private final Map<String, String> options = new TreeMap<>();
    private final List<String> lineage = new ArrayList<>();
    private final Map<String, Function<Settings, String>> derived = new TreeMap<>();
    private List<String> classes = List.of();
    private @Nullable String governor;

    private KernelDescription(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Returns the settings with their kernel's name, and with its choices wherever they make none of their own. */
    static Settings applyTo(Settings settings, Catalog catalog, Consumer<String> watcher) {
        RegisteredExtension<?> usual = catalog.defaults().get(POINT);
        if (usual == null) {
            return settings;
        }
        KernelDescription choices = new KernelDescription(catalog);
        Settings all = settings.withKernel(choices.include(
                settings.decisions().getOrDefault(POINT, usual.extension().name())));
        for (Map.Entry<String, String> pick : choices.decisions.entrySet()) {
            all = all.withDecision(
                    pick.getKey(),
                    merged(pick.getKey(), pick.getValue(), settings.decisions().get(pick.getKey())));
        }
        for (Map.Entry<String, String> option : choices.options.entrySet()) {
            if (!overrides(settings, option.getKey())) {
                all = all.withOption(option.getKey(), option.getValue());
            }
        }
        for (Map.Entry<String, Function<Settings, String>> rule : choices.derived.entrySet()) {
            if (!overrides(settings, rule.getKey())) {
                all = all.withOption(rule.getKey(), rule.getValue().apply(all.watchedBy(watcher)));
            }
        }
        if (settings.classes().isEmpty()) {
            all = all.withClasses(choices.classes);
        }
        return choices.governor == null || settings.governorChosen() ? all : all.withGovernor(choices.governor);
    }

    /** What a user sets for all clocks also beats what the kernel sets for one. */
    private static boolean overrides(Settings settings, String key) {
        String name = PolicyOption.of(key).map(PolicyOption::name).orElse(key);
        return settings.options().containsKey(key)
                || (name.equals(PolicyOption.GOVERNOR)
                        ? settings.governorChosen()
                        : settings.options().containsKey(name));
    }

    /** Changes to rules add up, and so do listeners. For any other decision, the later pick replaces the earlier. */
    private static String merged(String decision, String earlier, @Nullable String later) {
        if (later == null) {
            return earlier;
        }
        return Selection.takesSeveral(decision) ? earlier + "," + later : later;
    }

    /** Takes over the choices of a kernel that a plugin offers, or else of a version, and returns its proper name. */
    private String include(String name) {
        Map<String, RegisteredExtension<?>> kernels = catalog.offers(POINT);
        RegisteredExtension<?> offer = kernels.getOrDefault(name, kernels.get(Releases.series(name)));
        if (offer != null) {
            include(offer);
            return offer.extension().name();
        }
        Releases.compose(name)
                .orElseThrow(() -> Selection.unknown(POINT, name, kernels.keySet()))
                .describe(this);
        return Releases.series(name);
    }

    private void include(RegisteredExtension<?> kernel) {
        if (lineage.contains(kernel.extension().name())) {
            throw new PluginException(kernel + " is based on itself; base it on another kernel");
        }
        lineage.add(kernel.extension().name());
        try {
            Constructor<?> constructor = kernel.extension().implementation().getDeclaredConstructor();
            constructor.setAccessible(true);
            ((KernelVariant) constructor.newInstance()).describe(this);
        } catch (InputException e) {
            throw new PluginException(kernel + " cannot be used: " + e.getMessage(), e);
        } catch (NoSuchMethodException e) {
            throw new PluginException(kernel + " cannot be built; give it a constructor without parameters", e);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            throw Faults.translate(kernel + " cannot be built", e);
        }
        lineage.remove(lineage.size() - 1);
    }

    @Override
    public KernelChoices basedOn(String kernel) {
        include(kernel);
        return this;
    }

    @Override
    public KernelChoices use(String decision, String name) {
        Selection.checkDecision(catalog, decision, name);
        decisions.merge(decision, name, (earlier, later) -> merged(decision, earlier, later));
        return this;
    }

    @Override
    public KernelChoices set(String option, String value) {
        Selection.checkOption(catalog, option, value);
        options.put(option, value);
        derived.remove(option);
        return this;
    }

    @Override
    public KernelChoices classes(String... names) {
        classes = List.of(names);
        classes.forEach(name -> Selection.pick(catalog, ExtensionPoint.SCHED_CLASS.name(), name));
        return this;
    }

    @Override
    public KernelChoices governor(String name) {
        Selection.pick(catalog, ExtensionPoint.GOVERNOR.name(), name);
        governor = name;
        return this;
    }

    @Override
    public KernelChoices derive(String option, Function<Settings, String> value) {
        derived.put(option, value);
        return this;
    }
}
