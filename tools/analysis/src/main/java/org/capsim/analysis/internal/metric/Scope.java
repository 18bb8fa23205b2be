package org.capsim.analysis.internal.metric;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.kernel.Result;

/**
 * A kind of subject, and its metrics, which are named {@code SUBJECT.METRIC}.
 *
 * @param <S> what a run holds of one subject
 * @param placeholder what stands for a subject in help
 * @param subjects the form of a subject's name
 * @param finder gives what a run holds of the subject of a name
 * @param whyAbsent gives the reason for which a run can lack it
 */
public record Scope<S>(
        String placeholder,
        Pattern subjects,
        BiFunction<Result, String, Optional<S>> finder,
        UnaryOperator<String> whyAbsent,
        List<Definition<S>> metrics) {
    /** Returns the metrics that pass a test: first those that a view has in an order of its own, then the list's. */
    public List<Definition<S>> select(List<Definition<S>> first, Predicate<Definition<S>> test) {
        return Stream.concat(first.stream(), metrics.stream().filter(test))
                .distinct()
                .toList();
    }

    /** Returns the figure of a name, as the binder makes it of the subject's name and the metric. */
    Optional<Figure> named(String name, BiFunction<String, Definition<S>, Figure> binder) {
        for (Definition<S> metric : metrics) {
            String subject =
                    name.substring(0, Math.max(0, name.length() - metric.name().length() - 1));
            if (name.endsWith("." + metric.name()) && subjects.matcher(subject).matches()) {
                return Optional.of(binder.apply(subject, metric));
            }
        }
        return Optional.empty();
    }

    Optional<Figure> named(String name) {
        return named(name, this::figure);
    }

    List<Figure> usual(String name, S subject) {
        return metrics.stream()
                .filter(metric -> metric.isUsualFor(subject))
                .map(metric -> figure(name, metric))
                .toList();
    }

    private Figure figure(String subject, Definition<S> metric) {
        String why = metric.whyUnknown().isEmpty() ? whyAbsent.apply(subject) : metric.whyUnknown();
        return new Figure(subject + "." + metric.name(), metric, why, result -> read(result, subject, metric));
    }

    OptionalDouble read(Result result, String subject, Definition<S> metric) {
        return finder.apply(result, subject).map(metric::of).orElse(OptionalDouble.empty());
    }
}
