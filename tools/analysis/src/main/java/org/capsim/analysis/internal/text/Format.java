package org.capsim.analysis.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;

/** Writes figures for people. It avoids {@code String.format}, which follows the locale and is slow to load. */
public final class Format {
    /** Stands in a table for a figure that does not exist. */
    public static final String NONE = "-";

    private static final int LINE_WIDTH = 110;
    private static final int MOST_NAMED = 5;

    private Format() {}

    /** Returns three significant digits, or all those before the point. */
    public static String number(double value) {
        return Scale.digits(value);
    }

    /** Returns a number for a program: six decimals at most, and no exponent. */
    public static String precise(double value) {
        return new BigDecimal(value)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a length of time in the unit that suits it. */
    public static String time(Duration time) {
        return time(time.toNanos());
    }

    /** Does the same for nanoseconds. */
    public static String time(long nanos) {
        return Quantity.MICROSECONDS.format(nanos / 1e3);
    }

    /** Returns a moment of a run as a trace shows it, in a form that {@code --at} takes. */
    public static String moment(long nanos) {
        return BigDecimal.valueOf(nanos, 9).setScale(6, RoundingMode.UP).toPlainString() + "s";
    }

    /** Returns a share from 0 to 1 in whole percent, never rounding some to none or most to all. */
    public static String share(double share) {
        long percent = Math.round(100 * share);
        if (percent == 0 && share > 0) {
            return "<1%";
        }
        return percent == 100 && share < 1 ? ">99%" : percent + "%";
    }

    /** Returns a frequency in MHz. */
    public static String frequency(double khz) {
        return number(khz / 1000) + " MHz";
    }

    /** Returns an energy in the unit that suits it. */
    public static String energy(double millijoules) {
        return Quantity.MILLIJOULES.format(millijoules);
    }

    /** Returns an energy, or says that it is unknown. */
    public static String energy(OptionalDouble millijoules) {
        return millijoules.isPresent() ? energy(millijoules.getAsDouble()) : "unknown";
    }

    /** Returns what a change costs, as the end of a sentence: {@code , for 7% more energy}. */
    public static String costInEnergy(double before, double after) {
        double ratio = before == after ? 1 : after / before;
        if (Math.abs(ratio - 1) < 0.005) {
            return ", for the same energy";
        }
        if (before == 0) {
            return ", for " + energy(after);
        }
        return ", for "
                + (ratio >= 2
                        ? number(Math.round(10 * ratio) / 10.0) + " times the"
                        : share(Math.abs(ratio - 1)) + (ratio > 1 ? " more" : " less"))
                + " energy";
    }

    /** Returns a task's name, with the number of its threads if it has several. */
    public static String label(TaskResult task) {
        return task.threads() == 1 ? task.name() : task.name() + " (x" + task.threads() + ")";
    }

    /** Returns text that stays text between the tags of HTML or SVG. */
    public static String escaped(String text) {
        return Printable.line(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Returns a count with its noun, which must form its plural with an s. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Lists the first few of some names, and counts the rest. */
    public static String firstFew(List<String> names) {
        int named = Math.min(MOST_NAMED, names.size());
        return String.join(", ", names.subList(0, named))
                + (names.size() > named ? " and " + (names.size() - named) + " more" : "");
    }

    /** Returns words on the start that a run's figures leave out, to follow its duration; none if they leave nothing out. */
    public static String warmUp(Result result) {
        return result.warmUp().isZero() ? "" : ", measured from " + time(result.warmUp()) + " on";
    }

    /** Returns the seeds of consecutive runs. */
    public static String seeds(long first, int runs) {
        return runs == 1 ? "seed " + first : "seeds " + first + " to " + (first + runs - 1);
    }

    /** Returns a workload's name without its folder, so that a result does not depend on where the file lies. */
    public static String name(Workload workload) {
        String path = workload.name();
        return Printable.line(path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    }

    /** Breaks a sentence into indented lines that fit a terminal. */
    public static String paragraph(String indent, String sentence) {
        return paragraph(indent, sentence, LINE_WIDTH);
    }

    /** Does the same for a given number of columns. */
    public static String paragraph(String indent, String sentence, int width) {
        return wrap(indent, List.of(sentence.split(" ", -1)), width);
    }

    /** Returns a paragraph for each sentence, behind a dash. */
    public static String bullets(String indent, List<String> sentences) {
        return sentences.stream()
                .map(sentence ->
                        indent + "- " + paragraph(indent + "  ", sentence).stripLeading())
                .collect(Collectors.joining());
    }

    /** Puts pieces of text, none of which is broken, on indented lines that fit a terminal. */
    public static String wrap(String indent, List<String> pieces) {
        return wrap(indent, pieces, LINE_WIDTH);
    }

    private static String wrap(String indent, List<String> pieces, int width) {
        StringBuilder text = new StringBuilder();
        StringBuilder line = new StringBuilder(indent);
        for (String piece : pieces) {
            String word = Printable.line(piece);
            if (line.length() > indent.length() && line.length() + word.length() > width) {
                text.append(line.toString().stripTrailing()).append('\n');
                line = new StringBuilder(indent);
            }
            line.append(word).append(' ');
        }
        return text.append(line.toString().stripTrailing()).append('\n').toString();
    }
}
