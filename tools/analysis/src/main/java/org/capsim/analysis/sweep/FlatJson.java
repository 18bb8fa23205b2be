package org.capsim.analysis.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.function.Predicate;

/** A JSON object that a sweep wrote: each member is a scalar or a list of them. Nulls count as absent. */
final class FlatJson {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final JsonNode object;

    private FlatJson(JsonNode object) {
        this.object = object;
    }

    static FlatJson parse(String text) {
        try {
            return new FlatJson(checked(MAPPER.readTree(text), JsonNode::isObject));
        } catch (JsonProcessingException e) {
            throw ForeignTextException.unknown();
        }
    }

    boolean has(String key) {
        return object.hasNonNull(key);
    }

    long number(String key) {
        return checked(object.path(key), value -> value.isIntegralNumber() && value.canConvertToLong())
                .longValue();
    }

    String text(String key) {
        return scalar(object.path(key));
    }

    List<String> list(String key) {
        return checked(object.path(key), JsonNode::isArray)
                .valueStream()
                .map(FlatJson::scalar)
                .toList();
    }

    /** Numbers come back as they were written, without an exponent. */
    private static String scalar(JsonNode value) {
        return value.isNumber()
                ? value.decimalValue().toPlainString()
                : checked(value, JsonNode::isTextual).textValue();
    }

    private static JsonNode checked(JsonNode value, Predicate<JsonNode> form) {
        if (!form.test(value)) {
            throw ForeignTextException.unknown();
        }
        return value;
    }
}
