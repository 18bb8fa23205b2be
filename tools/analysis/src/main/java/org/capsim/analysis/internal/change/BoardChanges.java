package org.capsim.analysis.internal.change;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.analysis.Change.Loaded;
import org.capsim.analysis.internal.change.Effect.Stage;
import org.capsim.analysis.internal.chip.Completion;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.board.BoardNumber;
import org.capsim.api.board.Platform;

/** The changes of a board's figures. */
public final class BoardChanges {
    /** The keys that take a list, with + between its values, as commas part the changes. */
    private static final List<String> LISTS = List.of("khz", "microvolts", "microwatts");

    private static final String REVISION = "opp-supported-hw";
    static final String COMPLETION = "complete-from";
    private static final Pattern KEY = Pattern.compile("(?:cpu([-,\\d]+)\\.)?([-a-z]+)");

    /** A change of some of a board's CPUs. */
    private interface Edit extends BiFunction<Platform, CpuSet, Platform> {}

    private BoardChanges() {}

    /** Returns what can be changed in a board. */
    public static List<String> keys() {
        return Stream.of(
                        Arrays.stream(BoardNumber.values()).map(BoardNumber::key),
                        LISTS.stream(),
                        Stream.of(REVISION, COMPLETION))
                .flatMap(keys -> keys)
                .toList();
    }

    /** Returns the change of a figure of the board, if that is what the key names. */
    static Optional<Effect> of(Loaded change) {
        Matcher parts = KEY.matcher(change.key());
        if (!parts.matches() || !keys().contains(parts.group(2))) {
            return Optional.empty();
        }
        String figure = parts.group(2);
        Optional<CpuSet> cpus = Optional.ofNullable(parts.group(1)).map(CpuSet::parse);
        if (cpus.isPresent() && (figure.equals(REVISION) || figure.equals(COMPLETION))) {
            throw new InputException("this holds for the whole board; write just " + figure);
        }
        Edit edit = edit(figure, change);
        return Optional.of(Effect.onBoard(stage(figure), board -> edit.apply(board, cpus.orElse(board.allCpus()))));
    }

    private static Stage stage(String figure) {
        return switch (figure) {
            case REVISION, "khz" -> Stage.FREQUENCIES;
            case COMPLETION -> Stage.COMPLETION;
            case "dynamic-power-coefficient" -> Stage.DERIVED;
            case "power-percent" -> Stage.SCALING;
            default -> Stage.DETAIL;
        };
    }

    private static Edit edit(String figure, Loaded change) {
        String value = change.value();
        switch (figure) {
            case REVISION -> {
                List<Integer> masks = parts(value).map(BoardChanges::mask).toList();
                return (board, all) -> board.withRevision(masks);
            }
            case COMPLETION -> {
                Platform donor = change.board().orElseThrow();
                return (board, all) -> Completion.of(board, donor).board();
            }
            case "khz" -> {
                int[] khz = numbers(value);
                return (board, cpus) -> PointChanges.withFrequencies(board, cpus, khz);
            }
            case "microvolts" -> {
                int[] microvolts = numbers(value);
                return (board, cpus) -> PointChanges.withVoltages(board, cpus, microvolts);
            }
            case "microwatts" -> {
                int[] microwatts = numbers(value);
                return (board, cpus) -> PointChanges.withPower(board, cpus, microwatts);
            }
            default -> {
                int number = TaskChanges.wholeNumber(value, 0, Integer.MAX_VALUE);
                return (board, cpus) -> board.with(BoardNumber.named(figure).orElseThrow(), cpus, number);
            }
        }
    }

    private static int[] numbers(String list) {
        return parts(list)
                .mapToInt(part -> TaskChanges.wholeNumber(part, 1, Integer.MAX_VALUE))
                .toArray();
    }

    private static Stream<String> parts(String list) {
        return Arrays.stream(list.strip().split("\\s*[+,]\\s*|\\s+", -1));
    }

    private static int mask(String text) {
        if (text.matches("0[xX]\\p{XDigit}{1,8}")) {
            return Integer.parseUnsignedInt(text.substring(2), 16);
        }
        return TaskChanges.wholeNumber(text, 1, Integer.MAX_VALUE);
    }
}
