package org.capsim.sched.cfs.internal.rules;

import java.util.List;
import java.util.function.Predicate;
import org.capsim.api.rule.Clause;
import org.jspecify.annotations.Nullable;

/** A list of clauses, of which the first whose condition holds gives the outcome. */
public final class FirstMatch<C, O> {
    @SuppressWarnings("UnnecessaryLambda") // It is told from other conditions by its identity.
    private static final Predicate<Object> NEVER = subject -> false;

    private final Clause<C, O>[] clauses;

    @SuppressWarnings("unchecked") // The array holds only the list's elements.
    public FirstMatch(List<Clause<C, O>> clauses) {
        this.clauses = clauses.stream()
                .filter(clause -> !clause.condition().equals(NEVER))
                .toArray(Clause[]::new);
    }

    /** Returns the condition or, if nothing on this machine can meet it, one that keeps its clause from being tried. */
    @SuppressWarnings("unchecked") // It looks at no subject.
    public static <C> Predicate<C> ifPossible(boolean possible, Predicate<C> condition) {
        return possible ? condition : (Predicate<C>) NEVER;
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
