package org.capsim.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.Expectation;

/**
 * What makes a point of a sweep the best. Start from {@link #NONE}.
 *
 * @param expectations what a point must meet in every run
 * @param objective the name of a metric, or a varied key with numbers as values, by which such points are ranked
 * @param highest whether more of the objective is better
 */
public record Goal(List<Expectation> expectations, Optional<String> objective, boolean highest) {
    /** No point is better than another. */
    public static final Goal NONE = new Goal(List.of(), Optional.empty(), false);

    /** Copies the expectations. */
    public Goal {
        expectations = List.copyOf(expectations);
    }

    /** Adds a condition, such as {@code ui.late<1%}. */
    public Goal expecting(String condition) {
        List<Expectation> more = new ArrayList<>(expectations);
        more.add(Expectation.parse(condition));
        return new Goal(more, objective, highest);
    }

    /** Prefers the least of a metric's mean, or of a varied key. */
    public Goal minimizing(String name) {
        return new Goal(expectations, Optional.of(name), false);
    }

    /** Prefers the most of a metric's mean, or of a varied key. */
    public Goal maximizing(String name) {
        return new Goal(expectations, Optional.of(name), true);
    }

    /** Whether the point ran and met every expectation. */
    public boolean isMetBy(SweepRow row) {
        return row.error().isEmpty()
                && expectations.stream()
                        .allMatch(expectation -> row.figure(expectation.metric())
                                .filter(expectation::holds)
                                .isPresent());
    }
}
