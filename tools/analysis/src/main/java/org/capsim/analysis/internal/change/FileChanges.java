package org.capsim.analysis.internal.change;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.capsim.analysis.Experiment;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.settings.SettingsFile;

/** The changes that bring in a whole board, settings file or plugin. */
final class FileChanges {
    private FileChanges() {}

    /** Returns the effect of a file, if the key takes one. */
    static Optional<Effect> of(String key, String value, Path folder) {
        Optional<UnaryOperator<Experiment>> change = switch (key) {
            case "platform" -> Optional.of(board(value, folder));
            case "settings" -> Optional.of(settingsFile(folder.resolve(value)));
            case "plugin" -> Optional.of(plugin(folder.resolve(value)));
            default -> Optional.empty();
        };
        return change.map(found -> new Effect(
                Effect.Stage.FOUNDATION,
                List.of(key.equals("platform") ? Platforms.file(value, folder) : folder.resolve(value)),
                found));
    }

    private static UnaryOperator<Experiment> board(String name, Path folder) {
        Platform board = Platforms.find(name, folder);
        return experiment -> experiment.portable() ? CarryOver.toBoard(experiment, board) : experiment.withBoard(board);
    }

    private static UnaryOperator<Experiment> settingsFile(Path file) {
        SettingsFile alone = SettingsFile.read(file, Settings.DEFAULT);
        // A misspelt key would make the two sides of a comparison the same without a word.
        if (!alone.warnings().isEmpty()) {
            throw new InputException(alone.warnings().get(0).replace(" is ignored", ""));
        }
        return experiment -> {
            Experiment changed = experiment.withSettings(
                    SettingsFile.read(file, experiment.settings()).settings());
            for (Path jar : alone.plugins()) {
                changed = plugin(jar).apply(changed);
            }
            return changed;
        };
    }

    private static UnaryOperator<Experiment> plugin(Path place) {
        return experiment -> experiment.withPlugins(
                Files.isDirectory(place)
                        ? experiment.plugins().withFolder(place)
                        : experiment.plugins().withJar(place));
    }
}
