package org.capsim.formats.settings;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.json.JsonValue;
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
        return of(Json.read(file), file, base);
    }

    /**
     * Reads the text of a file over Linux's defaults.
     *
     * @param source what messages call the text
     * @throws InputException if the text is malformed or of a newer version
     */
    public static SettingsFile parse(String text, String source) {
        return of(Json.parse(text, source), Path.of(""), Settings.DEFAULT);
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
        return of(Json.parse(text, InputFiles.name(file)), file, base);
    }

    /** Returns the text of a file that holds the given settings. */
    public static String toJson(Settings settings) {
        return SettingsWriter.toJson(settings);
    }

    /**
     * Reads a file's text as keys and values, in the order in which they apply. Unlike {@link #read}, this serves for a
     * file that also sets keys of the workload or the board.
     *
     * @throws InputException if the text is malformed or of a newer version
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static List<SettingEntry> entries(String text, Path file, Consumer<String> warnings) {
        return SettingsReader.read(Json.parse(text, InputFiles.name(file)), warnings);
    }

    /** Returns the text of a file that sets keys to values, in order. A key may come several times. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static String ofKeys(List<Map.Entry<String, String>> pairs) {
        return SettingsWriter.toJson(pairs);
    }

    private static SettingsFile of(JsonValue root, Path file, Settings base) {
        List<Path> plugins = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Settings settings = base;
        for (SettingEntry entry : SettingsReader.read(root, warnings::add)) {
            settings = entry.applyTo(settings);
            entry.ifUnknown().ifPresent(warnings::add);
            if (entry.key().equals(SettingEntry.PLUGIN)) {
                try {
                    plugins.add(file.resolveSibling(entry.value()));
                } catch (InvalidPathException e) {
                    throw new InputException(entry.place() + ": give the path of a jar or a folder", e);
                }
            }
        }
        return new SettingsFile(settings, plugins, warnings);
    }
}
