package org.capsim.formats.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.capsim.api.InputException;
import org.capsim.formats.internal.json.JsonValue.Kind;
import org.capsim.formats.internal.text.InputFiles;

/**
 * Parses JSON with comments, trailing commas, single quotes and repeated keys into {@link JsonValue}s. Jackson's own tree
 * will not do: it keeps one value for each key, where rt-app repeats keys, and it forgets the places that errors name.
 */
public final class Json {
    /** The limit on objects and arrays inside each other. */
    public static final int MAX_DEPTH = 64;

    /** The limit on the values of one file, which keeps its tree within a 256 MB heap. */
    public static final int MAX_VALUES = 1_000_000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .build();

    private final JsonParser parser;
    private final String source;
    private int values;

    private Json(JsonParser parser, String source) {
        this.parser = parser;
        this.source = source;
    }

    /** Reads a file that holds one JSON value. */
    public static JsonValue read(Path file) {
        return parse(InputFiles.text(file), InputFiles.name(file));
    }

    /** Parses one JSON value; {@code source} is what messages call the text. */
    public static JsonValue parse(String text, String source) {
        return parse(text, source, warning -> {
            throw new InputException(warning + "; remove it, or check the braces before it");
        });
    }

    /** Parses the first JSON value of a text, and tells {@code leftOver} the place of anything after it. */
    public static JsonValue parse(String text, String source, Consumer<String> leftOver) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            Json json = new Json(parser, source);
            JsonValue root = json.root(text);
            if (json.hasMore()) {
                leftOver.accept(json.place(parser.currentLocation()) + ": text follows the closing brace");
            }
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonValue root(String text) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InputException(source + ": is empty; it should hold a JSON object");
            }
            return value("", parser.currentTokenLocation(), 1);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
            throw new InputException(place(at) + ": " + SyntaxErrors.explain(e, text, (int) at.getCharOffset()), e);
        }
    }

    private boolean hasMore() throws IOException {
        try {
            return parser.nextToken() != null;
        } catch (JsonProcessingException e) {
            return true;
        }
    }

    private JsonValue value(String key, JsonLocation at, int depth) throws IOException {
        if (++values > MAX_VALUES) {
            throw new InputException(
                    place(at) + ": more than the limit of " + MAX_VALUES + " JSON values; shorten the file");
        }
        if (depth > MAX_DEPTH) {
            throw new InputException(
                    place(at) + ": nested deeper than the limit of " + MAX_DEPTH + " levels; check the brackets");
        }
        Kind kind = switch (parser.currentToken()) {
            case START_OBJECT -> Kind.OBJECT;
            case START_ARRAY -> Kind.ARRAY;
            case VALUE_STRING -> Kind.STRING;
            case VALUE_TRUE, VALUE_FALSE -> Kind.BOOLEAN;
            case VALUE_NULL -> Kind.NULL;
            default -> Kind.NUMBER;
        };
        boolean container = kind == Kind.OBJECT || kind == Kind.ARRAY;
        String text = container ? "" : parser.getText();
        List<JsonValue> children = container ? children(key, depth) : List.of();
        return new JsonValue(source, at.getLineNr(), at.getColumnNr(), key, kind, text, children);
    }

    private List<JsonValue> children(String parentKey, int depth) throws IOException {
        List<JsonValue> children = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            JsonLocation at = parser.currentTokenLocation();
            String key = parentKey;
            if (parser.currentToken() == JsonToken.FIELD_NAME) {
                key = parser.currentName();
                parser.nextToken();
            }
            children.add(value(key, at, depth + 1));
        }
        return List.copyOf(children);
    }

    private String place(JsonLocation at) {
        return source + ":" + at.getLineNr() + ":" + at.getColumnNr();
    }
}
