package org.capsim.api;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;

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

    private final List<String> choices;
    private final Scope scope;
    private final String linuxName;

    /** What a value of an option holds for. A value under the option's bare name holds wherever no other does. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public enum Scope {
        /** The whole system. */
        SYSTEM,
        /** A cpufreq policy, as in {@code cpu4.NAME}. A governor reads it from its clock's settings. */
        CLOCK,
        /** A cgroup and those below it, as in {@code /top-app.NAME}. */
        CGROUP,
        /** A task, as in {@code ui.NAME}. A task without a value of its own has that of its cgroup. */
        TASK
    }

    private Option(Option<T> plain, List<String> choices, Scope scope, String linuxName) {
        this.name = plain.name;
        this.description = plain.description;
        this.defaultValue = plain.defaultValue;
        this.accepted = plain.accepted;
        this.parser = plain.parser;
        this.choices = choices;
        this.scope = scope;
        this.linuxName = linuxName;
    }

    private Option(
            String name, String description, T defaultValue, String accepted, Function<String, Optional<T>> parser) {
        this.choices = List.of();
        this.scope = Scope.SYSTEM;
        this.linuxName = "";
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
        Option<String> option = new Option<>(
                name,
                description,
                words.get(0),
                "one of " + String.join(", ", words),
                text -> words.contains(text) ? Optional.of(text) : Optional.empty());
        return new Option<>(option, words, Scope.SYSTEM, "");
    }

    /** Declares text of a certain form, or {@code none}, which is the default and is read as the empty text. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Option<String> text(String name, String accepted, Predicate<String> isAccepted, String description) {
        return new Option<>(
                name,
                description,
                "",
                accepted,
                text -> text.equals("none")
                        ? Optional.of("")
                        : Optional.of(text).filter(isAccepted));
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

    /** Returns this option as one that each clock, cgroup or task can have a value of its own for. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Option<T> per(Scope part) {
        return new Option<>(this, choices, part, linuxName);
    }

    /** Returns this option as one that stands for a file, a call, a constant or a build option of Linux. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Option<T> inLinux(String fileOrCall) {
        return new Option<>(this, choices, scope, fileOrCall);
    }

    /** Returns what a value holds for. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Scope scope() {
        return scope;
    }

    /** Returns what the option stands for in Linux, such as {@code /proc/sys/kernel/sched_energy_aware}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Optional<String> linuxName() {
        return linuxName.isEmpty() ? Optional.empty() : Optional.of(linuxName);
    }

    /** Returns the words to choose from, or nothing if the option is not a choice. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<String> choices() {
        return choices;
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
