package org.capsim.kernel.internal.plugin;

import com.google.inject.Binder;
import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.spi.ElementSource;
import com.google.inject.spi.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.arch.Architecture;
import org.capsim.api.board.Platform;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.Figures;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.SchedClass;

/**
 * The plugins' objects for one run. Each is built when it is first asked for. No method lets a Guice error out: bad
 * settings give an {@link InputException}, and all else a {@link PluginException}.
 */
public final class Composition {
    private final Catalog catalog;
    private final Selection selection;
    private final FigureSheet figures;
    private final RuleLists rules = new RuleLists(this::collectRuleEdits);
    private final Set<Class<?>> built = new HashSet<>();
    private final ClassPlaces places = new ClassPlaces();
    private final Injector injector;

    /** Picks by the settings' names; {@code kernel} binds the services that the kernel model offers to plugins. */
    public Composition(Catalog catalog, Platform platform, Settings settings, Module kernel) {
        this.catalog = catalog;
        this.figures = new FigureSheet(catalog.metrics());
        this.selection = Selection.of(catalog, settings, platform.architecture());
        try {
            this.injector = Guice.createInjector(binder -> {
                binder.disableCircularProxies();
                binder.bind(Platform.class).toInstance(platform);
                binder.bind(Settings.class).toInstance(settings);
                binder.bind(Figures.class).toInstance(figures);
                binder.bind(RuleBook.class).toInstance(rules);
                binder.bind(ClassPlace.class).toProvider(places);
                binder.install(kernel);
                bindPlugins(binder);
            });
        } catch (CreationException e) {
            throw Faults.translate("the bindings of " + pluginsBehind(e) + " cannot be used", e);
        }
    }

    private void bindPlugins(Binder binder) {
        Set<Class<?>> bound = new HashSet<>();
        for (RegisteredExtension<?> offer : catalog.offers()) {
            if (bound.add(offer.extension().implementation())) {
                bindLazily(binder, offer.extension().implementation(), offer);
            }
            bindByName(binder, offer);
        }
        for (RegisteredExtension<?> offer : selection.soleChoices()) {
            bindWithoutName(binder, offer);
        }
        for (LoadedPlugin plugin : catalog.plugins()) {
            try {
                plugin.modules().forEach(binder::install);
            } catch (LinkageError e) {
                throw Faults.translate("the bindings of " + plugin + " cannot be used", e);
            }
        }
    }

    private <T> void bindLazily(Binder binder, Class<T> type, RegisteredExtension<?> offer) {
        binder.bind(type)
                .toProvider(places.around(
                        type, new ExtensionProvider<>(type, offer, binder.getProvider(Injector.class), built::add)))
                .in(Scopes.SINGLETON);
    }

    private static <T> void bindByName(Binder binder, RegisteredExtension<T> offer) {
        binder.bind(offer.key()).to(offer.extension().implementation());
    }

    private static <T> void bindWithoutName(Binder binder, RegisteredExtension<T> offer) {
        binder.bind(offer.extension().point().type()).to(offer.key());
    }

    private String pluginsBehind(CreationException error) {
        Set<String> moduleNames = new HashSet<>();
        for (Object source : Faults.firstMessage(error).map(Message::getSources).orElse(List.of())) {
            if (source instanceof ElementSource element) {
                moduleNames.addAll(element.getModuleClassNames());
            }
        }
        List<String> names = catalog.plugins().stream()
                .filter(plugin -> plugin.modules().stream()
                        .anyMatch(
                                module -> moduleNames.contains(module.getClass().getName())))
                .map(LoadedPlugin::toString)
                .toList();
        return names.isEmpty() ? "the plugins" : String.join(" and ", names);
    }

    /** Returns the architecture that the settings name, or else the board's. */
    public BuiltExtension<Architecture> architecture() {
        return build(ExtensionPoint.ARCHITECTURE, selection.architecture());
    }

    /** Returns the governor of a name. */
    public BuiltExtension<Governor> governor(String name) {
        return build(ExtensionPoint.GOVERNOR, Selection.pick(catalog, ExtensionPoint.GOVERNOR.name(), name));
    }

    /** Whether the settings or their kernel pick any listeners. */
    public boolean hasListeners() {
        return !selection.listeners().isEmpty();
    }

