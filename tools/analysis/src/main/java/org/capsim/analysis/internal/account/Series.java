package org.capsim.analysis.internal.account;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loops or spans of one sort, summed up, with the worst of them. */
public final class Series {
    private final Tally sum = new Tally();
    private @Nullable Episode worst;
    private long worstWeight;

    /** Adds an episode; the one with the highest weight is the worst. */
    public void add(Episode episode, long weight) {
        sum.add(episode.tally());
        if (worst == null || weight > worstWeight) {
            worst = episode;
            worstWeight = weight;
        }
    }

    public Tally sum() {
        return sum;
    }

    /** Returns the worst episode, unless there has been none. */
    public Optional<Episode> worst() {
        return Optional.ofNullable(worst);
    }

    public long worstWeight() {
        return worstWeight;
    }
}
