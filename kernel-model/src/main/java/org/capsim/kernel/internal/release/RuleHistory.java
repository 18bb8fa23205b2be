package org.capsim.kernel.internal.release;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The values that one decision or option has had, oldest first. */
record RuleHistory(String key, boolean isDecision, List<Step> steps) {
    /** A value, the mainline release that brought it, and the older series whose stable releases have it too. */
    record Step(String value, Series release, List<Series> backports) {}

    static RuleHistory decision(String key) {
        return new RuleHistory(key, true, List.of());
    }

    static RuleHistory option(String key) {
        return new RuleHistory(key, false, List.of());
    }

    RuleHistory was(String value) {
        return from("0.0", value);
    }

    RuleHistory from(String release, String value, String... backports) {
        List<Step> all = new ArrayList<>(steps);
        all.add(new Step(
                value,
                Series.of(release),
                Arrays.stream(backports).map(Series::of).toList()));
        return new RuleHistory(key, isDecision, List.copyOf(all));
    }

    /** Returns nothing for a series that has no such rule, as CFS has none of EEVDF's. */
    Optional<String> valueIn(Series series) {
        String value = null;
        for (Step step : steps) {
            if (!series.isBefore(step.release) || step.backports.contains(series)) {
                value = step.value;
            }
        }
        return Optional.ofNullable(value);
    }
}
