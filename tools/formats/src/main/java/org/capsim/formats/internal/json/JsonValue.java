package org.capsim.formats.internal.json;

import static org.capsim.formats.internal.text.Messages.oneLine;
import static org.capsim.formats.internal.text.Messages.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;

/**
 * A JSON value with its key and its place in the file. An accessor that meets another type than it wants throws an
 * {@link InputException} that says where, what was found and what to write.
 */
public final class JsonValue {
    /** Bounds the digits and the exponent of a number, so that {@code 1e999999999} is never expanded. */
    private static final int MAX_DIGITS = 100;

    /** JSON's types. */
    public enum Kind {
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    private final String source;
    private final int line;
    private final int column;
    private final String key;
    private final Kind kind;
    private final String text;
    private final List<JsonValue> children;

    JsonValue(String source, int line, int column, String key, Kind kind, String text, List<JsonValue> children) {
        this.source = source;
        this.line = line;
        this.column = column;
        this.key = key;
        this.kind = kind;
        this.text = text;
        this.children = children;
    }

    /** Returns the value's key; for an element, its array's; for the root, an empty string. */
    public String key() {
        return key;
    }

    /** Whether the value is of a type. */
    public boolean is(Kind wanted) {
        return kind == wanted;
    }

    /** Returns an object's members in file order, repeated keys included. */
    public List<JsonValue> members() {
        if (kind != Kind.OBJECT) {
            throw expected("an object in { }");
        }
        return children;
    }

    /** Returns an array's elements. */
    public List<JsonValue> elements() {
        if (kind != Kind.ARRAY) {
            throw expected("a list in [ ]");
        }
        return children;
    }

    /** Returns an object's last member with a key. A null counts as absent. */
    public Optional<JsonValue> find(String name) {
        List<JsonValue> members = members();
        for (int i = members.size() - 1; i >= 0; i--) {
            if (members.get(i).key.equals(name)) {
                return members.get(i).kind == Kind.NULL ? Optional.empty() : Optional.of(members.get(i));
            }
        }
        return Optional.empty();
    }

    /** Returns a member that must be there. */
    public JsonValue get(String name) {
        return find(name).orElseThrow(() -> {
            List<String> others = children.stream()
                    .map(JsonValue::key)
                    .filter(other -> !other.equals(name))
                    .toList();
            return error(subject() + " has no " + quote(name) + "; "
                    + Suggestions.nearest(name, others)
                            .map(slip -> "is " + quote(slip) + " a slip for it?")
                            .orElse("add it"));
        });
    }

    /** Returns a string, or a number or a boolean as it was written. */
    public String asString() {
        if (kind == Kind.OBJECT || kind == Kind.ARRAY || kind == Kind.NULL) {
            throw expected("text in quotes");
        }
        return text;
    }

    /** Whether this is a number, quoted or not. */
    public boolean isNumeric() {
        return number().isPresent();
    }

    /** Returns a number, quoted or not. */
    public BigDecimal asDecimal() {
        return number().orElseThrow(() -> expected("a number"));
    }

    /** Returns a whole number, quoted or not, between two bounds that are both included. */
    public long asLong(long min, long max) {
        return number().filter(value -> value.stripTrailingZeros().scale() <= 0
                        && value.compareTo(BigDecimal.valueOf(min)) >= 0
                        && value.compareTo(BigDecimal.valueOf(max)) <= 0)
                .orElseThrow(() -> expected("a whole number from " + min + " to " + max))
                .longValue();
    }

    /** Returns a whole number, quoted or not, between two bounds that are both included. */
    public int asInt(int min, int max) {
        return (int) asLong(min, max);
    }

    /** Returns true or false, quoted or not and in any letter case; 1 and 0 will do. */
    public boolean asBoolean() {
        String word = text.strip();
        if (word.equalsIgnoreCase("true") || word.equals("1")) {
            return true;
        }
        if (word.equalsIgnoreCase("false") || word.equals("0")) {
            return false;
        }
        throw expected("true or false");
    }

    /** Refuses a file of ours whose version, under the key {@code name}, is missing or newer than {@code newest}. */
    public void checkVersion(String name, int newest) {
        JsonValue version = get(name);
        int found = version.asInt(1, Integer.MAX_VALUE);
        if (found > newest) {
            throw version.error("the file has format version " + found + " and this capsim reads up to " + newest
                    + "; upgrade capsim");
        }
    }

    /** Returns a warning for each key of this object that is not known, or that a later one overrides. */
    public List<String> keyWarnings(Collection<String> known) {
        List<String> warnings = new ArrayList<>();
        checkKeys(known, name -> false, (name, warning) -> warnings.add(warning.get()));
        return warnings;
    }

    /** Hands over each key that is not known or is repeated, unless {@code repeatable} vouches for it, with its warning. */
    public void checkKeys(
            Collection<String> known, Predicate<String> repeatable, BiConsumer<String, Supplier<String>> warn) {
        Set<String> seen = new HashSet<>();
        for (JsonValue member : members()) {
            if (repeatable.test(member.key)) {
                continue;
            }
            if (!known.contains(member.key)) {
                warn.accept(member.key, () -> member.unknownKey(known));
            } else if (!seen.add(member.key)) {
                warn.accept(member.key, member::repeatedKey);
            }
        }
    }

    /** Returns the warning that this member's key is not known, with the nearest one that is. */
    public String unknownKey(Collection<String> known) {
        return at("unknown key " + quote(key) + " is ignored"
                + Suggestions.nearest(key, known)
                        .map(meant -> "; did you mean '" + meant + "'?")
                        .orElse(""));
    }

    /** Returns the warning that this member overrides an earlier one. */
    public String repeatedKey() {
        return at(quote(key) + " is given again, and the last value counts; remove one");
    }

    /** Returns the file, line and column. */
    public String place() {
        return source + ":" + line + ":" + column;
    }

    /** Puts the place in front of a message. */
    public String at(String message) {
        return place() + ": " + message;
    }

    /** Returns an error at this value's place. The message gives the fault and the cure. */
    public InputException error(String message) {
        return new InputException(at(message));
    }

    /** Makes something of this value, and puts the value's place in front of any refusal. */
    public <T> T locating(Supplier<T> construction) {
        try {
            return construction.get();
        } catch (InputException e) {
            throw error(oneLine(String.valueOf(e.getMessage())));
        }
    }

    /** Returns the error that this value is not what it should be, such as {@code a list of CPUs}. */
    public InputException expected(String wanted) {
        String found = switch (kind) {
            case OBJECT -> "an object";
            case ARRAY -> "a list";
            case NULL -> "null";
            default -> quote(text);
        };
        return error(subject() + " cannot be " + found + "; give " + wanted);
    }

    private String subject() {
        return key.isEmpty() ? "the top level" : quote(key);
    }

    private Optional<BigDecimal> number() {
        if (text.length() > MAX_DIGITS) {
            return Optional.empty();
        }
        try {
            BigDecimal value = new BigDecimal(text.strip());
            return Math.abs((long) value.scale()) > MAX_DIGITS ? Optional.empty() : Optional.of(value);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
