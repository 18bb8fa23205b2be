package org.capsim.analysis.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JSON object that a sweep wrote: each member is a scalar or a list of them. Nulls count as absent. */
final class FlatJson {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final Map<String, List<String>> members = new HashMap<>();

    private FlatJson() {}

    static FlatJson parse(String text) {
        FlatJson json = new FlatJson();
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw ForeignText.unknown();
            }
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    json.members.put(key, values(parser));
                }
            }
        } catch (IOException e) {
            throw ForeignText.unknown();
        }
        return json;
    }

    boolean has(String key) {
        return members.containsKey(key);
    }

    long number(String key) {
        try {
            return Long.parseLong(text(key));
        } catch (NumberFormatException e) {
            throw ForeignText.unknown();
        }
    }

    String text(String key) {
        if (list(key).size() != 1) {
            throw ForeignText.unknown();
        }
        return list(key).get(0);
    }

    List<String> list(String key) {
        List<String> values = members.get(key);
        if (values == null) {
            throw ForeignText.unknown();
        }
        return values;
    }

    private static List<String> values(JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            return List.of(scalar(parser));
        }
        List<String> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            values.add(scalar(parser));
        }
        return values;
    }

    private static String scalar(JsonParser parser) throws IOException {
        if (!parser.currentToken().isScalarValue()) {
            throw ForeignText.unknown();
        }
        return parser.getText();
    }
}
