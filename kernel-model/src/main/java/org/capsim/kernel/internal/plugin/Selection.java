package org.capsim.kernel.internal.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.Suggestions;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.rule.RuleChange;
import org.capsim.kernel.internal.release.Releases;

/** The offers that a run's settings pick from a catalog. Every name and option has been checked. */
record Selection(
        RegisteredExtension<?> architecture,
        RegisteredExtension<?> governor,
        List<RegisteredExtension<?>> classes,
        Map<String, RegisteredExtension<?>> decisions,
        List<String> ruleChanges,
        List<RegisteredExtension<?>> listeners) {
    private static final String RULES = ExtensionPoint.RULES.name();
    private static final String LISTENERS = ExtensionPoint.LISTENERS.name();
    private static final List<String> LINUX_CLASS_ORDER = List.of("dl", "rt", "cfs");
    private static final int MOST_NAMES_LISTED = 16;

    static Selection of(Catalog catalog, Settings settings, String boardArchitecture) {
        settings.options().forEach((name, value) -> checkOption(catalog, name, value));
        settings.decisions().forEach((decision, name) -> checkDecision(catalog, decision, name));
        return new Selection(
                pick(
                        catalog,
                        ExtensionPoint.ARCHITECTURE.name(),
                        settings.architecture().orElse(boardArchitecture)),
                pick(catalog, ExtensionPoint.GOVERNOR.name(), settings.governor()),
                classes(catalog, settings.classes()),
                decisions(catalog, settings.decisions()),
                names(settings.decisions().getOrDefault(RULES, "")),
                listeners(catalog, settings.decisions().getOrDefault(LISTENERS, "")));
    }

    /** Returns the offers that are the only choice at their point, and so can be injected without a name. */
    List<RegisteredExtension<?>> soleChoices() {
        List<RegisteredExtension<?>> choices = new ArrayList<>(decisions.values());
        // Several decisions may be rule changes, and none of them is injected.
        choices.removeIf(offer -> offer.extension().point().type() == RuleChange.class);
        choices.add(architecture);
        choices.add(governor);
        return choices;
    }

    static void checkOption(Catalog catalog, String key, String value) {
        Optional<Option<?>> ofTaskOrCgroup = catalog.taskOrCgroupOption(key);
        if (ofTaskOrCgroup.isPresent()) {
            ofTaskOrCgroup.get().parse(value);
            return;
        }
        String name = PolicyOption.of(key).map(PolicyOption::name).orElse(key);
        if (!name.equals(key) && name.equals(PolicyOption.GOVERNOR)) {
            pick(catalog, ExtensionPoint.GOVERNOR.name(), value);
            return;
        }
        Option<?> option = catalog.options().get(name);
        if (option == null) {
            throw unknown("setting", name, catalog.options().keySet());
        }
        option.parse(value);
    }

    static void checkDecision(Catalog catalog, String decision, String value) {
        if (decision.equals(RULES)) {
            names(value).stream().filter(name -> !name.startsWith("-")).forEach(name -> pick(catalog, RULES, name));
        } else if (decision.equals(LISTENERS)) {
            listeners(catalog, value);
        } else if (catalog.decisions().contains(decision)) {
            if (!isComposedKernel(catalog, decision, value)) {
                pick(catalog, decision, value);
            }
        } else {
            throw unknown("decision", decision, catalog.decisions());
        }
    }

    /** Whether a pick is a version that no plugin offers, and that is composed from the table of versions. */
    private static boolean isComposedKernel(Catalog catalog, String decision, String name) {
        return decision.equals(ExtensionPoint.KERNEL.name())
                && !catalog.offers(decision).containsKey(name)
                && Releases.compose(name).isPresent();
    }

    static boolean takesSeveral(String decision) {
        return decision.equals(RULES) || decision.equals(LISTENERS);
    }

    private static List<RegisteredExtension<?>> listeners(Catalog catalog, String list) {
        return names(list).stream()
                .<RegisteredExtension<?>>map(name -> pick(catalog, LISTENERS, name))
                .toList();
    }

    static List<String> names(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty() && !name.equals("none"))
                .distinct()
                .toList();
    }

    private static List<RegisteredExtension<?>> classes(Catalog catalog, List<String> names) {
        String point = ExtensionPoint.SCHED_CLASS.name();
        List<RegisteredExtension<?>> classes = new ArrayList<>();
        for (String name : names.isEmpty() ? LINUX_CLASS_ORDER : names) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new InputException("class '" + name + "' is listed twice; list each class once, highest first");
            }
            if (!names.isEmpty() || catalog.offers(point).containsKey(name)) {
                classes.add(pick(catalog, point, name));
            }
        }
        return classes;
    }

    private static Map<String, RegisteredExtension<?>> decisions(Catalog catalog, Map<String, String> picks) {
        Map<String, RegisteredExtension<?>> decisions = new TreeMap<>(catalog.defaults());
        for (Map.Entry<String, String> pick : picks.entrySet()) {
            if (!takesSeveral(pick.getKey()) && !isComposedKernel(catalog, pick.getKey(), pick.getValue())) {
                decisions.put(pick.getKey(), pick(catalog, pick.getKey(), pick.getValue()));
            }
        }
        return decisions;
    }

    static RegisteredExtension<?> pick(Catalog catalog, String point, String name) {
        RegisteredExtension<?> offer = catalog.offers(point).get(name);
        if (offer == null) {
            throw unknown(point, name, catalog.offers(point).keySet());
        }
        return offer;
    }

    static InputException unknown(String kind, String name, Collection<String> known) {
        String fault = "unknown " + kind + " '" + name + "'; ";
        Optional<String> nearest = Suggestions.nearest(name, known);
        if (nearest.isPresent()) {
            return new InputException(fault + "did you mean '" + nearest.get() + "'?");
        }
        if (known.isEmpty() || known.size() > MOST_NAMES_LISTED) {
            return new InputException(fault + "'capsim plugins' lists what the loaded plugins offer");
        }
        return new InputException(
                fault + "choose from " + String.join(", ", new TreeSet<>(known)) + ", or load the plugin that has it");
    }
}
