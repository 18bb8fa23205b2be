package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.analysis.internal.change.Assignment;
import org.capsim.analysis.internal.change.Pairs;
import org.capsim.analysis.internal.change.Registry;
import org.capsim.analysis.internal.change.Scenario;
import org.capsim.analysis.internal.chip.ChipSpeeds;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.Suggestions;
import org.capsim.api.board.Platform;
import org.capsim.formats.Platforms;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.SettingEntry;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.kernel.Plugins;

/**
 * One thing to do differently in an {@link Experiment}, written {@code KEY=VALUE}: a task's attribute ({@code
 * ui.util_min=512}), a number of the board ({@code cpu4-5.capacity-dmips-mhz=900}), a setting ({@code
 * governor=performance}, {@code sched_energy_aware=0}), or a whole {@code platform}, {@code settings} file or {@code
 * plugin}.
 */
public final class Change {
    private final Loaded loaded;
    private final List<Path> files;
    private final Assignment assignment;

    /** The entries of the settings file that the value names; empty for any other key. */
    private final List<Change> entries;

    private Change(Loaded loaded, List<Path> files, Assignment assignment, List<Change> entries) {
        this.loaded = loaded;
        this.files = files;
        this.assignment = assignment;
        this.entries = entries;
    }

    /**
     * Returns the change of a key to a value.
     *
     * @param folder what the names of files are relative to
     * @throws InputException if the value has the wrong form for the key, or names a file that cannot be read
     */
    public static Change of(String key, String value, Path folder) {
        try {
            return key.equals(Registry.SETTINGS)
                    ? ofFile(value, folder.resolve(value))
                    : read(key, value, Optional.empty(), folder);
        } catch (InputException | InvalidPathException e) {
            throw new InputException(Printable.line(key + ": " + e.getMessage()), e);
        }
    }

    /** Returns a change that has been read before, perhaps on another machine. It reads no file, and so adds no plugin. */
    public static Change of(Loaded loaded) {
        Function<Assignment, Change> plain = each -> new Change(
                new Loaded(each.key(), each.value(), each.board(), Optional.empty(), List.of()),
                List.of(),
                each,
                List.of());
        List<Change> entries = loaded.settings().stream()
                .flatMap(text -> SettingsFile.entries(text, Path.of(loaded.value()), warning -> {}).stream())
                .map(entry -> plain.apply(new Assignment(
                        entry.key(),
                        entry.value(),
                        entry.place(),
                        Optional.of(entry),
                        loaded.board(),
                        Optional.empty())))
                .toList();
        return new Change(
                new Loaded(loaded.key(), loaded.value(), loaded.board(), loaded.settings(), List.of()),
                List.of(),
                new Assignment(loaded.key(), loaded.value(), "", Optional.empty(), loaded.board(), Optional.empty()),
                entries);
    }

