package org.capsim.analysis.internal.change;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.Key.Scope;
import org.capsim.formats.settings.KeyTable;
import org.capsim.formats.settings.SettingKeys;
import org.capsim.kernel.Plugins;

/** The keys that plugins declare: one for each replaceable decision, and one for each option. */
public final class PluginKeys {
    private static final Map<String, String> POINTS_BY_KEY = Map.of(
            "arch",
            ExtensionPoint.ARCHITECTURE.name(),
            "classes",
            ExtensionPoint.SCHED_CLASS.name(),
            "governor",
            ExtensionPoint.GOVERNOR.name());

    private final Map<ExtensionPoint<?>, List<String>> offered = new LinkedHashMap<>();
    private final Map<String, Option<?>> options = new LinkedHashMap<>();

    PluginKeys(Plugins plugins) {
        // A rule can be dropped although no plugin offers any.
        Stream.of(ExtensionPoint.KERNEL, ExtensionPoint.RULES, ExtensionPoint.LISTENERS)
                .forEach(point -> offered.put(point, new ArrayList<>()));
        for (Plugins.Description plugin : plugins.list()) {
            plugin.extensions()
                    .forEach(extension -> offered.computeIfAbsent(extension.point(), unused -> new ArrayList<>())
                            .add(extension.name()));
            plugin.options().forEach(option -> options.put(option.name(), option));
        }
    }

    /** Returns the value in force of every decision and option, and of the governor, as a user would type it. */
    public static Map<String, String> valuesUnder(Settings given, Plugins plugins) {
        Settings settings = plugins.withKernelChoices(given);
        Map<String, String> values = new TreeMap<>(Map.of(
                ExtensionPoint.RULES.name(),
                "none",
                ExtensionPoint.LISTENERS.name(),
                "none",
                "governor",
                settings.governor()));
        for (Plugins.Description plugin : plugins.list()) {
            plugin.extensions().stream()
                    .filter(Extension::isDefault)
                    .forEach(extension -> values.put(extension.point().name(), extension.name()));
            for (Option<?> option : plugin.options()) {
                Object value = settings.get(option);
                values.put(
                        option.name(),
                        value instanceof Boolean on
                                ? (on ? "1" : "0")
                                : value.toString().isEmpty() ? "none" : value.toString());
            }
        }
        values.putAll(settings.decisions());
        return values;
    }

    /** A governor may read any option from its clock's settings, whether or not the option says so. */
    static Optional<KeyTable.Match<Scenario>> ofOnePolicy(KeyTable<Scenario> keys, String text) {
        String[] parts = text.split("\\.", 2);
        return parts.length < 2 || !isPolicy(parts[0])
                ? Optional.empty()
                : keys.find(parts[1])
                        .filter(match -> match.key().edit() instanceof OptionEdit)
                        .map(match -> new KeyTable.Match<>(match.key(), Scope.CLOCK, parts[0]));
    }

    Stream<Key<Scenario>> keys() {
        return Stream.concat(
                offered.keySet().stream().filter(ExtensionPoint::isDecision).map(this::decision),
                options.values().stream().map(PluginKeys::option));
    }

    Key<Scenario> withChoices(Key<Scenario> key) {
        if (key.name().equals(Registry.PLATFORM) || key.name().equals(Registry.COMPLETION)) {
            return key.withChoices(Platforms.bundledNames());
        }
        return offered.entrySet().stream()
                .filter(point -> point.getKey().name().equals(POINTS_BY_KEY.get(key.name())))
                .findAny()
                .map(point -> key.withChoices(point.getValue()))
                .orElse(key);
    }

    private Key<Scenario> decision(ExtensionPoint<?> point) {
        List<String> names = offered.getOrDefault(point, List.of());
        String help = switch (point.name()) {
            case "kernel" -> "The kernel, whose choices hold for all that is not set.";
            case "rules" -> "The plugins' changes to rule lists; -LIST/RULE drops a rule.";
            case "listeners" -> "The plugins' listeners that are part of the run.";
            case "cpuidle" -> "The idle governor.";
            case "thermal-governor" -> "The governor of the thermal zones, in a run with heat.";
            default -> "Which " + point.type().getSimpleName() + " takes that decision.";
        };
        return Registry.ofSettings(Key.<Settings>of(
                        Scope.SYSTEM,
                        point.name(),
                        point.takesSeveral()
                                ? "names with commas between them, or none"
                                : "one of " + String.join(", ", names),
                        point.equals(ExtensionPoint.CPUIDLE) ? "/sys/devices/system/cpu/cpuidle/current_governor" : "",
                        help,
                        (whole, name) -> settings -> settings.withDecision(point.name(), name))
                .withChoices(names));
    }

    private static Key<Scenario> option(Option<?> option) {
        List<Scope> scopes = switch (option.scope()) {
            case SYSTEM -> List.of(Scope.SYSTEM);
            case CLOCK -> List.of(Scope.CLOCK, Scope.SYSTEM);
            case CGROUP -> List.of(Scope.CGROUP, Scope.SYSTEM);
            case TASK -> List.of(Scope.TASK, Scope.CGROUP, Scope.SYSTEM);
        };
        return new Key<>(
                List.of(option.name()),
                scopes,
                option.accepted(),
                option.linuxName().orElse(""),
                option.description(),
                option.defaultValue() instanceof Boolean ? List.of("0", "1") : option.choices(),
                new OptionEdit(option));
    }

    private static boolean isPolicy(String part) {
        return part.matches("cpu[-,\\d]+");
    }

    private record OptionEdit(Option<?> option) implements Key.Edit<Scenario> {
        @Override
        public UnaryOperator<Scenario> read(String part, String value) {
            return scenario -> {
                Settings settings = scenario.settings();
                if (part.isEmpty()) {
                    settings = settings.withOption(option.name(), value);
                } else if (part.startsWith("/")) {
                    settings = settings.withOption(TaskGroup.normalize(part) + "." + option.name(), value);
                } else if (option.scope() != Option.Scope.TASK) {
                    settings =
                            SettingKeys.policyOption(part, option.name(), value).apply(settings);
                } else {
                    for (TaskSpec task : scenario.workload().tasks().stream()
                            .filter(Tasks.matching(scenario.workload(), part))
                            .toList()) {
                        settings = settings.withOption(task.name() + "." + option.name(), value);
                    }
                }
                return scenario.with(settings);
            };
        }
    }
}
