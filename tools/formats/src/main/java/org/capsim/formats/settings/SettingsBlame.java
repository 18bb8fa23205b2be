package org.capsim.formats.settings;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.capsim.api.Settings;
import org.capsim.formats.internal.json.Json;

/** Finds the entry of a settings file behind a fault that shows only with a board and plugins. */
public final class SettingsBlame {
    private SettingsBlame() {}

    /**
     * Puts the file, line and column of the first entry after which the settings have a fault before its message.
     *
     * @param base the settings over which the files were read, in order
     * @return the message as it is, if no entry causes it
     */
    public static String locate(String message, List<Path> files, Settings base, Predicate<Settings> hasTheFault) {
        List<SettingEntry> entries = files.stream()
                .flatMap(file -> SettingsReader.read(Json.read(file), warning -> {}).stream())
                .toList();
        return firstFaulty(entries, some -> {
                    Settings settings = base;
                    for (SettingEntry entry : some) {
                        settings = entry.applyTo(settings);
                    }
                    return hasTheFault.test(settings);
                })
                .map(entry -> entry.place() + ": " + message)
                .orElse(message);
    }

    /** Returns the entry after which a list first has a fault, if the whole list has it and the empty one has not. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static <T> Optional<T> firstFaulty(List<T> entries, Predicate<List<T>> hasTheFault) {
        if (hasTheFault.test(List.of()) || !hasTheFault.test(entries)) {
            return Optional.empty();
        }
        // A file may hold thousands of timed limits, and each test boots the board.
        int sound = 0;
        int faulty = entries.size();
        while (faulty - sound > 1) {
            int middle = (sound + faulty) / 2;
            if (hasTheFault.test(entries.subList(0, middle))) {
                faulty = middle;
            } else {
                sound = middle;
            }
        }
        return Optional.of(entries.get(faulty - 1));
    }
}
