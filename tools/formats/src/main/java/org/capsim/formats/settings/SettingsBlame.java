package org.capsim.formats.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.capsim.api.Settings;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.json.JsonValue;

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
        List<JsonValue> places = new ArrayList<>();
        List<Settings> stages = new ArrayList<>();
        Settings settings = base;
        for (Path file : files) {
            settings = new SettingsReader(file, settings)
                    .observedBy((value, soFar) -> {
                        places.add(value);
                        stages.add(soFar);
                    })
                    .read(Json.read(file))
                    .settings();
        }
        if (hasTheFault.test(base) || !hasTheFault.test(settings)) {
            return message;
        }
        // A file may hold thousands of timed limits, and each test boots the board.
        int sound = -1;
        int faulty = stages.size() - 1;
        while (faulty - sound > 1) {
            int middle = (sound + faulty) / 2;
            if (hasTheFault.test(stages.get(middle))) {
                faulty = middle;
            } else {
                sound = middle;
            }
        }
        return places.get(faulty).at(message);
    }
}
