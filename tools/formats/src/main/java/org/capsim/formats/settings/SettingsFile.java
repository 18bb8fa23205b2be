package org.capsim.formats.settings;

import java.nio.file.Path;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.text.InputFiles;

/**
 * What a settings file holds.
 *
 * @param settings the settings that it was read over, with its own applied
 * @param plugins the plugin jars and folders that it names, resolved against the file's folder
 * @param warnings its unknown and repeated keys
 */
public record SettingsFile(Settings settings, List<Path> plugins, List<String> warnings) {
    static final int VERSION = 1;

    /** Copies the lists. */
    public SettingsFile {
        plugins = List.copyOf(plugins);
        warnings = List.copyOf(warnings);
    }

    /**
     * Reads a file over other settings, such as {@link Settings#DEFAULT}. What the file does not mention stays.
     *
     * @throws InputException if the file is missing, malformed or of a newer version
     */
    public static SettingsFile read(Path file, Settings base) {
        return new SettingsReader(file, base).read(Json.read(file));
    }

    /**
     * Reads the text of a file over Linux's defaults.
     *
     * @param source what messages call the text
     * @throws InputException if the text is malformed or of a newer version
     */
    public static SettingsFile parse(String text, String source) {
        return new SettingsReader(Path.of(""), Settings.DEFAULT).read(Json.parse(text, source));
    }

    /**
     * Returns a file's text, to be read over several settings with {@link #parse(String, Path, Settings)}.
     *
     * @throws InputException if the file cannot be read
     */
    public static String text(Path file) {
        return InputFiles.text(file);
    }

    /** Does as {@link #read} with the file's text, and does not touch the file. */
    public static SettingsFile parse(String text, Path file, Settings base) {
        return new SettingsReader(file, base).read(Json.parse(text, InputFiles.name(file)));
    }

    /** Returns the text of a file that holds the given settings. */
    public static String toJson(Settings settings) {
        return SettingsWriter.toJson(settings);
    }
}
