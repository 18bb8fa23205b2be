package org.capsim.formats.internal.rtapp;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.InputException;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.text.InputFiles;

/** The text of a JSON object under construction. A short one takes one line, which keeps long workloads legible. */
final class JsonObjectText {
    private static final int LONGEST_LINE = 110;

    private final List<String> members = new ArrayList<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private long length;
    private long values = 1;

    static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private static InputException tooLarge() {
        return new InputException("the workload would pass the limit of " + Json.MAX_VALUES + " values or "
                + (InputFiles.MAX_BYTES >> 20) + " MiB, and could not be read back; make it shorter");
    }

    JsonObjectText put(String key, Object json) {
        String member = quoted(key) + ": " + json;
        members.add(member);
        length += member.length() + 2;
        values += json instanceof JsonObjectText object
                ? object.values
                : json instanceof List<?> list ? list.size() + 1 : 1;
        if (values > Json.MAX_VALUES || length > InputFiles.MAX_BYTES) {
            throw tooLarge();
        }
        return this;
    }

    JsonObjectText putText(String key, String text) {
        return put(key, quoted(text));
    }

    /** Numbers a repeated key, because rt-app itself, like most JSON tools, keeps only the last of equal keys. */
    JsonObjectText putNumbered(String key, Object json) {
        String unique = key;
        while (uses.putIfAbsent(unique, 0) != null) {
            unique = key + uses.merge(key, 1, Integer::sum);
        }
        return put(unique, json);
    }

    /** Returns the object on one line, without its closing brace. */
    String toOpenLine() {
        return "{" + String.join(", ", members);
    }

    @Override
    public String toString() {
        if (length <= LONGEST_LINE) {
            return toOpenLine() + "}";
        }
        return "{\n  " + String.join(",\n", members).replace("\n", "\n  ") + "\n}";
    }
}
