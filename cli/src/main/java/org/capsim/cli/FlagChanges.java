package org.capsim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.capsim.analysis.Change;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.jspecify.annotations.Nullable;

/** Collects the keys that flags spell. A flag such as {@code --max-freq} has the name of its key. */
final class FlagChanges {
    private final Path folder;
    private final List<Change> changes = new ArrayList<>();

    FlagChanges(Path folder) {
        this.folder = folder;
    }

    /** Adds a flag's value, if it was given. */
    void value(String flag, @Nullable String value) {
        if (value != null) {
            add(flag, () -> List.of(named(flag.substring(2), value)));
        }
    }

    /** Adds a text such as {@code 4-5=VALUE}. */
    void ofCpus(String flag, String text, String example) {
        String[] pair = checked(flag, text, example).split("=", 2);
        add(flag, () -> List.of(named("cpu" + CpuSet.parse(pair[0].strip()) + "." + flag.substring(2), pair[1])));
    }

    /** Adds {@code KEY=VALUE}, or several with commas between them, as a sweep prints them. */
    void pairs(String flag, String text, String example) {
        String pairs = checked(flag, text, example);
        add(flag, () -> Change.parse(pairs, folder));
    }

    List<Change> all() {
        return changes;
    }

    private void add(String flag, Supplier<List<Change>> reader) {
        try {
            reader.get().forEach(change -> changes.add(change.from(flag)));
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }

    /** The user has not typed the key, so an error does not name it. */
    private Change named(String key, String value) {
        try {
            return Change.of(key, value.strip(), folder);
        } catch (InputException e) {
            throw e.getCause() instanceof InputException cause ? cause : e;
        }
    }

    private static String checked(String flag, String text, String example) {
        if (text.strip().indexOf('=') < 1) {
            throw new InputException(
                    flag + ": " + Printable.quoted(text) + " is not a pair; write one like " + example);
        }
        return text;
    }
}
