package org.capsim.analysis.internal.metric;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.capsim.analysis.internal.text.Quantity;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Result;

/**
 * A metric of one subject, such as {@code ui.late}, and how it is taken from a run.
 *
 * @param whyUnknown the reason for which a run can have no value
 * @param whyUnknownIn gives the reason for one such run, which can say more
 * @param reader gives the value in one run
 * @param check refuses a workload of which the figure could never say anything
 */
public record Figure(
        String name,
        Definition<?> metric,
        String whyUnknown,
        Function<Result, String> whyUnknownIn,
        Function<Result, OptionalDouble> reader,
        Consumer<Workload> check) {
    Figure(String name, Definition<?> metric, String whyUnknown, Function<Result, OptionalDouble> reader) {
        this(name, metric, whyUnknown, anyRun -> whyUnknown, reader, anyWorkload -> {});
    }

    static Figure ofRun(Definition<Result> metric) {
        return new Figure(metric.name(), metric, metric.whyUnknown(), metric::of);
    }

    public Quantity unit() {
        return metric.unit();
    }

    /** Returns why the figure is unknown over some runs, or empty if it is known. */
    public Optional<String> whyUnknownOver(List<Result> results) {
        List<Result> lacking = results.stream()
                .filter(result -> reader.apply(result).isEmpty())
                .toList();
        return lacking.stream()
                .findFirst()
                .map(first -> whyUnknownIn.apply(first)
                        + (lacking.size() < results.size() ? " with seed " + first.seed() : ""));
    }

    /** Returns the values in one or more runs, or empty if any of them is unknown. */
    public Optional<Sample> over(List<Result> results) {
        double sum = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Result result : results) {
            OptionalDouble value = reader.apply(result);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            sum += value.getAsDouble();
            min = Math.min(min, value.getAsDouble());
            max = Math.max(max, value.getAsDouble());
        }
        return results.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sample(unit().key(), min == max ? min : sum / results.size(), min, max));
    }
}
