package org.capsim.analysis.internal.change;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Change.Loaded;
import org.capsim.analysis.Experiment;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;

/** The changes that bring in a whole board, settings file or plugin. A file is read once, however often its change is made. */
public final class FileChanges {
    private static final List<String> BOARD_KEYS = List.of("platform", BoardChanges.COMPLETION);

    private record Move(Experiment from, Experiment to) {}

    private FileChanges() {}

    /** Returns the files that a change reads; {@code folder} is what their names are relative to. */
    public static List<Path> files(String key, String value, Path folder) {
        if (BOARD_KEYS.contains(key)) {
            return List.of(Platforms.file(value, folder));
        }
        return key.equals("settings") || key.equals("plugin") ? List.of(folder.resolve(value)) : List.of();
    }

    /** Reads what a change names. */
    public static Loaded load(String key, String value, Path folder) {
        if (key.equals("settings")) {
            return loadSettings(value, folder.resolve(value));
        }
        return new Loaded(
                key,
                value,
                BOARD_KEYS.contains(key) ? Optional.of(Platforms.find(value, folder)) : Optional.empty(),
                Optional.empty(),
                key.equals("plugin") ? List.of(folder.resolve(value).toString()) : List.of());
    }

    /** Returns the effect of a file, if the key takes one. */
    static Optional<Effect> of(Loaded change) {
        Optional<UnaryOperator<Experiment>> effect = switch (change.key()) {
            case "platform" -> Optional.of(board(change.board().orElseThrow()));
            case "settings", "plugin" ->
                Optional.of(experiment -> withPlugins(withSettings(experiment, change), change));
            default -> Optional.empty();
        };
        return effect.map(found -> new Effect(Effect.Stage.FOUNDATION, found));
    }

    private static Loaded loadSettings(String value, Path file) {
        String text = SettingsFile.text(file);
        SettingsFile alone = SettingsFile.parse(text, file, Settings.DEFAULT);
        // A misspelt key would make the two sides of a comparison the same without a word.
        if (!alone.warnings().isEmpty()) {
            throw new InputException(alone.warnings().get(0).replace(" is ignored", ""));
        }
        return new Loaded(
                "settings",
                value,
                Optional.empty(),
                Optional.of(text),
                alone.plugins().stream().map(Path::toString).toList());
    }

    private static UnaryOperator<Experiment> board(Platform board) {
        // Carrying a trace over boots both boards, and a sweep asks for the same move at each point.
        AtomicReference<@Nullable Move> last = new AtomicReference<>();
        return experiment -> experiment.portable()
                ? Objects.requireNonNull(last.updateAndGet(move -> move != null && move.from.equals(experiment)
                                ? move
                                : new Move(experiment, CarryOver.toBoard(experiment, board))))
                        .to
                : experiment.withBoard(board);
    }

    private static Experiment withSettings(Experiment experiment, Loaded change) {
        return change.settings()
                .map(text -> SettingsFile.parse(text, Path.of(change.value()), experiment.settings())
                        .settings())
                .map(experiment::withSettings)
                .orElse(experiment);
    }

    private static Experiment withPlugins(Experiment experiment, Loaded change) {
        Plugins plugins = experiment.plugins();
        for (String name : change.plugins()) {
            Path place = Path.of(name);
            plugins = Files.isDirectory(place) ? plugins.withFolder(place) : plugins.withJar(place);
        }
        return experiment.withPlugins(plugins);
    }
}
