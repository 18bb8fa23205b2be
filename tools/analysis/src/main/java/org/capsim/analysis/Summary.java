package org.capsim.analysis;

import java.util.List;
import org.capsim.analysis.internal.summary.SummaryJson;
import org.capsim.analysis.internal.summary.SummaryText;
import org.capsim.kernel.Result;

/** The figures of a run, for people or for programs. Of several runs it gives the first, and the spread over all. */
public final class Summary {
    private final List<Result> results;

    private Summary(List<Result> results) {
        this.results = List.copyOf(results);
    }

    /** Sums up one run. */
    public static Summary of(Result result) {
        return new Summary(List.of(result));
    }

    /**
     * Sums up runs that differ only in their seed.
     *
     * @throws IllegalArgumentException if there are none
     */
    public static Summary of(List<Result> results) {
        if (results.isEmpty()) {
            throw new IllegalArgumentException("a summary needs at least one run");
        }
        return new Summary(results);
    }

    /** Returns tables of the tasks and the clusters. The layout may change; programs should read {@link #json}. */
    public String text() {
        return new SummaryText(results).render();
    }

    /** Returns a JSON object with a {@code schemaVersion}. Unknown figures are null. */
    public String json() {
        return SummaryJson.render(results);
    }
}
