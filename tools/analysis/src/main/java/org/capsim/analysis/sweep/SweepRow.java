package org.capsim.analysis.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.analysis.Change;
import org.capsim.analysis.Metric;
import org.capsim.analysis.Spread;

/**
 * What came of one point of a sweep.
 *
 * @param id a digest of everything that the outcome depends on, by which a resumed sweep knows the point
 * @param changes the point's value on each axis
 * @param outcome its figures; there are none if it failed
 * @param error why it failed
 */
public record SweepRow(String id, List<Change> changes, SweepPoint.Outcome outcome, Optional<String> error) {
    /** Copies the changes. */
    public SweepRow {
        changes = List.copyOf(changes);
    }

    /** Returns one figure, or empty if it is unknown or was not taken. */
    public Optional<Spread> figure(Metric metric) {
        return Optional.ofNullable(outcome.figures().get(metric));
    }

    /** Returns the changes in the form that {@link Change#parse} reads. */
    public String label() {
        return changes.stream().map(Change::toString).collect(Collectors.joining(", "));
    }
}
