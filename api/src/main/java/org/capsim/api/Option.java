package org.capsim.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * A typed setting that the kernel model or a plugin declares. Sysctls are options with Linux's names and units.
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final T defaultValue;
    private final String accepted;
    private final Function<String, Optional<T>> parser;

    private Option(
            String name, String description, T defaultValue, String accepted, Function<String, Optional<T>> parser) {
        this.name = name;
        this.description = description;
        this.defaultValue = defaultValue;
        this.accepted = accepted;
        this.parser = parser;
    }

    /** Declares a whole number between {@code min} and {@code max}, both included. */
    public static Option<Long> number(String name, long defaultValue, long min, long max, String description) {
        return new Option<>(name, description, defaultValue, "a whole number from " + min + " to " + max, text -> {
            try {
                long value = Long.parseLong(text);
                return value < min || value > max ? Optional.empty() : Optional.of(value);
            } catch (NumberFormatException e) {
                return Optional.empty();
            }
        });
    }

    /** Declares a switch, written 0, 1, false or true. */
    public static Option<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Option<>(name, description, defaultValue, "0 or 1", text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "true" -> Optional.of(true);
            case "0", "false" -> Optional.of(false);
            default -> Optional.empty();
        });
    }

    /** Declares a choice among words, of which the first is the default. */
    public static Option<String> choice(String name, List<String> choices, String description) {
        List<String> words = List.copyOf(choices);
        return new Option<>(
                name,
                description,
                words.get(0),
                "one of " + String.join(", ", words),
                text -> words.contains(text) ? Optional.of(text) : Optional.empty());
    }

    /** Declares a list of CPUs such as {@code 2,4-7}, or {@code none}, which is the default. */
    public static Option<CpuSet> cpus(String name, String description) {
        return new Option<>(name, description, CpuSet.EMPTY, "CPUs such as 2,4-7, or none", text -> {
            try {
                return Optional.of(text.equals("none") ? CpuSet.EMPTY : CpuSet.parse(text));
            } catch (InputException e) {
                return Optional.empty();
            }
        });
    }

    /** Returns the name by which users set the option. */
    public String name() {
        return name;
    }

    /** Returns one sentence on what the option does. */
    public String description() {
        return description;
    }

    /** Returns the value that holds unless the settings give another. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the accepted values in words. */
    public String accepted() {
        return accepted;
    }

    /**
     * Reads a value.
     *
     * @throws InputException if the text is not an accepted value
     */
    public T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(
                        () -> new InputException("setting " + name + " cannot be '" + text + "'; give " + accepted));
    }
}
