package org.capsim.analysis.internal.metric;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.api.plugin.PluginMetric.Better;

/**
 * One entry of {@link Metrics}: a metric of some kind of subject, such as a task or a cluster. The methods that complete an
 * entry are for that list alone, so to everyone else an entry is immutable.
 *
 * @param <S> what the value is read from
 */
public final class Definition<S> {
    /** How the tasks' values make that of the whole workload. */
    public enum Total {
        SUM,
        HIGHEST
    }

    /** The tasks that make the total. With any but the first, one without a value leaves it unknown, as it might be the worst. */
    enum Among {
        WITH_A_VALUE,
        ALL,
        WITH_A_TIMER,
        WITH_DEADLINES
    }

    /** A column's title, under a heading that it may share with its neighbours. */
    public record Title(String group, String text) {}

    private final String name;
    private final Reading reading;
    private final Function<S, OptionalDouble> reader;
    private Better better = Better.NEITHER;
    private String help = "";
    private String whyUnknown = "";
    private Predicate<S> meaningless = subject -> false;
    private Predicate<S> usual = subject -> false;
    private Total total = Total.SUM;
    private Among tasks = Among.WITH_A_VALUE;
    private Optional<String> jsonKey = Optional.empty();
    private Optional<String> whyNull = Optional.empty();
    private Optional<Title> textTitle = Optional.empty();
    private boolean optionalColumn;
    private Optional<String> failures = Optional.empty();
    private Optional<String> reportTitle = Optional.empty();

    Definition(String name, Reading reading, Function<S, OptionalDouble> reader) {
        this.name = name;
        this.reading = reading;
        this.reader = reader;
    }

    static <S> Definition<S> count(String name, ToLongFunction<S> count) {
        return new Definition<>(name, Reading.COUNT, subject -> OptionalDouble.of((double) count.applyAsLong(subject)));
    }

    static <S> Definition<S> time(String name, Function<S, Duration> time) {
        return new Definition<>(
                name,
                Reading.NANOSECONDS,
                subject -> OptionalDouble.of((double) time.apply(subject).toNanos()));
    }

    Definition<S> means(Better direction, String sentence) {
        better = direction;
        help = sentence;
        return this;
    }

    /** Gives the reason for which the reader can have no value. */
    Definition<S> unknownAs(String reason) {
        whyUnknown = reason;
        return this;
    }

    /** Makes a value unknown that the reader has but that says nothing, such as the latency of no wake-ups. */
    Definition<S> unknownIf(Predicate<S> condition, String reason) {
        meaningless = condition;
        return unknownAs(reason);
    }

    /** Has a comparison and a spread show the metric without being asked. */
    Definition<S> usualIf(Predicate<S> condition) {
        usual = condition;
        return this;
    }

    Definition<S> total(Total how, Among over) {
        total = how;
        tasks = over;
        return this;
    }

    Definition<S> highest() {
        return total(Total.HIGHEST, Among.WITH_A_VALUE);
    }

    /** Puts the metric into the JSON summary. A dot in the key opens an object. */
    Definition<S> inJson(String key) {
        jsonKey = Optional.of(key);
        return this;
    }

    /** Does the same, with the reason that the summary gives for a null; an empty one is not given. */
    Definition<S> inJson(String key, String reason) {
        whyNull = Optional.of(reason);
        return inJson(key);
    }

    /** Gives the metric a column in the summary's text or, if it is of the whole run, a line. */
    Definition<S> inText(String group, String title) {
        textTitle = Optional.of(new Title(group, title));
        return this;
    }

    /** Does the same, but leaves the column out where no subject has a value. */
    Definition<S> inTextIfKnown(String group, String title) {
        optionalColumn = true;
        return inText(group, title);
    }

    /** Says that the metric counts what users least want, such as late loops, so that an answer opens with it. */
    Definition<S> counts(String plural) {
        failures = Optional.of(plural);
        return this;
    }

    Definition<S> inReport(String title) {
        reportTitle = Optional.of(title);
        return this;
    }

    /** Returns the name without its subject's. */
    public String name() {
        return name;
    }

    public Quantity unit() {
        return reading.unit;
    }

    public Better better() {
        return better;
    }

    /** Returns the words for what went wrong, if the metric counts that. */
    public Optional<String> failures() {
        return failures;
    }

    public String help() {
        return help;
    }

    public Total total() {
        return total;
    }

    public Optional<String> jsonKey() {
        return jsonKey;
    }

    public String whyNull() {
        return whyNull.orElse(whyUnknown);
    }

    public Optional<Title> textTitle() {
        return textTitle;
    }

    /** Whether the summary's table of these subjects has a column for the metric. */
    public boolean hasTextColumn(List<S> subjects) {
        return textTitle.isPresent()
                && !(optionalColumn && subjects.stream().map(this::of).allMatch(OptionalDouble::isEmpty));
    }

    public Optional<String> reportTitle() {
        return reportTitle;
    }

    /** Returns the value as the run gives it, even where it says nothing. */
    public OptionalDouble raw(S subject) {
        return reader.apply(subject);
    }

    /** Returns the value in the metric's unit, or empty if it is unknown. */
    public OptionalDouble of(S subject) {
        OptionalDouble raw = raw(subject);
        return raw.isEmpty() || meaningless.test(subject)
                ? OptionalDouble.empty()
                : OptionalDouble.of(reading.inUnit(raw.getAsDouble()));
    }

    /** Returns the value for a table. */
    public String text(S subject) {
        if (of(subject).isPresent()) {
            return reading.format(raw(subject).orElseThrow());
        }
        return reading == Reading.MILLIJOULES ? "unknown" : Format.NONE;
    }

    String whyUnknown() {
        return whyUnknown;
    }

    boolean isUsualFor(S subject) {
        return usual.test(subject);
    }

    Among among() {
        return tasks;
    }
}