    /**
     * Returns the change that an entry of a settings file stands for, which has the entry's place as its origin.
     *
     * @throws InputException if the value has the wrong form for the key, or names a file that cannot be read
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Change of(SettingEntry entry, Path file) {
        try {
            if (entry.key().equals(Registry.SETTINGS)) {
                throw new InputException("a settings file cannot name another; give them one after the other");
            }
            return read(entry.key(), entry.value(), Optional.of(entry), file.resolveSibling(""));
        } catch (InputException | InvalidPathException e) {
            throw new InputException(Printable.line(entry.place() + ": " + e.getMessage()), e);
        }
    }

    /** Reads {@code KEY=VALUE}, or several with commas between them.
     *
     * @param folder what the names of files are relative to
     * @throws InputException if the text is not of that form
     */
    public static List<Change> parse(String text, Path folder) {
        List<Change> changes = new ArrayList<>();
        for (String pair : Pairs.split(text, folder)) {
            int equals = Pairs.endOfKey(pair);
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

    /**
     * Returns a board with changes of its own figures, such as {@code cpu0-3.microvolts=600000+900000}. Where they change
     * what the kernel is told of CPUs that the board has rated, those stay as fast as they were.
     *
     * @throws InputException if a change is of something else, or does not fit the board
     */
    public static Platform applyAll(List<Change> changes, Platform board) {
        for (Change change : changes) {
            if (change.key().equals(Registry.PLATFORM)
                    || Registry.BUILT_IN
                            .find(change.key())
                            .filter(match -> match.scope().isOfBoard())
                            .isEmpty()) {
                throw change.notOfABoard();
            }
        }
        Scenario changed =
                Registry.apply(Scenario.idle(board, Settings.DEFAULT, Plugins.builtIn()), assignments(changes));
        return new ChipSpeeds(List.of(board)).keptIn(changed.board());
    }

    /** Returns what is changed. */
    public String key() {
        return loaded.key();
    }

    /** Returns the new value, as it was written. */
    public String value() {
        return loaded.value();
    }

    /** Returns the files that the change may read, which no output should overwrite. */
    public List<Path> files() {
        return files;
    }

    /** Returns the flag or the place in a file that gave the value; empty if that is not known. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public String origin() {
        return assignment.origin();
    }

    /** Returns this change with an origin, which its errors then name. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Change from(String origin) {
        return new Change(
                loaded,
                files,
                new Assignment(key(), value(), origin, assignment.entry(), assignment.board(), assignment.plugin()),
                entries);
    }

    /** Returns the entries of the settings file that this change names, or else the change itself. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<Change> parts() {
        return loaded.settings().isPresent() ? entries : List.of(this);
    }

    /**
     * Returns the text of a settings file that makes some changes.
     *
     * @param folder where the file is going to lie, which the names of other files are made relative to
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static String toSettingsFile(List<Change> changes, Path folder) {
        return SettingsFile.ofKeys(changes.stream()
                .flatMap(change -> change.parts().stream())
                .map(change -> Map.entry(
                        change.key(),
                        change.files.stream()
                                .filter(Files::exists)
                                .findFirst()
                                .map(file -> folder.toAbsolutePath()
                                        .normalize()
                                        .relativize(file.toAbsolutePath().normalize())
                                        .toString())
                                .orElse(change.value())))
                .toList());
    }

    /** Returns the change as plain values. */
    public Loaded loaded() {
        return loaded;
    }

    @Override
    public String toString() {
        return key() + "=" + value();
    }

    /** The entries of a settings file go first, so that the other changes override them. */
    static List<Assignment> assignments(List<Change> changes) {
        return changes.stream()
                .sorted(Comparator.comparing(change -> change.entries.isEmpty()))
                .flatMap(change -> change.parts().stream())
                .map(change -> change.assignment)
                .toList();
    }

    private static Change read(String key, String value, Optional<SettingEntry> entry, Path folder) {
        if (entry.flatMap(SettingEntry::edit).isEmpty()) {
            Registry.BUILT_IN.find(key).ifPresent(match -> match.read(value));
        }
        Optional<Path> plugin = key.equals(SettingEntry.PLUGIN) ? Optional.of(folder.resolve(value)) : Optional.empty();
        Optional<Platform> board = key.equals(Registry.PLATFORM) || key.equals(Registry.COMPLETION)
                ? Optional.of(Platforms.find(value, folder))
                : Optional.empty();
        return new Change(
                new Loaded(
                        key,
                        value,
                        board,
                        Optional.empty(),
                        plugin.stream().map(Path::toString).toList()),
                board.isPresent()
                        ? List.of(Platforms.file(value, folder))
                        : plugin.stream().toList(),
                new Assignment(key, value, entry.map(SettingEntry::place).orElse(""), entry, board, plugin),
                List.of());
    }

    private static Change ofFile(String name, Path file) {
        String text = SettingsFile.text(file);
        // A misspelt key would make the two sides of a comparison the same without a word.
        List<Change> entries = SettingsFile.entries(text, file, warning -> {
                    throw new InputException(warning.replace(" is ignored", ""));
                })
                .stream()
                .map(entry -> of(entry, file))
                .toList();
        List<Platform> boards =
                entries.stream().flatMap(entry -> entry.loaded.board().stream()).toList();
        if (boards.size() > 1) {
            throw new InputException(name + " names two boards; give platform or complete-from as a change of its own");
        }
        return new Change(
                new Loaded(
                        Registry.SETTINGS,
                        name,
                        boards.stream().findAny(),
                        Optional.of(text),
                        entries.stream()
                                .flatMap(entry -> entry.loaded.plugins().stream())
                                .toList()),
                Stream.concat(Stream.of(file), entries.stream().flatMap(entry -> entry.files.stream()))
                        .toList(),
                new Assignment(Registry.SETTINGS, name, "", Optional.empty(), Optional.empty(), Optional.empty()),
                entries);
    }

    private InputException notOfABoard() {
        List<String> figures = Registry.BUILT_IN.keys().stream()
                .filter(key ->
                        key.scopes().contains(Key.Scope.BOARD) && !key.name().equals(Registry.PLATFORM))
                .map(Key::name)
                .toList();
        return new InputException(Printable.quoted(key()) + " is not a figure of a board; "
                + Suggestions.cure(key().substring(key().lastIndexOf('.') + 1), figures));
    }

    /** A change with the content of the file that it names, if it names one.
     *
     * @param key what is changed
     * @param value the new value, as it was written
     * @param board the board that the value names
     * @param settings the text of the settings file that it names
     * @param plugins the paths of the jars and folders that it adds
     */
    public record Loaded(
            String key, String value, Optional<Platform> board, Optional<String> settings, List<String> plugins) {
        /** Copies the paths. */
        public Loaded {
            plugins = List.copyOf(plugins);
        }
    }
}
