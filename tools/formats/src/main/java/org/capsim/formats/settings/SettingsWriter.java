package org.capsim.formats.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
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
            if (settings.governorChosen()) {
                json.writeStringField("governor", settings.governor());
            }
            map(json, "use", settings.decisions());
            map(json, "set", settings.options());
            list(json, "cpuset", settings.cpusets());
            if (!settings.offline().isEmpty()) {
                json.writeStringField("offline", settings.offline().toString());
            }
            caps(json, settings.caps());
            floors(json, settings.floors());
            cgroups(json, settings.taskGroups());
            json.writeEndObject();
        });
    }

    static String toJson(List<Map.Entry<String, String>> pairs) {
        // A key takes the place of its last value, which is where that applies.
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : pairs) {
            List<String> all = Objects.requireNonNullElseGet(values.remove(pair.getKey()), ArrayList::new);
            if (!SettingKeys.addsUp(pair.getKey())) {
                all.clear();
            }
            all.add(pair.getValue());
            values.put(pair.getKey(), all);
        }
        return JsonOutput.indented(json -> {
            json.writeStartObject();
            json.writeNumberField("version", SettingsFile.VERSION);
            json.writeObjectFieldStart("set");
            for (Map.Entry<String, List<String>> key : values.entrySet()) {
                if (key.getValue().size() == 1) {
                    json.writeStringField(key.getKey(), key.getValue().get(0));
                } else {
                    list(json, key.getKey(), key.getValue());
                }
            }
            json.writeEndObject();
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
                startLimit(json, cap.from(), cap.cpu(), cap.khz());
                json.writeStringField("source", cap.source().name().toLowerCase(Locale.ROOT));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void floors(JsonGenerator json, List<FrequencyFloor> floors) throws IOException {
        if (!floors.isEmpty()) {
            json.writeArrayFieldStart("floors");
            for (FrequencyFloor floor : floors) {
                startLimit(json, floor.from(), floor.cpu(), floor.khz());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void startLimit(JsonGenerator json, Duration from, int cpu, int khz) throws IOException {
        json.writeStartObject();
        json.writeStringField("at", SettingKeys.seconds(from));
        json.writeNumberField("cpu", cpu);
        json.writeNumberField("khz", khz);
    }

    private static void cgroups(JsonGenerator json, List<TaskGroup> groups) throws IOException {
        if (!groups.isEmpty()) {
            json.writeObjectFieldStart("cgroups");
            for (TaskGroup group : CgroupFiles.latest(groups)) {
                json.writeObjectFieldStart(group.path());
                files(json, group);
                json.writeEndObject();
            }
            json.writeEndObject();
        }
    }

    private static void files(JsonGenerator json, TaskGroup group) throws IOException {
        for (Map.Entry<String, Object> file : CgroupFiles.read(group).entrySet()) {
            if (file.getValue() instanceof BigDecimal number) {
                json.writeNumberField(file.getKey(), number);
            } else {
                json.writeStringField(file.getKey(), file.getValue().toString());
            }
        }
    }
}
