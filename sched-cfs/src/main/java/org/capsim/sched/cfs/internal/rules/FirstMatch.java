package org.capsim.sched.cfs.internal.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of clauses, of which the first whose condition holds gives the outcome. */
public final class FirstMatch<C, O> {
    private final Clause<C, O>[] clauses;

    @SuppressWarnings("unchecked") // The array holds only the list's elements.
    public FirstMatch(List<Clause<C, O>> clauses) {
        this.clauses = clauses.stream().filter(Clause::isPossible).toArray(Clause[]::new);
    }

    /** Returns null if no clause applies. */
    public @Nullable O outcomeFor(C subject) {
        for (Clause<C, O> clause : clauses) {
            if (clause.condition().test(subject)) {
                return clause.outcome();
            }
        }
        return null;
    }

    public O outcomeFor(C subject, O otherwise) {
        O outcome = outcomeFor(subject);
        return outcome == null ? otherwise : outcome;
    }
}
