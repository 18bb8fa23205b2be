package org.capsim.analysis.sweep;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.capsim.analysis.Change;
import org.capsim.analysis.internal.change.Pairs;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;

/**
 * The values that a sweep gives one key.
 *
 * @param changes one change for each value, all of the same key
 */
public record Axis(List<Change> changes) {
    private static final BigDecimal MOST_STEPS_OF_A_SEARCH = BigDecimal.valueOf(2000);
    private static final String NUMBER = "(-?\\d{1,18}(?:\\.\\d{1,9})?)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");

    /** Checks that there is at least one change, and only one key. */
    public Axis {
        changes = List.copyOf(changes);
        if (changes.stream().map(Change::key).distinct().count() != 1) {
            throw new IllegalArgumentException("an axis takes one or more changes of one key");
        }
    }

    /**
     * Reads {@code KEY=VALUES}. Values are separated by commas or, if they contain commas, by {@code |}. Each may be a
     * range {@code FROM..TO} or {@code FROM..TO:STEP}, with both ends included.
     *
     * @param folder what the names of files are relative to
     * @throws InputException if the text is not of that form, or a value is wrong for the key
     */
    public static Axis parse(String text, Path folder) {
        return parse(text, folder, false);
    }

    /**
     * Does the same for a search, and takes a range of any length. One of more than 2,000 steps gets a step that is 10,
     * 100 or so times as large.
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Axis parseForSearch(String text, Path folder) {
        return parse(text, folder, true);
    }

    private static Axis parse(String text, Path folder, boolean coarsens) {
        int equals = Pairs.endOfKey(text);
        String list = text.substring(equals + 1);
        Set<String> values = new LinkedHashSet<>();
        for (String item : list.split(list.contains("|") ? "\\|" : ",", -1)) {
            if (equals < 1 || item.isBlank()) {
                throw new InputException(Printable.quoted(text) + " is not a key with its values; write one like"
                        + " ui.util_min=0..1024:128 or governor=schedutil,performance");
            }
            values.addAll(expand(item.strip(), coarsens));
        }
        String key = text.substring(0, equals).strip();
        return new Axis(
                values.stream().map(value -> Change.of(key, value, folder)).toList());
    }

    /** Returns what is varied. */
    public String key() {
        return changes.get(0).key();
    }

    private static List<String> expand(String item, boolean coarsens) {
        Matcher range = RANGE.matcher(item);
        if (!range.matches()) {
            if (item.matches("-?\\d[^/]*\\.\\.[^/]*")) {
                throw notARange(item);
            }
            return List.of(item);
        }
        BigDecimal from = new BigDecimal(range.group(1));
        BigDecimal to = new BigDecimal(range.group(2));
        BigDecimal step = range.group(3) == null ? BigDecimal.ONE : new BigDecimal(range.group(3));
        if (step.signum() <= 0 || to.compareTo(from) < 0) {
            throw notARange(item);
        }
        while (coarsens && to.subtract(from).compareTo(step.multiply(MOST_STEPS_OF_A_SEARCH)) > 0) {
            step = step.movePointRight(1);
        }
        if (to.subtract(from).compareTo(step.multiply(BigDecimal.valueOf(Sweep.MAX_POINTS))) >= 0) {
            throw Sweep.tooManyPoints();
        }
        List<String> values = new ArrayList<>();
        for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
            values.add(value.stripTrailingZeros().toPlainString());
        }
        return values;
    }

    private static InputException notARange(String item) {
        return new InputException(Printable.quoted(item)
                + " is not a range; write FROM..TO:STEP in plain numbers that go upward, as in 0..1024:128");
    }
}
