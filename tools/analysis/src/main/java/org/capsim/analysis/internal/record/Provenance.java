package org.capsim.analysis.internal.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.internal.text.Resources;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.SettingKeys;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.internal.json.JsonOutput;
import org.capsim.kernel.Result;

/** The record of a run, for people and for programs. The components are those of the public {@code RunRecord}. */
public record Provenance(
        String version, String kernel, Settings settings, List<PluginFile> plugins, List<String> edits) {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** A trace can imply thousands of limits, and a capture as many cgroups, which are then only counted. */
    private static final int MOST_LIMITS = 4;

    private static final int MOST_KEYS = 24;

    public static Provenance of(Result result) {
        return of(result.setup(), result.settings());
    }

    /** Takes what a run is given, and its settings with the choices of their kernel. */
    public static Provenance of(Result.Setup setup, Settings effective) {
        List<PluginFile> plugins = setup.plugins().entrySet().stream()
                .map(plugin -> PluginFile.of(plugin.getKey(), plugin.getValue()))
                .toList();
        return new Provenance(capsimVersion(), "", Settings.DEFAULT, plugins, setup.edits())
                .withSettings(setup.settings(), effective);
    }

    public static String capsimVersion() {
        return Resources.text(Provenance.class, "/org/capsim/analysis/version.txt")
                .strip();
    }

    /** Replaces the settings, and names the kernel and the governor that are in force with them. */
    public Provenance withSettings(Settings given, Settings effective) {
        String name = effective.decisions().getOrDefault(ExtensionPoint.KERNEL.name(), "");
        Settings named = given.withGovernor(effective.governor());
        return new Provenance(version, name, name.isEmpty() ? named : named.withKernel(name), plugins, edits);
    }

    /** Returns one sentence, whose keys {@code --set} takes as they stand. */
    public String text() {
        List<FrequencyCap> caps = settings.caps();
        List<FrequencyFloor> floors = settings.floors();
        List<String> keys = new ArrayList<>(List.of("kernel=" + kernel));
        SettingKeys.spell(settings.withLimits(
                        caps.size() > MOST_LIMITS ? List.of() : caps, floors.size() > MOST_LIMITS ? List.of() : floors))
                .stream()
                .filter(pair -> !pair.getKey().equals("kernel"))
                .forEach(pair -> keys.add(pair.getKey() + "=" + pair.getValue()));
        List<String> parts = new ArrayList<>(shortened(keys));
        parts.addAll(shortened(edits));
        if (caps.size() > MOST_LIMITS) {
            parts.add(caps.size() + " caps on frequency");
        }
        if (floors.size() > MOST_LIMITS) {
            parts.add(floors.size() + " floors on frequency");
        }
        return Printable.line("Run by capsim " + version + " with " + String.join(", ", parts) + " and "
                + (addedPlugins().isEmpty() ? "the built-in plugins" : "the added plugins " + addedPlugins()) + ".");
    }

    /** Lists the plugins that are not built in. */
    public String addedPlugins() {
        return plugins.stream()
                .filter(PluginFile::isAdded)
                .map(PluginFile::text)
                .collect(Collectors.joining(", "));
    }

    /** Adds the record's members to an open object. Its {@code settings} are a settings file as they stand. */
    public void write(JsonGenerator json) throws IOException {
        json.writeStringField("capsimVersion", version);
        json.writeStringField("kernel", kernel);
        json.writeFieldName("settings");
        copySettings(json);
        if (!edits.isEmpty()) {
            json.writeFieldName("edits");
            json.writeArray(edits.toArray(String[]::new), 0, edits.size());
        }
        json.writeArrayFieldStart("plugins");
        for (PluginFile plugin : plugins) {
            json.writeStartObject();
            json.writeStringField("name", plugin.name());
            json.writeStringField("origin", plugin.origin());
            if (!plugin.sha256().isEmpty()) {
                json.writeStringField("sha256", plugin.sha256());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Returns the settings as a file on one line. */
    public String settingsLine() {
        return JsonOutput.compact(this::copySettings).strip();
    }

    private void copySettings(JsonGenerator json) throws IOException {
        try (JsonParser file = FACTORY.createParser(SettingsFile.toJson(settings))) {
            while (file.nextToken() != null) {
                json.copyCurrentEventExact(file);
            }
        }
    }

    private static List<String> shortened(List<String> keys) {
        return keys.size() <= MOST_KEYS
                ? keys
                : Stream.concat(
                                keys.stream().limit(MOST_KEYS - 1),
                                Stream.of((keys.size() - MOST_KEYS + 1) + " more keys"))
                        .toList();
    }
}
