package org.capsim.formats.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.capsim.api.Capacity;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.internal.json.JsonOutput;

/** Writes settings in the form that {@link SettingsReader} takes, leaving out what is empty. */
final class SettingsWriter {
    private SettingsWriter() {}

    static String toJson(Settings settings) {
        return JsonOutput.indented(json -> {
            json.writeStartObject();
            json.writeNumberField("version", SettingsFile.VERSION);
            if (settings.architecture().isPresent()) {
                json.writeStringField("arch", settings.architecture().get());
            }
            list(json, "classes", settings.classes());
            json.writeStringField("governor", settings.governor());
            map(json, "use", settings.decisions());
            map(json, "set", settings.options());
            list(json, "cpuset", settings.cpusets());
            if (!settings.offline().isEmpty()) {
                json.writeStringField("offline", settings.offline().toString());
            }
            caps(json, settings.caps());
            cgroups(json, settings.taskGroups());
            json.writeEndObject();
        });
    }

    private static void list(JsonGenerator json, String key, List<?> items) throws IOException {
        if (!items.isEmpty()) {
            json.writeArrayFieldStart(key);
            for (Object item : items) {
                json.writeString(item.toString());
            }
            json.writeEndArray();
        }
    }

    private static void map(JsonGenerator json, String key, Map<String, String> entries) throws IOException {
        if (!entries.isEmpty()) {
            json.writeObjectFieldStart(key);
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                json.writeStringField(entry.getKey(), entry.getValue());
            }
            json.writeEndObject();
        }
    }

    private static void caps(JsonGenerator json, List<FrequencyCap> caps) throws IOException {
        if (!caps.isEmpty()) {
            json.writeArrayFieldStart("caps");
            for (FrequencyCap cap : caps) {
                BigDecimal seconds = BigDecimal.valueOf(cap.from().toNanos(), 9);
                json.writeStartObject();
                json.writeStringField("at", seconds.stripTrailingZeros().toPlainString() + "s");
                json.writeNumberField("cpu", cap.cpu());
                json.writeNumberField("khz", cap.khz());
                json.writeStringField("source", cap.source().name().toLowerCase(Locale.ROOT));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void cgroups(JsonGenerator json, List<TaskGroup> groups) throws IOException {
        Map<String, TaskGroup> latest = new LinkedHashMap<>();
        groups.forEach(group -> latest.put(group.path(), group));
        if (!latest.isEmpty()) {
            json.writeObjectFieldStart("cgroups");
            for (TaskGroup group : latest.values()) {
                json.writeObjectFieldStart(group.path());
                json.writeNumberField(SettingsReader.UCLAMP_MIN, percent(group.utilMin()));
                json.writeNumberField(SettingsReader.UCLAMP_MAX, percent(group.utilMax()));
                json.writeEndObject();
            }
            json.writeEndObject();
        }
    }

    private static BigDecimal percent(int clamp) {
        return BigDecimal.valueOf(100L * clamp).divide(BigDecimal.valueOf(Capacity.SCALE), 2, RoundingMode.HALF_UP);
    }
}
