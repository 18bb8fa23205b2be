package org.capsim.analysis.internal.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import org.capsim.analysis.RunRecord;
import org.capsim.api.Settings;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.internal.json.JsonOutput;

/** A {@link RunRecord} for programs. */
public final class RecordJson {
    private static final JsonFactory FACTORY = new JsonFactory();

    private RecordJson() {}

    /** Adds the record's members to an open object. Its {@code settings} are a settings file as they stand. */
    public static void write(JsonGenerator json, RunRecord record) throws IOException {
        json.writeStringField("capsimVersion", record.version());
        json.writeStringField("kernel", record.kernel());
        json.writeFieldName("settings");
        copy(json, record.settings());
        json.writeArrayFieldStart("plugins");
        for (RunRecord.Plugin plugin : record.plugins()) {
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

    /** Returns a settings file on one line. */
    public static String line(Settings settings) {
        return JsonOutput.compact(json -> copy(json, settings)).strip();
    }

    static JsonParser tokens(Settings settings) throws IOException {
        return FACTORY.createParser(SettingsFile.toJson(settings));
    }

    private static void copy(JsonGenerator json, Settings settings) throws IOException {
        try (JsonParser file = tokens(settings)) {
            while (file.nextToken() != null) {
                json.copyCurrentEventExact(file);
            }
        }
    }
}
