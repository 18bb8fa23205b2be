package org.capsim.analysis;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Result;

/** A bound on a {@link Metric}, such as {@code ui.late<1%}. It is met if it holds in every run. */
public final class Expectation {
    /** The last operator counts, because a task's name may contain one. */
    private static final Pattern FORM = Pattern.compile("(?s)(.*[^<>=!])(<=|>=|==|=|<|>)([^<>=]+)");

    private final String text;
    private final Metric metric;
    private final String operator;
    private final double bound;

    private Expectation(String text, Metric metric, String operator, double bound) {
        this.text = text;
        this.metric = metric;
        this.operator = operator;
        this.bound = bound;
    }

    /**
     * Reads a metric's name, one of {@code < <= > >= =}, and an amount with its unit.
     *
     * @throws InputException if the text is not of that form
     */
    public static Expectation parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(Printable.quoted(text)
                    + " is not a condition; write one like 'ui.late<1%', in quotes so that the shell leaves it alone");
        }
        Metric metric = Metric.named(parts.group(1).strip());
        return new Expectation(
                text.strip(), metric, parts.group(2), metric.unit().parse(parts.group(3)));
    }

    /** Returns the figure that is bounded. */
    public Metric metric() {
        return metric;
    }

    /** Whether every value in the spread is within the bound. */
    public boolean holds(Spread spread) {
        return holds(spread.min()) && holds(spread.max());
    }

    /** Judges one or more runs. An unknown figure meets no expectation. */
    public Verdict judge(List<Result> results) {
        Optional<Spread> spread = metric.over(results);
        if (spread.isEmpty()) {
            return verdict(false, "is unknown, as " + metric.whyUnknown());
        }
        List<Result> failing = results.stream()
                .filter(result -> !holds(metric.of(result).orElseThrow()))
                .toList();
        String found = "is " + metric.unit().format(spread.get());
        if (!failing.isEmpty() && results.size() > 1) {
            found += "; " + failing.size() + " of " + results.size() + " runs fail, the first with seed "
                    + failing.get(0).seed();
        }
        return verdict(failing.isEmpty(), found);
    }

    /** Returns the condition as it was written. */
    @Override
    public String toString() {
        return text;
    }

    private boolean holds(double value) {
        return switch (operator) {
            case "<" -> value < bound;
            case "<=" -> value <= bound;
            case ">" -> value > bound;
            case ">=" -> value >= bound;
            default -> value == bound;
        };
    }

    private Verdict verdict(boolean met, String found) {
        return new Verdict(met, Printable.line(text + (met ? " holds: " : " FAILS: ") + metric.name() + " " + found));
    }

    /**
     * The outcome of an expectation.
     *
     * @param met whether it held in every run
     * @param message one line with the condition and the value that was found
     */
    public record Verdict(boolean met, String message) {}
}
