package org.capsim.analysis.internal.change;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.KeyTable;
import org.capsim.formats.settings.SettingEntry;
import org.capsim.formats.settings.SettingKeys;
import org.capsim.kernel.Plugins;

/** Every key: those of the settings, the workload and the board, and those that plugins declare. */
public final class Registry {
    public static final String PLATFORM = "platform";
    public static final String COMPLETION = "complete-from";
    public static final String SETTINGS = "settings";

    /** The keys that need no plugin. A settings file has been taken apart and a plugin loaded before any is applied. */
    public static final KeyTable<Scenario> BUILT_IN = new KeyTable<>(Stream.of(
                    List.<Key<Scenario>>of(
                            Key.of(
                                    Key.Scope.SYSTEM,
                                    SETTINGS,
                                    "a file",
                                    "",
                                    "All that a settings file sets.",
                                    (whole, file) -> UnaryOperator.identity()),
                            Key.of(
                                    Key.Scope.SYSTEM,
                                    SettingEntry.PLUGIN,
                                    "a jar or a folder",
                                    "",
                                    "Loads a plugin, or a folder of them.",
                                    (whole, jar) -> UnaryOperator.identity())),
                    SettingKeys.TABLE.keys().stream().map(Registry::ofSettings).toList(),
                    TaskKeys.ALL,
                    BoardKeys.ALL)
            .flatMap(List::stream)
            .toList());

    /** Orders the keys so that none undoes another. */
    private enum Stage {
        /** What others build on: a number needs its board, and a priority its policy. */
        FOUNDATION,
        /** A board's own frequencies. */
        FREQUENCIES,
        /** What a board takes from another, which is only what it still lacks. */
        COMPLETION,
        DETAIL,
        /** What follows from other details, as a deadline follows its period, and a power its voltage. */
        DERIVED,
        /** A share of what the others have left. */
        SCALING
    }

    private Registry() {}

    /** Returns the keys that there are with some plugins. */
    public static KeyTable<Scenario> of(Plugins plugins) {
        PluginKeys declared = new PluginKeys(plugins);
        return new KeyTable<>(Stream.concat(BUILT_IN.keys().stream().map(declared::withChoices), declared.keys())
                .toList());
    }

    /** Loads the plugins that some assignments name, and applies the others. */
    public static Scenario apply(Scenario base, List<Assignment> assignments) {
        Scenario changed = base;
        for (Path place :
                assignments.stream().flatMap(each -> each.plugin().stream()).toList()) {
            changed = changed.with(
                    Files.isDirectory(place)
                            ? changed.plugins().withFolder(place)
                            : changed.plugins().withJar(place));
        }
        KeyTable<Scenario> keys = assignments.isEmpty() ? BUILT_IN : of(changed.plugins());
        for (Assignment assignment : assignments.stream()
                .sorted(Comparator.comparing(Registry::stage))
                .toList()) {
            try {
                changed = edit(keys, assignment).apply(changed.naming(assignment.board()));
            } catch (InputException e) {
                throw assignment.located(e);
            }
        }
        return changed.portable() ? TraceRetargeting.toSettings(changed, base.settings()) : changed;
    }

    /** Returns the assignments that the settings do not show, because they edit the workload or a figure of the board. */
    public static List<String> edits(List<Assignment> assignments) {
        return assignments.stream()
                .filter(each -> !each.key().equals(PLATFORM)
                        && !each.key().equals(COMPLETION)
                        && BUILT_IN.find(each.key())
                                .filter(match -> match.scope().isOfBoard()
                                        || match.scope().isOfWorkload())
                                .isPresent())
                .map(each -> each.key() + "=" + each.value())
                .toList();
    }

    static Key<Scenario> ofSettings(Key<Settings> key) {
        return key.within((scenario, edit) -> scenario.with(edit.apply(scenario.settings())));
    }

    private static UnaryOperator<Scenario> edit(KeyTable<Scenario> keys, Assignment assignment) {
        Optional<UnaryOperator<Settings>> ofFile = assignment.entry().flatMap(SettingEntry::edit);
        if (ofFile.isPresent()) {
            return scenario -> scenario.with(ofFile.get().apply(scenario.settings()));
        }
        return keys.find(assignment.key())
                .or(() -> PluginKeys.ofOnePolicy(keys, assignment.key()))
                .orElseThrow(() -> keys.unknown(assignment.key()))
                .read(assignment.value());
    }

    private static Stage stage(Assignment assignment) {
        return switch (BUILT_IN.find(assignment.key())
                .map(match -> match.key().name())
                .orElse("")) {
            case PLATFORM, "policy" -> Stage.FOUNDATION;
            case "opp-supported-hw", "khz" -> Stage.FREQUENCIES;
            case COMPLETION -> Stage.COMPLETION;
            case "dl-deadline", "run-percent", "dynamic-power-coefficient" -> Stage.DERIVED;
            case "power-percent" -> Stage.SCALING;
            default -> Stage.DETAIL;
        };
    }
}
