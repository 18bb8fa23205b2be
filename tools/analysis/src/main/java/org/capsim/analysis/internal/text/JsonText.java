package org.capsim.analysis.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.internal.json.JsonOutput;
import org.capsim.internal.json.JsonOutput.Content;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as JSON objects, with a member for each component, in their order. It feeds Jackson's generator itself,
 * as an {@code ObjectMapper} takes half as long to start as a whole short run.
 *
 * <ul>
 *   <li>An empty optional is {@code null}, and a component that is null is left out.
 *   <li>A {@link Duration} is in nanoseconds, a fraction has the same digits on every JDK, and a constant reads
 *       {@code low-clock}.
 *   <li>A component of the type {@link Content} has no key: it adds members of its own at that place.
 * </ul>
 */
public final class JsonText {
    private JsonText() {}

    /** Returns a record as an indented object that begins with the version of its schema. */
    public static String document(int schemaVersion, Record members) {
        record Document(int schemaVersion, Content members) {}
        return JsonOutput.indented(json -> write(json, new Document(schemaVersion, membersOf(members))));
    }

    /** Returns a record or a map as an object on one line. */
    public static String line(Object members) {
        return JsonOutput.compact(json -> write(json, members));
    }

    /** Returns the members of a record or a map, to become those of another object. */
    public static Content membersOf(Object owner) {
        return json -> {
            if (owner instanceof Map<?, ?> map) {
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    member(json, entry.getKey().toString(), entry.getValue());
                }
            } else {
                for (RecordComponent component : owner.getClass().getRecordComponents()) {
                    member(json, component.getName(), read(component, owner));
                }
            }
        };
    }

    /** Returns an object with a member for each item, in their order. */
    public static <T> Map<String, Object> keyed(Collection<T> items, Function<T, String> key, Function<T, ?> value) {
        Map<String, Object> members = new LinkedHashMap<>();
        items.forEach(item -> members.put(key.apply(item), value.apply(item)));
        return members;
    }

    /** Returns a text, or nothing in place of an empty one. */
    public static Optional<String> unlessEmpty(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }

    /** Adds one member to an open object. */
    public static void member(JsonGenerator json, String key, @Nullable Object value) throws IOException {
        if (value instanceof Content members) {
            members.write(json);
        } else if (value != null) {
            json.writeFieldName(key);
            write(json, value);
        }
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Optional<?> optional) {
            write(json, optional.orElse(null));
        } else if (value instanceof OptionalDouble optional) {
            write(json, optional.isPresent() ? optional.getAsDouble() : null);
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Enum<?> constant) {
            json.writeString(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Double number) {
            json.writeNumber(Format.precise(number));
        } else if (value instanceof BigDecimal number) {
            json.writeNumber(number.toPlainString());
        } else if (value instanceof Number whole) {
            json.writeNumber(whole.longValue());
        } else if (value instanceof Duration time) {
            json.writeNumber(time.toNanos());
        } else if (value instanceof CpuSet cpus) {
            write(json, cpus.stream().boxed().toList());
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeStartObject();
            membersOf(value).write(json);
            json.writeEndObject();
        }
    }

    private static @Nullable Object read(RecordComponent component, Object owner) {
        try {
            component.getAccessor().setAccessible(true);
            return component.getAccessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(component + " cannot be read", e);
        }
    }
}
