package org.capsim.analysis.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.capsim.api.CpuSet;
import org.capsim.internal.json.JsonOutput;

/** Writes one JSON object into a string. */
public final class JsonText {
    private JsonText() {}

    /** Returns an indented object that begins with the version of its schema. */
    public static String document(int schemaVersion, JsonOutput.Content members) {
        return JsonOutput.indented(json -> {
            json.writeStartObject();
            json.writeNumberField("schemaVersion", schemaVersion);
            members.write(json);
            json.writeEndObject();
        });
    }

    /** Returns an object on one line. */
    public static String object(JsonOutput.Content members) {
        return JsonOutput.compact(json -> {
            json.writeStartObject();
            members.write(json);
            json.writeEndObject();
        });
    }

    /** Writes a number in the same digits on every JDK. */
    public static void number(JsonGenerator json, String key, double value) throws IOException {
        json.writeFieldName(key);
        json.writeNumber(Format.precise(value));
    }

    /** Writes a number, or null if it is unknown. */
    public static void number(JsonGenerator json, String key, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            number(json, key, value.getAsDouble());
        } else {
            json.writeNullField(key);
        }
    }

    public static void cpus(JsonGenerator json, String key, CpuSet cpus) throws IOException {
        json.writeFieldName(key);
        json.writeArray(cpus.stream().toArray(), 0, cpus.size());
    }

    public static void strings(JsonGenerator json, String key, List<String> values) throws IOException {
        json.writeFieldName(key);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
