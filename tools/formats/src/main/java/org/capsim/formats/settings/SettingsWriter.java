package org.capsim.formats.settings;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.capsim.api.Capacity;
import org.capsim.api.CpuQuota;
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
        json.writeStringField(
                "at", BigDecimal.valueOf(from.toNanos(), 9).stripTrailingZeros().toPlainString() + "s");
        json.writeNumberField("cpu", cpu);
        json.writeNumberField("khz", khz);
    }

    private static void cgroups(JsonGenerator json, List<TaskGroup> groups) throws IOException {
        Map<String, TaskGroup> latest = new LinkedHashMap<>();
        groups.forEach(group -> latest.put(group.path(), group));
        if (!latest.isEmpty()) {
            json.writeObjectFieldStart("cgroups");
            for (TaskGroup group : latest.values()) {
                json.writeObjectFieldStart(group.path());
                files(json, group);
                json.writeEndObject();
            }
            json.writeEndObject();
        }
    }

    private static void files(JsonGenerator json, TaskGroup group) throws IOException {
        json.writeNumberField("cpu.uclamp.min", percent(group.utilMin()));
        json.writeNumberField("cpu.uclamp.max", percent(group.utilMax()));
        if (group.shares() != TaskGroup.DEFAULT_SHARES) {
            json.writeNumberField("cpu.shares", group.shares());
        }
        if (group.idle()) {
            json.writeNumberField("cpu.idle", 1);
        }
        if (group.quota().isPresent()) {
            CpuQuota quota = group.quota().get();
            json.writeStringField("cpu.max", quota.quotaUs() + " " + quota.periodUs());
            if (quota.burstUs() > 0) {
                json.writeNumberField("cpu.max.burst", quota.burstUs());
            }
        }
        if (!group.cpus().isEmpty()) {
            json.writeStringField("cpuset.cpus", group.cpus().toString());
        }
    }

    private static BigDecimal percent(int clamp) {
        return BigDecimal.valueOf(100L * clamp).divide(BigDecimal.valueOf(Capacity.SCALE), 2, RoundingMode.HALF_UP);
    }
}
