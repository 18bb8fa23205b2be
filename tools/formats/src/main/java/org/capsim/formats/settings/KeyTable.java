package org.capsim.formats.settings;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;

/**
 * Finds the key in what a user has typed.
 *
 * @param <T> what the keys edit
 */
@API(status = API.Status.INTERNAL, consumers = "org.capsim.analysis..")
public final class KeyTable<T> {
    private final List<Key<T>> keys;
    private final Map<String, List<Key<T>>> byName = new HashMap<>();

    /** Takes the keys. Of two with the same name and scope, the first counts. */
    public KeyTable(List<Key<T>> keys) {
        this.keys = List.copyOf(keys);
        keys.forEach(key -> key.names()
                .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(key)));
    }

    /**
     * A key with the part that it is set for.
     *
     * @param <T> what the key edits
     * @param key the key
     * @param scope what the part is
     * @param part what stands before the key's name; empty for the whole
     */
    public record Match<T>(Key<T> key, Key.Scope scope, String part) {
        /** Returns the edit that a value stands for. */
        public UnaryOperator<T> read(String value) {
            return key.edit().read(part, value);
        }
    }

    /** Returns the keys in their order. */
    public List<Key<T>> keys() {
        return keys;
    }

    /** Finds a key. The names of parts and of keys may both have dots, and the longest key wins. */
    public Optional<Match<T>> find(String text) {
        return splits(text)
                .flatMap(split -> named(split.name).stream()
                        .flatMap(key ->
                                key.scopeOf(split.part).map(scope -> new Match<>(key, scope, split.part)).stream()))
                .findFirst();
    }

    /** Returns the error for a text that names no key, with the key that was probably meant. */
    public InputException unknown(String text) {
        Optional<String> unmodelled = splits(text)
                .filter(split -> split.part.startsWith("/"))
                .flatMap(split -> CgroupFiles.unmodelled(split.name).stream())
                .findFirst();
        Optional<String> misplaced = splits(text)
                .flatMap(split -> named(split.name).stream())
                .findFirst()
                .map(key -> "write it as " + key.form());
        Optional<String> slip = splits(text)
                .flatMap(split -> Suggestions.nearest(split.name, namesFor(split.part))
                        .map(name ->
                                "did you mean " + quote(split.part.isEmpty() ? name : split.part + "." + name) + "?")
                        .stream())
                .findFirst();
        return new InputException(unmodelled.orElseGet(() -> "there is no key " + quote(text) + "; "
                + misplaced.or(() -> slip).orElse("'capsim keys' lists them")));
    }

    private List<Key<T>> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    private List<String> namesFor(String part) {
        return keys.stream()
                .filter(key -> key.scopeOf(part).isPresent())
                .flatMap(key -> key.names().stream())
                .toList();
    }

    private record Split(String part, String name) {}

    private static Stream<Split> splits(String text) {
        return Stream.concat(
                Stream.of(new Split("", text), new Split("", SettingText.optionName(text))),
                IntStream.range(1, text.length())
                        .filter(at -> text.charAt(at) == '.')
                        .mapToObj(dot -> new Split(text.substring(0, dot), text.substring(dot + 1))));
    }
}
