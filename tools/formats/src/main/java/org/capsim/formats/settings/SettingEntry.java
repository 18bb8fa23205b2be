package org.capsim.formats.settings;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.formats.io.Printable;

/**
 * One value in a settings file, as the key that it spells.
 *
 * @param key the key, such as {@code cpu4.max-freq}
 * @param value its value
 * @param place the file, line and column
 * @param edit what it does to the settings; empty if that takes plugins, a workload or a board
 * @param ifUnknown the warning with which it is ignored if no plugin declares its key; empty if that is an error
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record SettingEntry(
        String key, String value, String place, Optional<UnaryOperator<Settings>> edit, Optional<String> ifUnknown) {
    /** The key of a jar or a folder of plugins, whose path is relative to the file. */
    public static final String PLUGIN = "plugin";

    /** Does what can be done with the settings alone, where any other key can only be a plugin's option. */
    Settings applyTo(Settings settings) {
        if (key.equals(PLUGIN) || ifUnknown.isPresent()) {
            return settings;
        }
        try {
            return edit.isPresent()
                    ? edit.get().apply(settings)
                    : settings.withOption(SettingText.optionName(key), value);
        } catch (InputException e) {
            throw new InputException(place + ": " + Printable.line(String.valueOf(e.getMessage())), e);
        }
    }
}
