package org.capsim.analysis;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.internal.change.BoardChanges;
import org.capsim.analysis.internal.change.Changes;
import org.capsim.analysis.internal.change.Effect;
import org.capsim.analysis.internal.change.FileChanges;
import org.capsim.analysis.internal.change.Pairs;
import org.capsim.analysis.internal.chip.ChipSpeeds;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.board.Platform;
import org.capsim.formats.io.Printable;

/**
 * One thing to do differently in an {@link Experiment}, written {@code KEY=VALUE}: a task's attribute ({@code
 * ui.util_min=512}), a number of the board ({@code cpu4-5.capacity-dmips-mhz=900}), a setting ({@code
 * governor=performance}, {@code sched_energy_aware=0}), or a whole {@code platform}, {@code settings} file or {@code
 * plugin}.
 */
public final class Change {
    private final Loaded loaded;
    private final List<Path> files;
    private final Effect effect;

    private Change(Loaded loaded, List<Path> files, Effect effect) {
        this.loaded = loaded;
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
            Loaded loaded = FileChanges.load(key, value, folder);
            return new Change(loaded, FileChanges.files(key, value, folder), Changes.effect(loaded));
        } catch (InputException | InvalidPathException e) {
            throw new InputException(Printable.line(key + ": " + e.getMessage()), e);
        }
    }

    /** Returns a change that has been read before, perhaps on another machine. It reads no file, and so adds no plugin. */
    public static Change of(Loaded loaded) {
        Loaded withoutPlugins = new Loaded(loaded.key(), loaded.value(), loaded.board(), loaded.settings(), List.of());
        return new Change(withoutPlugins, List.of(), Changes.effect(withoutPlugins));
    }

    /**
     * Reads {@code KEY=VALUE}, or several with commas between them.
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
        Platform changed = board;
        for (Change change : inOrder(changes)) {
            changed = change.effect.ofBoard().orElseThrow(change::notOfABoard).apply(changed);
        }
        return new ChipSpeeds(List.of(board)).keptIn(changed);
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

    /** Returns the change as plain values. */
    public Loaded loaded() {
        return loaded;
    }

    @Override
    public String toString() {
        return key() + "=" + value();
    }

    static List<Change> inOrder(List<Change> changes) {
        return changes.stream()
                .sorted(Comparator.comparing(change -> change.effect.stage()))
                .toList();
    }

    private InputException notOfABoard() {
        return new InputException(Printable.quoted(key()) + " is not a figure of a board; "
                + Suggestions.cure(key().substring(key().lastIndexOf('.') + 1), BoardChanges.keys()));
    }

    Experiment applyTo(Experiment experiment) {
        return effect.change().apply(experiment);
    }

    /**
     * A change with the content of the file that it names, if it names one.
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
