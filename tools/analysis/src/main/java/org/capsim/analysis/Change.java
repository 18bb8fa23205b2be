package org.capsim.analysis;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.BoardNumber;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.SettingsFile;

/**
 * One thing to do differently in an {@link Experiment}, written {@code KEY=VALUE}: a task's attribute ({@code
 * ui.util_min=512}), a number of the board ({@code cpu4-5.capacity-dmips-mhz=900}), a setting ({@code
 * governor=performance}, {@code sched_energy_aware=0}), or a whole {@code platform}, {@code settings} file or {@code
 * plugin}.
 */
public final class Change {
    /** A comma before the next KEY=. Commas inside values, as in {@code classes=rt,cfs}, have no = after them. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=[^,=]+=)");

    private final String key;
    private final String value;
    private final List<Path> files;
    private final UnaryOperator<Experiment> effect;

    private Change(String key, String value, List<Path> files, UnaryOperator<Experiment> effect) {
        this.key = key;
        this.value = value;
        this.files = files;
        this.effect = effect;
    }

    /**
     * Returns the change of a key to a value.
     *
     * @param folder what the names of files are relative to
     * @throws InputException if the value has the wrong form for the key, or names a file that cannot be read
     */
    public static Change of(String key, String value, Path folder) {
        try {
            return switch (key) {
                case "platform" -> new Change(key, value, List.of(folder.resolve(value)), board(value, folder));
                case "settings" -> settingsFile(value, folder.resolve(value));
                case "plugin" -> new Change(key, value, List.of(folder.resolve(value)), plugin(folder.resolve(value)));
                default ->
                    new Change(
                            key,
                            value,
                            List.of(),
                            boardNumber(key, value)
                                    .or(() -> SettingChanges.ofPart(key, value))
                                    .or(() -> TaskChanges.of(key, value))
                                    .orElseGet(() -> SettingChanges.ofName(key, value)));
            };
        } catch (InputException | InvalidPathException e) {
            throw new InputException(Printable.line(key + ": " + e.getMessage()), e);
        }
    }

    /**
     * Reads {@code KEY=VALUE}, or several with commas between them.
     *
     * @param folder what the names of files are relative to
     * @throws InputException if the text is not of that form
     */
    public static List<Change> parse(String text, Path folder) {
        List<Change> changes = new ArrayList<>();
        for (String pair : SEPARATOR.split(text, -1)) {
            int equals = pair.lastIndexOf('=');
            if (equals < 1) {
                throw new InputException(Printable.quoted(pair)
                        + " is not a change; write one like governor=performance or ui.util_min=512");
            }
            changes.add(of(
                    pair.substring(0, equals).strip(),
                    pair.substring(equals + 1).strip(),
                    folder));
        }
        return List.copyOf(changes);
    }

    /** Returns what is changed. */
    public String key() {
        return key;
    }

    /** Returns the new value, as it was written. */
    public String value() {
        return value;
    }

    /** Returns the files that the change may read, which no output should overwrite. */
    public List<Path> files() {
        return files;
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }

    /** Orders changes so that none undoes another: a number needs its board, and a deadline follows its period. */
    int rank() {
        if (List.of("platform", "settings", "plugin").contains(key) || key.endsWith(".policy")) {
            return 0;
        }
        return key.endsWith(".dl-deadline") || key.endsWith(".run-percent") ? 2 : 1;
    }

    Experiment applyTo(Experiment experiment) {
        return effect.apply(experiment);
    }

    private static UnaryOperator<Experiment> board(String name, Path folder) {
        Platform board = Platforms.find(name, folder);
        return experiment -> experiment.withBoard(board);
    }

    private static Change settingsFile(String value, Path file) {
        SettingsFile alone = SettingsFile.read(file, Settings.DEFAULT);
        // A misspelt key would make the two sides of a comparison the same without a word.
        if (!alone.warnings().isEmpty()) {
            throw new InputException(alone.warnings().get(0).replace(" is ignored", ""));
        }
        return new Change("settings", value, List.of(file), experiment -> {
            Experiment changed = experiment.withSettings(
                    SettingsFile.read(file, experiment.settings()).settings());
            for (Path jar : alone.plugins()) {
                changed = plugin(jar).apply(changed);
            }
            return changed;
        });
    }

    private static UnaryOperator<Experiment> plugin(Path place) {
        return experiment -> experiment.withPlugins(
                Files.isDirectory(place)
                        ? experiment.plugins().withFolder(place)
                        : experiment.plugins().withJar(place));
    }

    private static Optional<UnaryOperator<Experiment>> boardNumber(String key, String value) {
        Matcher parts = Pattern.compile("(?:cpu([-,\\d]+)\\.)?([-a-z]+)").matcher(key);
        Optional<BoardNumber> number = parts.matches() ? BoardNumber.named(parts.group(2)) : Optional.empty();
        if (number.isEmpty()) {
            return Optional.empty();
        }
        Optional<CpuSet> cpus = Optional.ofNullable(parts.group(1)).map(CpuSet::parse);
        int figure = TaskChanges.wholeNumber(value, 0, Integer.MAX_VALUE);
        return Optional.of(experiment -> {
            Platform board = experiment.board();
            return experiment.withBoard(board.with(number.get(), cpus.orElse(board.allCpus()), figure));
        });
    }
}