    /** Returns the listeners that they pick. */
    public List<SimulationListener> listeners() {
        return selection.listeners().stream()
                .map(offer -> build(ExtensionPoint.LISTENERS, offer).instance())
                .toList();
    }

    /** Returns, for each class that has been built, the name of the listed class whose place it has. */
    public Map<SchedClass, String> placeNames() {
        return places.namesByClass();
    }

    /** Returns the scheduling classes, highest first. The function gives the place of a class by its name. */
    public List<BuiltExtension<SchedClass>> classes(Function<String, ClassPlace> placeOf) {
        selection.classes().forEach(offer -> places.list(offer.extension(), placeOf));
        List<BuiltExtension<SchedClass>> classes = new ArrayList<>();
        for (RegisteredExtension<?> offer : selection.classes()) {
            classes.add(build(ExtensionPoint.SCHED_CLASS, offer));
        }
        return classes;
    }

    /** Returns the implementation that takes a decision, if any plugin offers a default or the settings pick one. */
    public <T> Optional<BuiltExtension<T>> decision(ExtensionPoint<T> point) {
        return Optional.ofNullable(selection.decisions().get(point.name())).map(offer -> build(point, offer));
    }

    /** Returns the settings with the choices of their kernel wherever they make none of their own. */
    public static Settings withKernelChoices(Catalog catalog, Settings settings, Consumer<String> optionsRead) {
        return KernelDescription.applyTo(settings, catalog, optionsRead);
    }

    private void collectRuleEdits(RuleLists lists) {
        for (RegisteredExtension<?> offer : selection.decisions().values()) {
            if (offer.extension().point().type() == RuleChange.class) {
                edit(lists, offer);
            }
        }
        for (String name : selection.ruleChanges()) {
            if (name.startsWith("-")) {
                lists.drop(name.substring(1));
            } else {
                edit(lists, Selection.pick(catalog, ExtensionPoint.RULES.name(), name));
            }
        }
    }

    private void edit(RuleLists lists, RegisteredExtension<?> offer) {
        build(ExtensionPoint.RULES, offer).instance().edit(lists.editorFor(offer));
    }

    /** Returns the rule lists that have been composed so far. */
    public Map<RuleList<?>, List<NamedRule>> rules() {
        return rules.composed();
    }

    /** Returns a warning for each of a user's picks that nothing in the run has asked for. */
    public List<String> unusedPicks(Map<String, String> picks) {
        List<String> warnings = new ArrayList<>(
                rules.unusedEdits(Selection.names(picks.getOrDefault(ExtensionPoint.RULES.name(), ""))));
        for (String decision : picks.keySet()) {
            RegisteredExtension<?> offer = selection.decisions().get(decision);
            if (offer != null
                    && !decision.equals(ExtensionPoint.KERNEL.name())
                    && !built.contains(offer.extension().implementation())) {
                warnings.add(decision + "=" + offer.extension().name()
                        + " has no effect, as nothing in this run takes that decision");
            }
        }
        return warnings;
    }

    /** Tells the extensions that have asked for it that the warm-up is over. */
    public void restartFigures() {
        figures.restart();
    }

    /** Reads the figures that extensions have added through {@link Figures}. */
    public Map<String, Long> figures() {
        return figures.read();
    }

    /** Reads the metrics that extensions measure through {@link Figures}. */
    public Map<PluginMetric, Double> metrics() {
        return figures.readMetrics();
    }

    private <T> BuiltExtension<T> build(ExtensionPoint<T> point, RegisteredExtension<?> offer) {
        try {
            T instance = point.type().cast(injector.getInstance(offer.key()));
            return new BuiltExtension<>(offer.extension().name(), offer.toString(), instance);
        } catch (ConfigurationException | ProvisionException e) {
            throw Faults.translate(offer + " cannot be built", e);
        }
    }

    /**
     * Names the plugin and the call from which something was thrown, or nothing if the fault is not a plugin's.
     *
     * @param when the simulated time in words, such as {@code at 12.000 ms}
     */
    public Optional<PluginException> blame(Throwable thrown, String when) {
        return new Blame(catalog, thrown).describe(when);
    }
}
