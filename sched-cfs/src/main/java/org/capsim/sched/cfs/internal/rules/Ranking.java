package org.capsim.sched.cfs.internal.rules;

import java.util.List;
import java.util.function.ToLongFunction;
import org.capsim.api.rule.RankKey;

/** A list of keys, of which the first that tells two candidates apart decides. */
public final class Ranking<C> {
    private final ToLongFunction<C>[] keys;

    @SuppressWarnings("unchecked") // The array holds only the list's functions.
    public Ranking(List<RankKey<C>> keys) {
        this.keys = keys.stream().map(RankKey::value).toArray(ToLongFunction[]::new);
    }

    /** Whether a candidate is strictly better than the best one so far. */
    public boolean prefers(C candidate, C best) {
        for (ToLongFunction<C> key : keys) {
            long value = key.applyAsLong(candidate);
            long toBeat = key.applyAsLong(best);
            if (value != toBeat) {
                return value > toBeat;
            }
        }
        return false;
    }

    /** Returns the value of a key that prefers the candidates for which something holds. */
    public static long yes(boolean holds) {
        return holds ? 1 : 0;
    }
}
