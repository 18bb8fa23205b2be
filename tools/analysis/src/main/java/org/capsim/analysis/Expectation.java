package org.capsim.analysis;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Result;

/** A bound on a {@link Metric}, such as {@code ui.late<1%}. It is met if it holds in every run. */
public final class Expectation {
    /** The last operator counts, because a task's name may contain one. */
    private static final Pattern FORM = Pattern.compile("(?s)(.*[^<>=!])(<=|>=|==|=|<|>)([^<>=]+)");

    /** The words by which the model and plugins mark a warning of something that they leave out. */
    private static final String NOT_MODELLED = "not modelled";

    private final String text;
    private final Metric metric;
    private final String operator;
    private final double bound;
    private final boolean allowsUnmodelled;

    private Expectation(String text, Metric metric, String operator, double bound, boolean allowsUnmodelled) {
        this.allowsUnmodelled = allowsUnmodelled;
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
        return parse(text, Plugins.builtIn());
    }

    /** Does the same with the metrics that these plugins declare. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static Expectation parse(String text, Plugins plugins) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(Printable.quoted(text)
                    + " is not a condition; write one like 'ui.late<1%', in quotes so that the shell leaves it alone");
        }
        Metric metric = Metric.named(parts.group(1).strip(), plugins);
        return new Expectation(
                text.strip(), metric, parts.group(2), metric.figure().unit().parse(parts.group(3)), false);
    }

    /** Returns the same condition, which can now be met although something that was asked for is not modelled. */
    public Expectation allowingUnmodelled() {
        return new Expectation(text, metric, operator, bound, true);
    }

    /** Returns the amount, in the metric's unit. */
    public double bound() {
        return bound;
    }

    /** Whether the bound is a lower one, so that less is worse. */
    public boolean wantsMore() {
        return operator.startsWith(">");
    }

    /** Returns the first of a run's warnings that keeps this condition from being judged, if any does. */
    public Optional<String> obstacle(Collection<String> warnings) {
        return warnings.stream()
                .filter(warning -> !allowsUnmodelled && warning.contains(NOT_MODELLED))
                .findFirst();
    }

    /** Returns the figure that is bounded. */
    public Metric metric() {
        return metric;
    }

    /** Whether every value in the spread is within the bound. */
    public boolean holds(Spread spread) {
        return holds(spread.min()) && holds(spread.max());
    }

    /** Judges one or more runs. An unknown figure meets no expectation, and neither does one of a run that leaves out something that was asked for. */
    public Verdict judge(List<Result> results) {
        return judge(results, List.of());
    }

    /** Does the same, given further warnings about the inputs, such as those of a settings file. */
    public Verdict judge(List<Result> results, Collection<String> furtherWarnings) {
        Optional<Spread> spread = metric.over(results);
        if (spread.isEmpty()) {
            return verdict(false, "is unknown, as " + metric.whyUnknown(results).orElse(metric.whyUnknown()));
        }
        List<Result> failing = results.stream()
                .filter(result -> !holds(metric.of(result).orElseThrow()))
                .toList();
        String found = "is " + metric.unit().format(spread.get());
        if (!failing.isEmpty() && results.size() > 1) {
            found += "; " + failing.size() + " of " + results.size() + " runs fail, the first with seed "
                    + failing.get(0).seed();
        }
        if (!failing.isEmpty()) {
            return verdict(false, found);
        }
        Set<String> warnings = new LinkedHashSet<>(furtherWarnings);
        results.forEach(result -> warnings.addAll(result.warnings()));
        Optional<String> obstacle = obstacle(warnings);
        if (obstacle.isPresent()) {
            return new Verdict(
                    false,
                    Printable.line(text + " CANNOT BE JUDGED: " + metric.name() + " " + found
                            + ", but the run leaves out something that was asked for (" + obstacle.get()
                            + "); give --allow-unmodelled to judge it all the same"));
        }
        return verdict(
                true,
                warnings.isEmpty()
                        ? found
                        : found + "; but see the " + (warnings.size() == 1 ? "warning" : warnings.size() + " warnings")
                                + " about this run");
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
