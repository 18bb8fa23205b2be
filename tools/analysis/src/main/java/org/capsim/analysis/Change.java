package org.capsim.analysis;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.capsim.analysis.internal.change.BoardChanges;
import org.capsim.analysis.internal.change.Changes;
import org.capsim.analysis.internal.change.Effect;
import org.capsim.analysis.internal.chip.Silicon;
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
    /** A comma before the next KEY=. Commas inside values, as in {@code classes=rt,cfs}, have no = after them. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=[^,=]+=)");

    private final String key;
    private final String value;
    private final Effect effect;

    private Change(String key, String value, Effect effect) {
        this.key = key;
        this.value = value;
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
            return new Change(key, value, Changes.effect(key, value, folder));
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
        return new Silicon(List.of(board)).keptIn(changed);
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
        return effect.files();
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }

    static List<Change> inOrder(List<Change> changes) {
        return changes.stream()
                .sorted(Comparator.comparing(change -> change.effect.stage()))
                .toList();
    }

    private InputException notOfABoard() {
        return new InputException(Printable.quoted(key) + " is not a figure of a board; "
                + Suggestions.cure(key.substring(key.lastIndexOf('.') + 1), BoardChanges.keys()));
    }

    Experiment applyTo(Experiment experiment) {
        return effect.change().apply(experiment);
    }
}
