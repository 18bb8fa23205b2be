package org.capsim.analysis.sweep;

import java.util.List;
import java.util.Map;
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
 * @param workload the name of its workload; empty if the sweep has only one
 * @param record the version, kernel, plugins and settings with which it ran, by the names of their columns
 */
public record SweepRow(
        String id,
        List<Change> changes,
        SweepPoint.Outcome outcome,
        Optional<String> error,
        String workload,
        Map<String, String> record) {
    /** Copies the collections. */
    public SweepRow {
        changes = List.copyOf(changes);
        record = Map.copyOf(record);
    }

    /** Makes a row of a sweep with one workload, without a record. */
    public SweepRow(String id, List<Change> changes, SweepPoint.Outcome outcome, Optional<String> error) {
        this(id, changes, outcome, error, "", Map.of());
    }

    /** Returns one figure, or empty if it is unknown or was not taken. */
    public Optional<Spread> figure(Metric metric) {
        return Optional.ofNullable(outcome.figures().get(metric));
    }

    /** Returns the value of a key, or an empty text if a search has left it at its default. */
    String value(String key) {
        return changes.stream()
                .filter(change -> change.key().equals(key))
                .map(Change::value)
                .findAny()
                .orElse("");
    }

    /** Returns the changes in the form that {@link Change#parse} reads. */
    public String label() {
        return changes.stream().map(Change::toString).collect(Collectors.joining(", "));
    }
}
