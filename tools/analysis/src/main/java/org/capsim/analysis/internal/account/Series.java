package org.capsim.analysis.internal.account;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.jspecify.annotations.Nullable;

/** Loops or spans of one sort, summed up, with the worst of them. */
public final class Series {
    private final Tally sum = new Tally();
    private @Nullable Episode worst;
    private long worstWeight;

    /** By expense, the episode that had the most of it. */
    private final Map<Expense, Episode> examples = new HashMap<>();

    /** Adds an episode; the one with the highest weight is the worst. */
    public void add(Episode episode, long weight) {
        sum.add(episode.tally());
        for (Expense expense : episode.tally().expenses()) {
            if (sum.timeOn(expense) > 0) {
                examples.merge(
                        expense,
                        episode,
                        (old, fresh) ->
                                fresh.tally().timeOn(expense) > old.tally().timeOn(expense) ? fresh : old);
            }
        }
        if (worst == null || weight > worstWeight) {
            worst = episode;
            worstWeight = weight;
        }
    }

    public void clear() {
        sum.clear();
        examples.clear();
        worst = null;
    }

    public Tally sum() {
        return sum;
    }

    /** Returns the worst episode, unless there has been none. */
    public Optional<Episode> worst() {
        return Optional.ofNullable(worst);
    }

    /** Returns the episode that has lost the most to an expense. */
    public Optional<Episode> exampleOf(Expense expense) {
        return Optional.ofNullable(examples.get(expense));
    }
}
