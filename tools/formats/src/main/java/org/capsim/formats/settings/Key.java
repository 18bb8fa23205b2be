package org.capsim.formats.settings;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;

/**
 * One thing that a user can set, as {@code NAME=VALUE} or, for a part of the system, as {@code PART.NAME=VALUE}.
 *
 * @param <T> what the key edits
 * @param names its name, and then any others that it has
 * @param scopes what a value can hold for, the narrowest first
 * @param accepted the values in words
 * @param linuxName the file, call, constant or build option that it stands for; empty if Linux has none
 * @param help one sentence on what it does
 * @param choices the values that can be listed
 * @param edit how a value is applied
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Key<T>(
        List<String> names,
        List<Scope> scopes,
        String accepted,
        String linuxName,
        String help,
        List<String> choices,
        Edit<T> edit) {
    /** What a value holds for. */
    public enum Scope {
        /** The whole system. */
        SYSTEM("", ""),
        /** The cpufreq policies of some CPUs. */
        CLOCK("cpuN.", "cpu[-,\\d]+"),
        /** A cgroup. */
        CGROUP("/GROUP.", "(?s)/.*"),
        /** A task, a thread by its id, or all the threads of a process. */
        TASK("TASK.", "(?s).+"),
        /** The whole workload. */
        WORKLOAD("", ""),
        /** Some CPUs of the board. */
        CPUS("cpuN.", "cpu[-,\\d]+"),
        /** The whole board. */
        BOARD("", "");

        private final String placeholder;
        private final Pattern part;

        Scope(String placeholder, String part) {
            this.placeholder = placeholder;
            this.part = Pattern.compile(part);
        }

        /** Whether a key of this scope edits the board. */
        public boolean isOfBoard() {
            return this == CPUS || this == BOARD;
        }

        /** Whether a key of this scope needs a workload. */
        public boolean isOfWorkload() {
            return this == TASK || this == WORKLOAD;
        }
    }

    /**
     * How a value is applied.
     *
     * @param <T> what is edited
     */
    public interface Edit<T> {
        /** Reads a value for a part, which is empty for the whole, or throws an {@link org.capsim.api.InputException}. */
        UnaryOperator<T> read(String part, String value);
    }

    /** Copies the lists. */
    public Key {
        names = List.copyOf(names);
        scopes = List.copyOf(scopes);
        choices = List.copyOf(choices);
    }

    /** Returns a key of one scope. Its names have spaces between them. */
    public static <T> Key<T> of(
            Scope scope, String names, String accepted, String linuxName, String help, Edit<T> edit) {
        return new Key<>(List.of(names.split(" ", -1)), List.of(scope), accepted, linuxName, help, List.of(), edit);
    }

    /** Returns the CPUs of a part such as {@code cpu4-5}. */
    public static CpuSet cpus(String part) {
        return CpuSet.parse(part.substring("cpu".length()));
    }

    /** Returns the usual name. */
    public String name() {
        return names.get(0);
    }

    /** Returns the name with a placeholder for the part, such as {@code cpuN.max-freq}. */
    public String form() {
        return scopes.get(0).placeholder + name();
    }

    /** Returns the scope that a part of a name has, if this key can hold for it. */
    public Optional<Scope> scopeOf(String part) {
        return scopes.stream()
                .sorted()
                .filter(scope -> scope.part.matcher(part).matches())
                .findFirst();
    }

    /** Returns this key with other values to list. */
    public Key<T> withChoices(List<String> values) {
        return new Key<>(names, scopes, accepted, linuxName, help, values, edit);
    }

    /** Returns this key as one of a whole, given how an edit of this key's target is made there. */
    public <W> Key<W> within(BiFunction<W, UnaryOperator<T>, W> lift) {
        return new Key<>(names, scopes, accepted, linuxName, help, choices, (part, value) -> {
            UnaryOperator<T> change = edit.read(part, value);
            return whole -> lift.apply(whole, change);
        });
    }
}
